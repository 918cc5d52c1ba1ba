target_sources(ifsrender_core PRIVATE
  option_table.cpp
  sizes.cpp
  window.cpp)
