# What `cmake --install` and `cpack -G DEB` put in place.
include(CMakePackageConfigHelpers)

install(TARGETS ifsrender)
install(TARGETS ifsrender_library EXPORT ifsrender)
install(DIRECTORY include/ifsrender TYPE INCLUDE)
install(FILES ${preset_files} DESTINATION ${CMAKE_INSTALL_DATADIR}/ifsrender/presets)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ifsrender)
install(EXPORT ifsrender NAMESPACE ifsrender:: FILE ifsrenderConfig.cmake DESTINATION ${config_dir})
write_basic_package_version_file(ifsrenderConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ifsrenderConfigVersion.cmake DESTINATION ${config_dir})

include(cmake/Licences.cmake)
install_licences(${CMAKE_INSTALL_DOCDIR}/licenses)

# The archives and the wheels have flatter layouts, so they ask for these two components by name.
install(TARGETS ifsrender DESTINATION . COMPONENT program EXCLUDE_FROM_ALL)
install(FILES LICENSE DESTINATION . COMPONENT licences EXCLUDE_FROM_ALL)
install_licences(licenses COMPONENT licences EXCLUDE_FROM_ALL)

# Makes a file from its template in packaging/, and from the program's own tables.
function(describe file)
  set(template ${PROJECT_SOURCE_DIR}/packaging/${file}.in)
  add_custom_command(OUTPUT ${file} COMMAND ifsrender_describe ${template} ${file}
    DEPENDS ifsrender_describe ${template} VERBATIM)
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_executable(ifsrender_describe packaging/describe.cpp)
  target_link_libraries(ifsrender_describe PRIVATE ifsrender_cli)
  set(described ifsrender.1 ifsrender.bash preset.schema.json)
  foreach(file IN LISTS described)
    describe(${file})
  endforeach()
  add_custom_target(ifsrender_described ALL DEPENDS ${described})
  install(FILES ${PROJECT_BINARY_DIR}/ifsrender.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/ifsrender.bash RENAME ifsrender
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${PROJECT_BINARY_DIR}/preset.schema.json
    DESTINATION ${CMAKE_INSTALL_DATADIR}/ifsrender)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ifsrender authors")
set(CPACK_PACKAGE_DESCRIPTION "Draws Barnsley ferns, chaos games and fractal trees from JSON presets,
Fractint files, tables and linear flames, with the same pixels on every machine.
It includes the C++ library and its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
