add_executable(ifsrender_bench EXCLUDE_FROM_ALL
  animations.cpp art.cpp datasets.cpp fine.cpp fit.cpp main.cpp noise.cpp peer.cpp process.cpp
  release.cpp speed.cpp)
target_link_libraries(ifsrender_bench PRIVATE ifsrender_api ifsrender_support)
compile_by_folder(ifsrender_bench)
target_compile_definitions(ifsrender_bench PRIVATE PROGRAM="$<TARGET_FILE:ifsrender>")
add_dependencies(ifsrender_bench ifsrender)

add_executable(ifsrender_hunt EXCLUDE_FROM_ALL hunt.cpp)
target_link_libraries(ifsrender_hunt PRIVATE ifsrender_support)
