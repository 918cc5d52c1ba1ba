target_sources(ifsrender_core PRIVATE
  color.cpp
  harmony.cpp
  palette.cpp)
