target_sources(ifsrender_core PRIVATE
  builtin.cpp
  changes.cpp
  document.cpp
  edit.cpp
  equation.cpp
  field.cpp
  json_reader.cpp
  json_writer.cpp
  maps_reader.cpp
  morphing.cpp
  polygon_reader.cpp
  respelling.cpp
  scene.cpp
  seed_reader.cpp
  system_writer.cpp
  tree_reader.cpp
  variation.cpp)
