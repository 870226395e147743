#include "support/outline_file.h"

#include "geometry/describe.h"

/* Two Gauss points on each of many steps, which is enough across a spline's knots too. */
static void add_curve(const cw_placed_curve *placed, outline_facts *facts) {
    enum { STEPS = 2000 };
    long double area = 0.0;
    for (size_t piece = 0; piece < placed->curve.piece_count; piece++)
        for (int step = 0; step < STEPS; step++)
            for (int side = -1; side <= 1; side += 2) {
                cw_complex z, velocity;
                cw_piece_evaluate(placed->curve.pieces[piece],
                                  (step + 0.5 + side / sqrt(12.0)) / STEPS, &z, &velocity);
                facts->length += cabs(velocity) / (2 * STEPS);
                facts->centroid += z * cabs(velocity) / (2 * STEPS);
                area += cw_cross(z, velocity) / (4 * STEPS);
            }
    if (placed->curve.closed)
        facts->area += (double)(placed->hole ? -area : area);
}

static cw_files *source_tree(void) {
    cw_files *files;
    cw_error err;
    assert_ok(cw_files_create(CW_SOURCE_DIR "/config.yaml", &files, &err), err);
    return files;
}

cw_status outline_read(cw_geometry_file request, const char *text, outline_facts *facts,
                       cw_error *err) {
    cw_files *files = text ? files_holding(request.path, text, strlen(text)) : source_tree();
    cw_curve_list curves = {0};
    cw_layout *layout = NULL;
    size_t culprit;
    cw_status status = cw_geometry_file_read(files, &request, &curves, err);
    if (status == CW_OK)
        status = cw_layout_create(&curves, 1, &layout, &culprit, err);
    cw_curve_list_release(&curves);
    cw_files_free(files);
    CW_TRY(status);
    const cw_census census = cw_layout_census(layout);
    *facts = (outline_facts){.loops = census.loops, .arcs = census.arcs, .corners = census.corners};
    for (size_t i = 0; i < layout->curve_count; i++)
        add_curve(&layout->curves[i], facts);
    facts->centroid /= facts->length;
    cw_layout_free(layout);
    return CW_OK;
}

outline_facts outline_of(cw_geometry_file request, const char *text) {
    outline_facts facts;
    cw_error err;
    assert_ok(outline_read(request, text, &facts, &err), err);
    return facts;
}

void assert_cuts_refused(const char *path) {
    cw_files *files = source_tree();
    const cw_file *file;
    cw_error err;
    assert_ok(cw_files_read(files, path, CW_MAX_FILE_BYTES, &file, &err), err);
    for (size_t size = 0; size + 1 < file->size; size += size + 20 < file->size ? 7 : 1) {
        cw_files *cut = files_holding(path, file->bytes, size);
        cw_curve_list curves = {0};
        assert_refusal(cw_geometry_file_read(cut, &(cw_geometry_file){.path = path}, &curves, &err),
                       err, path);
        cw_curve_list_release(&curves);
        cw_files_free(cut);
    }
    cw_files_free(files);
}
