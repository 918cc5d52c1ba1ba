include(Catch)

# Shared with the benchmark.
add_library(ifsrender_support STATIC support/awkward.cpp support/pictures.cpp support/scans.cpp
  support/systems.cpp)
target_include_directories(ifsrender_support PUBLIC .)
target_link_libraries(ifsrender_support PUBLIC ifsrender_host)

# The one part of the page's engine that reads bytes by itself.
add_library(ifsrender_plain_png STATIC ${PROJECT_SOURCE_DIR}/web/engine/plain_png.cpp)
target_include_directories(ifsrender_plain_png INTERFACE ${PROJECT_SOURCE_DIR}/web/engine)
target_include_directories(ifsrender_plain_png SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(ifsrender_plain_png PUBLIC ifsrender_core)

add_library(ifsrender_harness STATIC support/main.cpp support/reading.cpp support/shell.cpp)
target_link_libraries(ifsrender_harness PUBLIC ifsrender_support Catch2::Catch2)
target_compile_definitions(ifsrender_harness PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM_DIR="$<TARGET_FILE_DIR:ifsrender>")
# The strict warnings are for the product. Tests spend their time in it, and compile faster this way.
target_compile_options(ifsrender_harness PUBLIC -O1 -Wno-conversion -Wno-sign-conversion)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
if(WIN32)
  list(FILTER test_sources EXCLUDE REGEX "/os/(posix/|windows_test)")
endif()
add_executable(ifsrender_tests ${test_sources})
compile_by_folder(ifsrender_tests)
target_link_libraries(ifsrender_tests PRIVATE
  ifsrender_harness ifsrender_cli ifsrender_library ifsrender_plain_png PNG::PNG)
add_dependencies(ifsrender_tests ifsrender)
if(TARGET ifsrender_described)
  add_dependencies(ifsrender_tests ifsrender_described)
  catch_discover_tests(ifsrender_tests)
endif()

# These need the earlier releases to be built, so scripts/test-released runs them.
add_executable(ifsrender_released_tests
  released/comparison.cpp released/trials_1_0.cpp released/trials_1_1.cpp)
compile_by_folder(ifsrender_released_tests)
target_link_libraries(ifsrender_released_tests PRIVATE ifsrender_harness)

add_executable(ifsrender_library_front_end front_ends/library.cpp)
target_link_libraries(ifsrender_library_front_end PRIVATE ifsrender_library)

file(GLOB golden_presets CONFIGURE_DEPENDS golden/*.json)
add_test(NAME "golden images are unchanged" COMMAND ifsrender check ${golden_presets}
  --golden ${CMAKE_CURRENT_SOURCE_DIR}/golden --diff-dir ${PROJECT_BINARY_DIR}/golden-diffs)
add_test(NAME "each layer includes only those before it"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers.sh ${layers})
add_test(NAME "the core calls nothing that touches a file"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/core_symbols.sh $<TARGET_FILE:ifsrender_core>)
add_test(NAME "version 1 pixels are unchanged on every SIMD path"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/digests.sh $<TARGET_FILE:ifsrender>)
add_test(NAME "the examples in the manual run"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh $<TARGET_FILE_DIR:ifsrender>)
set_tests_properties("the examples in the manual run" PROPERTIES LABELS slow)
add_test(NAME "the links in the manual lead somewhere" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links.py)

if(IFSRENDER_FUZZ)
  add_custom_target(fuzzers)
  foreach(format json ifs txt flame set code formula palette picture plain_png)
    if(format STREQUAL set)
      add_executable(fuzz_${format} fuzz/edit_fuzzer.cpp)
    elseif(format MATCHES "code|formula|palette|picture|plain_png")
      add_executable(fuzz_${format} fuzz/${format}_fuzzer.cpp)
    else()
      add_executable(fuzz_${format} fuzz/reader_fuzzer.cpp)
      target_compile_definitions(fuzz_${format} PRIVATE FUZZED_FILE="input.${format}")
    endif()
    target_link_libraries(fuzz_${format} PRIVATE ifsrender_plain_png ifsrender_support
      -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${format})
  endforeach()
endif()
