# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(commands lfsc-check lfsc-lift lfsc-interpolate)
install(TARGETS ${commands})
install(DIRECTORY signatures DESTINATION ${CMAKE_INSTALL_DATADIR}/craigcert PATTERN coq EXCLUDE)
install(DIRECTORY lifter/frontends/api/craigcert TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/craigcert RENAME copyright)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/CraigCert)
install(TARGETS craigcert craigcert_lifter craigcert_checker EXPORT CraigCertConfig)
install(EXPORT CraigCertConfig NAMESPACE CraigCert:: DESTINATION ${package_folder})
write_basic_package_version_file(CraigCertConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/CraigCertConfigVersion.cmake DESTINATION ${package_folder})

# The man pages come from --help, so that each flag is described once.
find_program(HELP2MAN help2man)
if(HELP2MAN)
  set(summaries "check LFSC proofs and interpolation certificates" "write an interpolation certificate"
      "SMT-LIB solver with certified interpolants")
  foreach(command summary IN ZIP_LISTS commands summaries)
    add_custom_command(OUTPUT ${command}.1 DEPENDS ${command} VERBATIM
      COMMAND ${HELP2MAN} --no-info --name=${summary} --output=${command}.1 $<TARGET_FILE:${command}>)
    list(APPEND pages ${PROJECT_BINARY_DIR}/${command}.1)
  endforeach()
  add_custom_target(man_pages ALL DEPENDS ${pages})
  install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
else()
  message(WARNING "help2man was not found, so there will be no man pages")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME craigcert)
set(CPACK_PACKAGE_CONTACT "The CraigCert developers")
set(CPACK_PACKAGE_DESCRIPTION "Three commands, the LFSC signatures and a C++ library.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libgmp-dev)
include(CPack)
