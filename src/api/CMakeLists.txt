target_sources(ifsrender_library PRIVATE
  preset.cpp)
