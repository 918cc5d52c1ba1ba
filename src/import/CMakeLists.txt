target_sources(ifsrender_core PRIVATE
  flame_palette.cpp
  flame_reader.cpp
  flame_xml.cpp
  formats.cpp
  fractint_reader.cpp
  table_grid.cpp
  table_reader.cpp)
