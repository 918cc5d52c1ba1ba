# The font and some libraries are compiled in, so their licences go with the program.

# Sets `result` to the licence of a package, which has these names on various systems.
function(find_licence result)
  set(patterns "")
  foreach(prefix IN LISTS CMAKE_PREFIX_PATH CMAKE_SYSTEM_PREFIX_PATH)
    foreach(name IN LISTS ARGN)
      list(APPEND patterns ${prefix}/share/doc/${name}/copyright ${prefix}/share/${name}/copyright)
      set(folders ${prefix}/share/licenses/${name} ${prefix}/opt/${name})
      # Conda keeps a package's licence in its cache, and records where that is.
      file(GLOB records ${prefix}/conda-meta/${name}-[0-9]*.json)
      foreach(record IN LISTS records)
        file(READ ${record} json)
        string(JSON cache ERROR_VARIABLE error GET "${json}" extracted_package_dir)
        list(APPEND folders ${cache}/info/licenses)
      endforeach()
      foreach(folder IN LISTS folders)
        list(APPEND patterns ${folder}/LICENSE* ${folder}/COPYING*)
      endforeach()
    endforeach()
  endforeach()
  set(${result} "" PARENT_SCOPE)
  foreach(pattern IN LISTS patterns)
    file(GLOB found LIST_DIRECTORIES false ${pattern})
    if(found)
      list(GET found 0 first)
      file(REAL_PATH ${first} licence)
      set(${result} ${licence} PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

# Each has Debian's name first, which the installed file takes.
set(licensed_packages
  "fonts-dejavu-core font-ttf-dejavu dejavu-sans-fonts ttf-dejavu"
  "libcli11-dev cli11 cli11-devel"
  "libeigen3-dev eigen eigen3 eigen3-devel"
  "libfmt-dev fmt"
  "libgif-dev giflib"
  "libhwy-dev libhwy highway"
  "libpugixml-dev pugixml"
  "libstb-dev stb stb-devel"
  "nlohmann-json3-dev nlohmann_json nlohmann-json json-devel")
if(NOT has_from_chars)
  list(APPEND licensed_packages "libfast-float-dev fast_float fast-float")
endif()

# These are usually shared, and then they are no part of the program.
if(PNG_LIBRARY_RELEASE MATCHES "\\.a$")
  list(APPEND licensed_packages "libpng-dev libpng")
endif()
if(ZLIB_LIBRARY_RELEASE MATCHES "\\.a$")
  list(APPEND licensed_packages "zlib1g-dev zlib")
endif()
if(JPEG_PROGRAM_LIBRARY MATCHES "\\.a$")
  list(APPEND licensed_packages "libjpeg-dev libjpeg-turbo jpeg-turbo")
endif()
if(ISAL_LIBRARY MATCHES "\\.a$")
  list(APPEND licensed_packages "libisal-dev isa-l")
endif()

# Further arguments go to `install`.
function(install_licences destination)
  foreach(package IN LISTS licensed_packages)
    string(REPLACE " " ";" names ${package})
    list(GET names 0 name)
    find_licence(licence ${names})
    if(licence)
      install(FILES ${licence} RENAME ${name}.txt DESTINATION ${destination} ${ARGN})
    else()
      message(STATUS "No licence was found for ${name}. Add it before you pass this build on.")
    endif()
  endforeach()
endfunction()
