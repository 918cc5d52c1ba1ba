# Compiles the files of each folder as one, since most of a file's time goes to the templates that
# it shares with its neighbours. So the private names of a folder's files must differ.
function(compile_by_folder)
  foreach(target IN LISTS ARGN)
    set_target_properties(${target} PROPERTIES
      UNITY_BUILD ${IFSRENDER_UNITY} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    # The kernels include themselves, once for each instruction set.
    list(FILTER sources EXCLUDE REGEX "/kernels\\.cpp$|^${PROJECT_BINARY_DIR}/")
    foreach(source IN LISTS sources)
      cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
      cmake_path(GET path PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      # A folder in src or tests takes its subfolders along.
      string(REGEX REPLACE "^[^/]+/([^/]+).*" "\\1" group ${folder})
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
endfunction()
