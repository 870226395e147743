# Builds the examples against an installed chebwave, as any other project would.
cmake_minimum_required(VERSION 3.22)
project(chebwave_examples LANGUAGES C)

find_package(chebwave 0.2 REQUIRED)

file(GLOB sources *.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE chebwave::chebwave m)
endforeach()
