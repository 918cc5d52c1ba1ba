target_sources(ifsrender_core PRIVATE
  caption.cpp
  difference.cpp
  dots.cpp
  font.cpp
  image.cpp
  meter.cpp
  painter.cpp
  paper.cpp
  renderer.cpp
  sheet.cpp
  strips.cpp)
