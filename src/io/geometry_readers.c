#include "io/geometry_readers.h"

#include <stdio.h>
#include <string.h>

cw_interpolation cw_requested_fit(const cw_geometry_file *request) {
    const cw_interpolate kind = request->interpolate == CW_FILE_SPLINE   ? CW_INTERPOLATE_SPLINE
                                : request->interpolate == CW_FILE_LINEAR ? CW_INTERPOLATE_LINEAR
                                                                         : CW_INTERPOLATE_AUTO;
    return (cw_interpolation){.kind = kind, .corner_angle = request->corner_angle};
}

void cw_extent_add(cw_extent *extent, cw_complex point, double z, size_t place) {
    const double coordinates[2] = {creal(point), cimag(point)};
    const bool first = extent->count++ == 0;
    for (size_t i = 0; i < 2; i++) {
        if (first || coordinates[i] < extent->low[i])
            extent->low[i] = coordinates[i];
        if (first || coordinates[i] > extent->high[i])
            extent->high[i] = coordinates[i];
    }
    if (first)
        extent->first_z = extent->farthest_z = z;
    if (fabs(z - extent->first_z) > fabs(extent->farthest_z - extent->first_z)) {
        extent->farthest_z = z;
        extent->farthest_place = place;
    }
}

double cw_extent_size(const cw_extent *extent) {
    return hypot(extent->high[0] - extent->low[0], extent->high[1] - extent->low[1]);
}

cw_status cw_extent_check_planar(const cw_extent *extent, const char *path, cw_error *err) {
    /* A tilt this small changes lengths by less than 1e-12. */
    if (fabs(extent->farthest_z - extent->first_z) <= 1e-6 * cw_extent_size(extent))
        return CW_OK;
    cw_error_set(err,
                 "the geometry is not planar: z is %g at one point and %g at the first; it "
                 "must lie in one plane parallel to x and y",
                 extent->farthest_z, extent->first_z);
    return cw_place_failure(CW_ERR_INPUT, path, extent->farthest_place, err);
}

void cw_name_list_add(cw_name_list *list, cw_span name) {
    if (list->length + 72 > sizeof list->text)
        return;
    char entry[72];
    const int length = snprintf(entry, sizeof entry, ", '%.*s'", CW_SHOWN(name));
    if (strstr(list->text, entry + 2))
        return;
    const size_t skipped = list->length == 0 ? 2 : 0;
    memcpy(list->text + list->length, entry + skipped, (size_t)length + 1 - skipped);
    list->length += (size_t)length - skipped;
}

cw_status cw_place_failure(cw_status status, const char *path, size_t line, cw_error *err) {
    if (status != CW_OK && line > 0)
        cw_error_prefix(err, "%s:%zu: ", path, line);
    else if (status != CW_OK)
        cw_error_prefix(err, "%s: ", path);
    return status;
}
