target_sources(ifsrender_core PRIVATE
  apng_writer.cpp
  digest.cpp
  gif_writer.cpp
  jpeg_writer.cpp
  npy_writer.cpp
  png_chunks.cpp
  png_reader.cpp
  png_writer.cpp
  quantiser.cpp
  svg_writer.cpp
  tar_writer.cpp)
