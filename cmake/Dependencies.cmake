# Finds the libraries and the font. If any are missing, it names them all in one message.
include(CheckCXXSymbolExists)
include(CheckLinkerFlag)

set(missing "")
# Lists `name` as missing, unless every variable after `debian_package` is true.
function(require name debian_package)
  foreach(variable IN LISTS ARGN)
    if(NOT ${variable})
      set(missing "${missing}\n  ${name} (on Debian: ${debian_package})" PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

find_package(Threads REQUIRED)
find_package(CLI11 QUIET)
require(CLI11 libcli11-dev CLI11_FOUND)
find_package(fmt QUIET)
require(fmt libfmt-dev fmt_FOUND)
find_package(nlohmann_json QUIET)
require(nlohmann/json nlohmann-json3-dev nlohmann_json_FOUND)
find_package(ZLIB QUIET)
require(zlib zlib1g-dev ZLIB_FOUND)
find_package(PNG QUIET)
require(libpng libpng-dev PNG_FOUND)
find_package(Eigen3 QUIET NO_MODULE)
require(Eigen libeigen3-dev Eigen3_FOUND)
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb)
require("stb, whose headers' folder can be given as STB_INCLUDE_DIR" libstb-dev STB_INCLUDE_DIR)
require("DejaVu Sans, whose file can be given as IFSRENDER_FONT_FILE" fonts-dejavu-core
  IFSRENDER_FONT_FILE)

# The static one, where there is one, costs nothing to load.
find_library(GIF_LIBRARY NAMES libgif.a gif NAMES_PER_DIR)
find_path(GIF_INCLUDE_DIR gif_lib.h)
require(giflib libgif-dev GIF_LIBRARY GIF_INCLUDE_DIR)

# Programs take the static one too. A shared library cannot, unless it was built for that.
find_library(JPEG_LIBRARY jpeg)
find_library(JPEG_PROGRAM_LIBRARY NAMES libjpeg.a jpeg NAMES_PER_DIR)
find_path(JPEG_INCLUDE_DIR jpeglib.h)
require(libjpeg-turbo libjpeg-dev JPEG_LIBRARY JPEG_INCLUDE_DIR)
set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
set(jpeg_library "$<IF:${is_program},${JPEG_PROGRAM_LIBRARY},${JPEG_LIBRARY}>")

find_library(HWY_LIBRARY hwy)
find_path(HWY_INCLUDE_DIR hwy/highway.h)
require(Highway libhwy-dev HWY_LIBRARY HWY_INCLUDE_DIR)
# Only Highway's debug checks call its library, which is slow to load, so other builds drop it.
check_linker_flag(CXX LINKER:--as-needed has_as_needed)
if(has_as_needed)
  add_link_options(LINKER:--as-needed)
endif()

find_package(pugixml QUIET)
require(pugixml libpugixml-dev pugixml_FOUND)
# The shared one would load GCC's shared C++ library, which the program does without. But a system's
# static one needs that same library, so it cannot go with libc++.
check_cxx_symbol_exists(__GLIBCXX__ cstddef has_gcc_library)
if(has_gcc_library AND TARGET pugixml::static)
  set(pugixml_target pugixml::static)
else()
  set(pugixml_target pugixml::pugixml)
endif()

add_library(ifsrender_dependencies INTERFACE)
target_include_directories(ifsrender_dependencies SYSTEM INTERFACE
  ${GIF_INCLUDE_DIR} ${HWY_INCLUDE_DIR} ${JPEG_INCLUDE_DIR} ${STB_INCLUDE_DIR})
target_link_libraries(ifsrender_dependencies INTERFACE Eigen3::Eigen nlohmann_json::nlohmann_json
  ${pugixml_target} PNG::PNG ZLIB::ZLIB Threads::Threads ${GIF_LIBRARY} ${HWY_LIBRARY}
  ${jpeg_library})

check_cxx_symbol_exists(__cpp_lib_to_chars charconv has_from_chars)
if(NOT has_from_chars)
  find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h)
  require("fast_float, since this C++ library's from_chars cannot read a double" libfast-float-dev
    FAST_FLOAT_INCLUDE_DIR)
  target_include_directories(ifsrender_dependencies SYSTEM INTERFACE ${FAST_FLOAT_INCLUDE_DIR})
endif()

if(IFSRENDER_ISAL)
  find_library(ISAL_LIBRARY isal)
  find_path(ISAL_INCLUDE_DIR isa-l/igzip_lib.h)
endif()
if(IFSRENDER_ISAL AND ISAL_LIBRARY AND ISAL_INCLUDE_DIR)
  set(compression_source src/codec/compression_isal.cpp)
  target_include_directories(ifsrender_dependencies SYSTEM INTERFACE ${ISAL_INCLUDE_DIR})
  target_link_libraries(ifsrender_dependencies INTERFACE ${ISAL_LIBRARY})
else()
  message(STATUS "Building without ISA-L. zlib writes PNGs with the same pixels, but more slowly.")
  set(compression_source src/codec/compression_zlib.cpp)
endif()

if(BUILD_TESTING)
  find_package(Catch2 QUIET)
  require("Catch2, unless BUILD_TESTING is off" catch2 Catch2_FOUND)
endif()

if(missing)
  message(FATAL_ERROR
    "Install the following, or add the folders that they are in to CMAKE_PREFIX_PATH:${missing}")
endif()
