target_sources(ifsrender_core PRIVATE
  camera.cpp
  facts.cpp
  notices.cpp
  picture.cpp
  source.cpp
  vector_picture.cpp)
target_sources(ifsrender_host PRIVATE
  film_file.cpp
  picture_file.cpp
  source_file.cpp
  video.cpp)
