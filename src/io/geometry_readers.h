/* The readers behind io/geometry_file.h, and what they share. */
#ifndef CW_IO_GEOMETRY_READERS_H
#define CW_IO_GEOMETRY_READERS_H

#include "geometry/join.h"
#include "io/geometry_file.h"
#include "io/skim.h"

/* As many as the limits on a mesh's elements and a drawing's values allow an ordinary file. */
enum { CW_MAX_FILE_PIECES = 5000000 };

cw_status cw_point_list_read(const cw_text *text, const cw_geometry_file *request,
                             cw_curve_list *curves, cw_error *err);
cw_status cw_gmsh_read(const cw_file *file, const cw_geometry_file *request, cw_curve_list *curves,
                       cw_error *err);
cw_status cw_dxf_read(const cw_text *text, const cw_geometry_file *request, cw_curve_list *curves,
                      cw_error *err);

cw_status cw_gmsh_skim(cw_skimmer *skimmer, const char *path, cw_error *err);
cw_status cw_dxf_skim(cw_skimmer *skimmer, const char *path, cw_error *err);

cw_interpolation cw_requested_fit(const cw_geometry_file *request);

/* A box round points of space, which tells whether they lie in one plane z = constant. Starts as
 * {0}. A place is a line of the file, or 0 if it has none. */
typedef struct {
    size_t count;
    double low[2], high[2];
    double first_z, farthest_z;
    size_t farthest_place;
} cw_extent;

void cw_extent_add(cw_extent *extent, cw_complex point, double z, size_t place);
double cw_extent_size(const cw_extent *extent); /* the diagonal in x and y */
cw_status cw_extent_check_planar(const cw_extent *extent, const char *path, cw_error *err);

/* Distinct names, for a message that offers them; those that do not fit are left out. Starts as
 * {0}. */
typedef struct {
    char text[400];
    size_t length;
} cw_name_list;

void cw_name_list_add(cw_name_list *list, cw_span name);

/* Puts "path:line: ", or "path: " for line 0, before the message of a failure; yields `status`. */
cw_status cw_place_failure(cw_status status, const char *path, size_t line, cw_error *err);

#endif
