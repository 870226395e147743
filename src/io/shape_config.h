/* The keys of one body that say what shape it has and where it lies. */
#ifndef CW_IO_SHAPE_CONFIG_H
#define CW_IO_SHAPE_CONFIG_H

#include "geometry/curve.h"
#include "io/tree.h"

/* Appends the body's curves, placed and copied, to the empty list `curves`, which the caller
 * releases even after a failure. A key that belongs neither to the shape nor to `other_keys` is
 * refused. `doubt` is as in cw_geometry_file, and may be NULL. */
cw_status cw_shape_config_read(const cw_node *body, const char *const *other_keys,
                               cw_curve_list *curves, cw_error *doubt, cw_error *err);

/* The values of `shape`, ending with NULL. */
const char *const *cw_shape_config_names(void);

/* The keys that the shape of that index accepts, those of all shapes included, ending with NULL. */
const char *const *cw_shape_config_keys(int shape);

#endif
