# Every tests/FOLDER/test_NAME.c (cmocka) and test_NAME.py (unittest) is the test FOLDER.NAME.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
# Debian's Python modules belong to the system interpreter, whatever comes first on PATH.
find_program(CHEBWAVE_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC tests)
target_link_libraries(test_support PUBLIC chebwave_internal PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC CW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

set(test_environment
    CHEBWAVE=$<TARGET_FILE:chebwave_command> PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
    CHEBWAVE_SANITIZE=${CHEBWAVE_SANITIZE} OMP_WAIT_POLICY=passive)

file(GLOB test_sources CONFIGURE_DEPENDS tests/*/test_*.c tests/*/test_*.py)
foreach(source IN LISTS test_sources)
  string(REGEX REPLACE ".*/([^/]+)/test_([^/]+)\\.(c|py)$" "\\1.\\2" name ${source})
  if(source MATCHES "\\.c$")
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY tests)
    add_test(NAME ${name} COMMAND ${name})
  else()
    add_test(NAME ${name} COMMAND ${CHEBWAVE_PYTHON} -B ${source})
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT "${test_environment}")
endforeach()

if(TARGET chebwave_mpi AND MPIEXEC_EXECUTABLE)
  # Test programs look for the module beside themselves, as the command does.
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  file(CREATE_LINK ../chebwave-mpi.so ${PROJECT_BINARY_DIR}/tests/chebwave-mpi.so SYMBOLIC)
  add_dependencies(linalg.distributed chebwave_mpi)
  add_dependencies(api.cluster chebwave_mpi)
  target_link_libraries(api.cluster PRIVATE MPI::MPI_C)
  target_compile_definitions(api.cluster PRIVATE CW_TEST_WITH_MPI)
  add_test(NAME api.cluster_2_ranks
           COMMAND ${PROJECT_SOURCE_DIR}/scripts/mpirun-here 2 $<TARGET_FILE:api.cluster> 2)
  set_tests_properties(api.cluster_2_ranks PROPERTIES TIMEOUT 200 PROCESSORS 2)
  foreach(ranks 2 3 4)
    set(name linalg.distributed_${ranks}_ranks)
    add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/scripts/mpirun-here ${ranks}
                                  $<TARGET_FILE:linalg.distributed> ${ranks})
    set_tests_properties(${name} PROPERTIES TIMEOUT 200 PROCESSORS ${ranks})
  endforeach()
endif()
