cmake_minimum_required(VERSION 3.20)
project(ifsrender VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Fast, reproducible renderer for iterated function systems")

option(BUILD_TESTING "Build the tests" ON)
option(IFSRENDER_WERROR "Treat warnings as errors" OFF)
option(IFSRENDER_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(IFSRENDER_FUZZ "Build the libFuzzer targets; needs clang and IFSRENDER_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Font.cmake)
include(cmake/Presets.cmake)

# A fused multiply-add rounds differently, and only some CPUs have it: that would change pixels.
add_compile_options(-ffp-contract=off -fno-fast-math -fno-math-errno)
add_compile_options(-ffunction-sections -fdata-sections)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
  -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual $<$<BOOL:${IFSRENDER_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # It fires falsely inside std::string.
endif()
if(IFSRENDER_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
    -D_GLIBCXX_ASSERTIONS $<$<BOOL:${IFSRENDER_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

# From a preset's text to pixels and encoded bytes. It touches no file, and one thread is enough.
add_library(ifsrender_core STATIC ${PROJECT_BINARY_DIR}/builtin.cpp ${font_source})
target_include_directories(ifsrender_core PUBLIC src include)
target_include_directories(ifsrender_core SYSTEM PRIVATE
  ${FAST_FLOAT_INCLUDE_DIR} ${GIF_INCLUDE_DIR} ${STB_INCLUDE_DIR})
target_compile_definitions(ifsrender_core PUBLIC IFSRENDER_VERSION="${PROJECT_VERSION}")
target_link_libraries(ifsrender_core
  PUBLIC fmt::fmt-header-only
  PRIVATE nlohmann_json::nlohmann_json ${PUGIXML_TARGET} Threads::Threads PkgConfig::isal
    PkgConfig::hwy PkgConfig::spng ${GIF_LIBRARY})

# The core with files and the process, for the program and the library.
add_library(ifsrender_host STATIC)
target_link_libraries(ifsrender_host PUBLIC ifsrender_core)

# Shared, so that its users need none of our dependencies' headers.
add_library(ifsrender_library SHARED)
add_library(ifsrender::ifsrender ALIAS ifsrender_library)
target_link_libraries(ifsrender_library PRIVATE ifsrender_host)
target_compile_features(ifsrender_library PUBLIC cxx_std_20)
target_include_directories(ifsrender_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(ifsrender_library PROPERTIES OUTPUT_NAME ifsrender EXPORT_NAME ifsrender
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_library(ifsrender_cli STATIC)
target_link_libraries(ifsrender_cli PUBLIC ifsrender_host PRIVATE CLI11::CLI11)

add_executable(ifsrender)
target_link_libraries(ifsrender PRIVATE ifsrender_cli)
# Loading the C++ library takes longer than drawing a small picture does.
check_linker_flag(CXX "-static-libstdc++;-static-libgcc;LINKER:--gc-sections" has_static_runtime)
if(has_static_runtime AND NOT IFSRENDER_SANITIZE)
  target_link_options(ifsrender PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections)
endif()

# From the bottom up: each folder may include only those before it.
set(layers base os color model options sample image preset import codec job api cli)
foreach(layer IN LISTS layers)
  add_subdirectory(src/${layer})
endforeach()

include(cmake/Install.cmake)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
