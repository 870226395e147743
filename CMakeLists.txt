cmake_minimum_required(VERSION 3.22)
project(chebwave VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "2D Helmholtz scattering and wire antennas to a requested accuracy")

option(CHEBWAVE_WERROR "Treat compiler warnings as errors" OFF)
option(CHEBWAVE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")

add_compile_definitions(_GNU_SOURCE CW_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion -fno-math-errno)
if(CHEBWAVE_WERROR)
  add_compile_options(-Werror)
endif()
if(CHEBWAVE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|linalg/mpi)/[^/]*$")
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)

# Files named *_avx2.c and *_avx512.c hold code that is entered only after a run-time check.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  foreach(source IN LISTS library_sources)
    if(source MATCHES "_avx2\\.c$")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
    elseif(source MATCHES "_avx512\\.c$")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mfma;-ffp-contract=fast")
    endif()
  endforeach()
endif()

add_library(chebwave_objects OBJECT ${library_sources})
target_include_directories(chebwave_objects PUBLIC include src)
target_link_libraries(chebwave_objects PUBLIC chebwave_dependencies)

# Tests and benchmarks reach internal functions through the static archive.
add_library(chebwave_internal STATIC $<TARGET_OBJECTS:chebwave_objects>)
target_include_directories(chebwave_internal PUBLIC include src)
target_link_libraries(chebwave_internal PUBLIC chebwave_dependencies)

add_library(chebwave SHARED $<TARGET_OBJECTS:chebwave_objects>)
target_link_libraries(chebwave PRIVATE chebwave_dependencies)
set_target_properties(chebwave PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

add_executable(chebwave_command ${command_sources})
target_link_libraries(chebwave_command PRIVATE chebwave_internal)
set_target_properties(chebwave_command PROPERTIES OUTPUT_NAME chebwave)

include(cmake/Exports.cmake)
include(cmake/Mpi.cmake)
include(cmake/Install.cmake)

include(CTest)
if(BUILD_TESTING)
  include(cmake/Tests.cmake)
endif()

file(GLOB bench_sources CONFIGURE_DEPENDS bench/bench_*.c bench/yardstick.c)
add_custom_target(benchmarks)
foreach(source IN LISTS bench_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE chebwave_internal)
  target_compile_definitions(${name} PRIVATE CW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_dependencies(benchmarks ${name})
endforeach()
