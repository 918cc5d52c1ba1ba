# The core as two WebAssembly modules, which scripts/web puts in the page. The fitter is apart from
# the engine, so that the first picture does not wait for it.
set(engine ${CMAKE_CURRENT_LIST_DIR})

# Debian has zlib, libpng, giflib and pugixml for no such machine. stand_ins.cpp does without.
get_target_property(sources ifsrender_core SOURCES)
list(FILTER sources EXCLUDE REGEX
  "/src/(dataset/|codec/(apng_|png_(reader|recipe|writer)|gif_|jpeg_reader|digest)|import/flame_)")
list(FILTER sources EXCLUDE REGEX "/src/(output/svg_bitmap|run/fit_report)")
set_target_properties(ifsrender_core PROPERTIES SOURCES "${sources}")
set_target_properties(ifsrender_host PROPERTIES EXCLUDE_FROM_ALL ON)
compile_by_folder(ifsrender_core)

# The other libraries are all headers. Links to them keep the rest of /usr/include out of sight.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(library concepts eigen3 fast_float fmt hwy meta nlohmann range std stb)
  file(CREATE_LINK /usr/include/${library} ${headers}/${library} SYMBOLIC)
endforeach()
target_include_directories(ifsrender_core SYSTEM PUBLIC ${headers} ${headers}/eigen3 ${headers}/stb)
target_compile_definitions(ifsrender_core PUBLIC FMT_HEADER_ONLY)
# The strict conversions are checked where size_t has 64 bits. The digests vouch for this build.
target_compile_options(ifsrender_core PUBLIC
  -fwasm-exceptions -msimd128 -mnontrapping-fptoint
  -Wno-conversion -Wno-sign-conversion "SHELL:-include ${engine}/newer_library.hpp")

# Clang 14 turns a product of two maps into wrong SIMD code for this machine. So the only vectors
# are those that the kernels spell out. See also base/pair.hpp.
target_compile_options(ifsrender_core PUBLIC -fno-slp-vectorize -fno-vectorize)

function(add_module name)
  list(TRANSFORM ARGN PREPEND ${engine}/)
  add_executable(${name} ${engine}/binding.cpp ${engine}/messages.cpp ${ARGN})
  target_link_libraries(${name} PRIVATE ifsrender_core)
  target_link_options(${name} PRIVATE -fwasm-exceptions -msimd128 --bind --no-entry
    -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=worker -sFILESYSTEM=0
    -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB)
endfunction()

add_module(engine drawing.cpp editing.cpp opening.cpp plain_png.cpp requests.cpp stand_ins.cpp)
add_module(fitter fitting.cpp)
