/* Curves from a file: a point list, an airfoil table, a Gmsh mesh or a DXF drawing. */
#ifndef CW_IO_GEOMETRY_FILE_H
#define CW_IO_GEOMETRY_FILE_H

#include "geometry/curve.h"
#include "io/files.h"

typedef enum { CW_FILE_AUTO, CW_FILE_SPLINE, CW_FILE_LINEAR } cw_file_interpolation;
typedef enum { CW_CLOSURE_AUTO, CW_CLOSURE_CLOSED, CW_CLOSURE_OPEN } cw_file_closure;

/* Zero is the default of every member but `path`. */
typedef struct {
    const char *path;
    const char *group; /* a Gmsh physical group (name or number) or a DXF layer; NULL for all */
    cw_file_interpolation interpolate;
    double corner_angle;     /* degrees; 0 stands for 30 */
    cw_file_closure closure; /* the key `closed`: whether a list of points returns to its start */
    cw_error *doubt; /* gets a message if the file is read, but was probably meant otherwise */
} cw_geometry_file;

/* Appends the file's curves, as they stand, to `curves`, which the caller releases even after a
 * failure. Messages start with the file's path and, where there is one, the line. */
cw_status cw_geometry_file_read(cw_files *files, const cw_geometry_file *request,
                                cw_curve_list *curves, cw_error *err);

#endif
