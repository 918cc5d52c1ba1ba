target_sources(ifsrender_core PRIVATE
  color.cpp
  palette.cpp)
