# What `cmake --install` and the Debian package hold. An installation may be moved as a whole.
include(CMakePackageConfigHelpers)

set(data_folder ${CMAKE_INSTALL_DATADIR}/chebwave)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/chebwave)

# The linked OpenBLAS stays the one that is loaded, whichever the system prefers.
set_target_properties(chebwave chebwave_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(chebwave INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
add_library(chebwave::chebwave ALIAS chebwave)

install(TARGETS chebwave_command)
install(TARGETS chebwave EXPORT chebwave INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET chebwave_mpi)
  install(TARGETS chebwave_mpi DESTINATION ${module_folder})
endif()
install(DIRECTORY include/chebwave TYPE INCLUDE)

install(EXPORT chebwave NAMESPACE chebwave:: FILE chebwaveConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(chebwaveConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/chebwaveConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH headers_from_pkgconfig
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/chebwave.pc.in chebwave.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/chebwave.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

configure_file(packaging/chebwave.1.in chebwave.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/chebwave.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME chebwave
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

foreach(folder configs meshes examples schema)
  install(DIRECTORY ${folder} DESTINATION ${data_folder} OPTIONAL PATTERN "*.h5" EXCLUDE)
endforeach()
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The chebwave maintainers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "Solves scattering problems and wire antennas described in a config
file, by boundary integral equations, and estimates the error of each
result. Holds the command, the C library and its headers.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libopenblas0-openmp, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, python3-h5py")
include(CPack)
