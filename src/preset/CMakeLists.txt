target_sources(ifsrender_core PRIVATE
  builtin.cpp
  changes.cpp
  document.cpp
  edit.cpp
  field.cpp
  json_reader.cpp
  json_writer.cpp
  scene.cpp
  system_reader.cpp)
