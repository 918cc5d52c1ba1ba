target_sources(ifsrender_api PRIVATE
  dataset.cpp
  drawing.cpp
  preset.cpp)
