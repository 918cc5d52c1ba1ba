find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

pybind11_add_module(ifsrender_python MODULE EXCLUDE_FROM_ALL NO_EXTRAS engine.cpp)
target_link_libraries(ifsrender_python PRIVATE ifsrender_api)
set_target_properties(ifsrender_python PROPERTIES OUTPUT_NAME _engine)
# A notebook may have loaded an older C++ library than this was built with. libgcc stays shared,
# because Python ends its daemon threads through that library's unwinder.
if(has_static_runtime)
  target_link_options(ifsrender_python PRIVATE
    -static-libstdc++ LINKER:--gc-sections LINKER:--exclude-libs,ALL)
endif()

# These modules take the picture's keywords, so their stubs are made from the table of options.
describe(_keywords.pyi)
foreach(module _batch _compare _preset)
  set(inputs ${CMAKE_CURRENT_SOURCE_DIR}/make_stubs.py ${CMAKE_CURRENT_BINARY_DIR}/_keywords.pyi
    ${CMAKE_CURRENT_SOURCE_DIR}/ifsrender/${module}.py)
  set(stub ${CMAKE_CURRENT_BINARY_DIR}/${module}.pyi)
  add_custom_command(OUTPUT ${stub} COMMAND Python::Interpreter ${inputs} ${stub}
    DEPENDS ${inputs} VERBATIM)
  target_sources(ifsrender_python PRIVATE ${stub})
  install(FILES ${stub} DESTINATION ifsrender COMPONENT python EXCLUDE_FROM_ALL)
endforeach()

install(TARGETS ifsrender_python DESTINATION ifsrender COMPONENT python EXCLUDE_FROM_ALL)
install_licences(ifsrender/licenses COMPONENT python EXCLUDE_FROM_ALL)
