# A build of its own, with clang, in which the library is instrumented for libFuzzer. See ./run.
cmake_minimum_required(VERSION 3.22)
project(chebwave_fuzz LANGUAGES C)

set(BUILD_TESTING OFF CACHE BOOL "")
set(CHEBWAVE_SANITIZE ON CACHE BOOL "")
add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_subdirectory(../.. chebwave EXCLUDE_FROM_ALL)

file(GLOB harnesses CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS harnesses)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_definitions(${name} PRIVATE _GNU_SOURCE)
  target_link_libraries(${name} PRIVATE chebwave_internal)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()
