target_sources(ifsrender_core PRIVATE
  digest.cpp
  jpeg_writer.cpp
  npy_writer.cpp
  png_reader.cpp
  png_writer.cpp
  svg_writer.cpp)
