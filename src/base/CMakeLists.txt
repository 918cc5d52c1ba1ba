target_sources(ifsrender_core PRIVATE
  discrete_distribution.cpp
  expression.cpp
  file_names.cpp
  format.cpp
  markup.cpp
  math_text.cpp
  numbers.cpp
  portable_math.cpp
  quantity.cpp
  text.cpp
  words.cpp)
