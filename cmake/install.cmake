include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/levelwright)
install(TARGETS levelwright EXPORT levelwright-targets FILE_SET HEADERS)
install(EXPORT levelwright-targets NAMESPACE levelwright:: DESTINATION ${package_folder})
# No release takes away from the interface.
write_basic_package_version_file(levelwright-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/levelwright-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/levelwright-config-version.cmake
        DESTINATION ${package_folder})

if(NOT LEVELWRIGHT_PROGRAM)
  return()
endif()

add_custom_command(TARGET levelwright_cli POST_BUILD
                   COMMAND levelwright_cli --man-page > levelwright.1
                   COMMAND levelwright_cli --bash-completion > levelwright.bash
                   BYPRODUCTS levelwright.1 levelwright.bash)
install(TARGETS levelwright_cli)
if(LEVELWRIGHT_LSTM)
  install(TARGETS levelwright_lstm DESTINATION ${CMAKE_INSTALL_LIBDIR}/levelwright)
endif()
install(DIRECTORY games generators rules examples extensions DESTINATION ${CMAKE_INSTALL_DATADIR}/levelwright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_BINARY_DIR}/levelwright.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/levelwright.bash RENAME levelwright
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Levelwright project")
set(CPACK_PACKAGE_DESCRIPTION "Levelwright works out where the player can go, adds enemies, traps, detours
and bonuses until a target is met, and writes the level in the game's own
format. This package has the program and the C++ library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For building against the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, g++, pkgconf, libfmt-dev, libpng-dev, libpugixml-dev, libyaml-cpp-dev, libzip-dev, libzstd-dev, zlib1g-dev")
include(CPack)
