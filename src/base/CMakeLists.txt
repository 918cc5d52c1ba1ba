target_sources(ifsrender_core PRIVATE
  discrete_distribution.cpp
  file_names.cpp
  format.cpp
  markup.cpp
  numbers.cpp
  portable_math.cpp
  text.cpp
  words.cpp)
