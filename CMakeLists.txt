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
include(cmake/Presets.cmake)

# A fused multiply-add rounds differently, and only some CPUs have it: that would change pixels.
add_compile_options(-ffp-contract=off -fno-fast-math -fno-math-errno)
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

# Every layer but the command line. The program, the library and the tests all link it.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/src/(api|cli)/")
add_library(ifsrender_core STATIC ${core_sources} ${PROJECT_BINARY_DIR}/builtin.cpp)
target_include_directories(ifsrender_core PUBLIC src include)
target_include_directories(ifsrender_core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_compile_definitions(ifsrender_core PUBLIC IFSRENDER_VERSION="${PROJECT_VERSION}")
set_source_files_properties(src/image/font.cpp PROPERTIES
  COMPILE_DEFINITIONS IFSRENDER_FONT_FILE="${IFSRENDER_FONT_FILE}")
target_link_libraries(ifsrender_core
  PUBLIC fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml TBB::tbb PkgConfig::deflate PkgConfig::hwy
    PkgConfig::spng)

# Shared, so that its users need none of our dependencies' headers.
add_library(ifsrender_library SHARED src/api/preset.cpp)
add_library(ifsrender::ifsrender ALIAS ifsrender_library)
target_link_libraries(ifsrender_library PRIVATE ifsrender_core)
target_compile_features(ifsrender_library PUBLIC cxx_std_20)
target_include_directories(ifsrender_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(ifsrender_library PROPERTIES OUTPUT_NAME ifsrender EXPORT_NAME ifsrender
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ifsrender_cli STATIC ${cli_sources})
target_link_libraries(ifsrender_cli PUBLIC ifsrender_core PRIVATE CLI11::CLI11)

add_executable(ifsrender src/cli/main.cpp)
target_link_libraries(ifsrender PRIVATE ifsrender_cli)

include(cmake/Install.cmake)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
