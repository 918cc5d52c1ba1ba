# Compiles in the files of presets/. Sets preset_files, and writes builtin.cpp in the build folder.
file(GLOB preset_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${preset_files})

set(preset_names "")
foreach(file IN LISTS preset_files)
  get_filename_component(name ${file} NAME_WLE)
  list(APPEND preset_names ${name})
endforeach()
list(SORT preset_names)

set(builtin_entries "")
foreach(name IN LISTS preset_names)
  file(READ ${PROJECT_SOURCE_DIR}/presets/${name}.json json)
  string(APPEND builtin_entries "      Builtin{\"${name}\", R\"preset(${json})preset\"},\n")
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/builtin.cpp.in builtin.cpp @ONLY)
