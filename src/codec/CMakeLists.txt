target_sources(ifsrender_core PRIVATE
  digest.cpp
  npy_writer.cpp
  png_reader.cpp
  png_writer.cpp
  stb_writer.cpp)
