cmake_minimum_required(VERSION 3.20)
project(ifsrender VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "Fast, reproducible renderer for iterated function systems")

option(BUILD_TESTING "Build the tests" ON)
option(IFSRENDER_PYTHON "Build the Python package's engine; setup.py turns it on" OFF)
option(IFSRENDER_ISAL "Write PNGs with ISA-L if it is installed; it is faster than zlib" ON)
option(IFSRENDER_UNITY "Compile each folder as one file; turn it off to rebuild less" ON)
option(IFSRENDER_WERROR "Treat warnings as errors" OFF)
option(IFSRENDER_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(IFSRENDER_FUZZ "Build the libFuzzer targets; needs clang and IFSRENDER_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

include(cmake/Flags.cmake)
include(cmake/Font.cmake)
include(cmake/Presets.cmake)
include(cmake/Sources.cmake)
include(cmake/Unity.cmake)
if(NOT EMSCRIPTEN)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

# From a preset's text to pixels and encoded bytes. It touches no file, and one thread is enough.
add_library(ifsrender_core STATIC ${core_sources} ${PROJECT_BINARY_DIR}/builtin.cpp ${font_source})
target_include_directories(ifsrender_core PUBLIC src include)
target_compile_definitions(ifsrender_core PUBLIC IFSRENDER_VERSION="${PROJECT_VERSION}")

# The core with files and the process, for the program and the library.
add_library(ifsrender_host STATIC ${host_sources})
target_link_libraries(ifsrender_host PUBLIC ifsrender_core)

if(EMSCRIPTEN)
  include(web/engine/Engine.cmake)
  return()
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
target_sources(ifsrender_core PRIVATE ${compression_source})
target_link_libraries(ifsrender_core PUBLIC fmt::fmt-header-only PRIVATE ifsrender_dependencies)

# The public classes, for the library and the Python package.
add_library(ifsrender_api OBJECT ${api_sources})
target_link_libraries(ifsrender_api PUBLIC ifsrender_host)

# Shared, so that its users need none of our dependencies' headers.
add_library(ifsrender_library SHARED)
add_library(ifsrender::ifsrender ALIAS ifsrender_library)
target_link_libraries(ifsrender_library PRIVATE ifsrender_api)
target_compile_features(ifsrender_library PUBLIC cxx_std_20)
target_include_directories(ifsrender_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(ifsrender_library PROPERTIES OUTPUT_NAME ifsrender EXPORT_NAME ifsrender
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_library(ifsrender_cli STATIC ${cli_sources})
target_link_libraries(ifsrender_cli PUBLIC ifsrender_host PRIVATE CLI11::CLI11)

add_executable(ifsrender src/cli/main.cpp)
target_link_libraries(ifsrender PRIVATE ifsrender_cli)
# Loading the C++ library takes longer than drawing a small picture does.
check_linker_flag(CXX "-static-libstdc++;-static-libgcc;LINKER:--gc-sections" has_static_runtime)
if(has_static_runtime AND NOT IFSRENDER_SANITIZE)
  target_link_options(ifsrender PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections)
endif()

if(WIN32)
  include(cmake/Windows.cmake)
endif()

compile_by_folder(ifsrender_core ifsrender_host ifsrender_api ifsrender_cli)
# The command line spends no time to speak of, and its parser is slow to optimise.
target_compile_options(ifsrender_cli PRIVATE $<$<CONFIG:Release>:-O1>)

include(cmake/Install.cmake)
if(IFSRENDER_PYTHON)
  add_subdirectory(python)
endif()
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  if(UNIX)
    add_subdirectory(bench)
  endif()
endif()
