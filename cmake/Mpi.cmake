# MPI and ScaLAPACK are linked into a module that the command loads only under a launcher.
option(CHEBWAVE_MPI "Build the distributed solver if MPI and ScaLAPACK are found" ON)

set(module_folder ${CMAKE_INSTALL_LIBDIR}/chebwave)
file(RELATIVE_PATH module_from_command
     ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/chebwave)
set_source_files_properties(src/linalg/ranks.c PROPERTIES
  COMPILE_DEFINITIONS CW_MODULE_FOLDER="${module_from_command}")

if(CHEBWAVE_MPI)
  find_package(MPI QUIET COMPONENTS C)
  pkg_search_module(SCALAPACK QUIET IMPORTED_TARGET scalapack-openmpi scalapack)
endif()
if(NOT (CHEBWAVE_MPI AND MPI_C_FOUND AND SCALAPACK_FOUND))
  message(STATUS "Building without MPI: runs use one machine")
  return()
endif()

add_library(chebwave_mpi MODULE src/linalg/mpi/module.c)
target_include_directories(chebwave_mpi PRIVATE include src)
target_link_libraries(chebwave_mpi PRIVATE PkgConfig::SCALAPACK MPI::MPI_C)
set_target_properties(chebwave_mpi PROPERTIES PREFIX "" OUTPUT_NAME chebwave-mpi)
add_dependencies(chebwave_command chebwave_mpi)
