target_sources(ifsrender_core PRIVATE
  facts.cpp
  picture.cpp
  source.cpp
  vector_picture.cpp)
target_sources(ifsrender_host PRIVATE
  picture_file.cpp
  source_file.cpp)
