# The shared library exports exactly the functions marked CW_API. Hidden visibility is not enough:
# GCC exports function clones and the locks of named OpenMP sections regardless.
file(GLOB public_headers CONFIGURE_DEPENDS include/chebwave/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_headers})
set(exports "")
foreach(header IN LISTS public_headers)
  file(READ ${header} text)
  string(REGEX MATCHALL "CW_API [^(;#]*\\(" declarations "${text}")
  list(FILTER declarations INCLUDE REGEX "cw_[a-z0-9_]+\\($")
  list(TRANSFORM declarations REPLACE ".*[ *\n](cw_[a-z0-9_]+)\\($" "\\1")
  list(APPEND exports ${declarations})
endforeach()

set(export_map ${PROJECT_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${export_map} CONTENT "{ global: @exports@; local: *; };\n" @ONLY)
target_link_options(chebwave PRIVATE LINKER:--version-script=${export_map})
set_target_properties(chebwave PROPERTIES LINK_DEPENDS ${export_map})
