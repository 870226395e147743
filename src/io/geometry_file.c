#include "io/geometry_readers.h"

#include "io/number_table.h"

#include <string.h>

typedef enum { POINT_LIST, GMSH, DXF } file_format;

/* Formats that would otherwise be searched for rows of numbers, and might yield some. */
static cw_status refuse_other_formats(const char *path, cw_error *err) {
    static const char *const others[] = {".geo", ".dwg", ".svg", ".step", ".stp", ".iges", ".igs",
                                         ".stl", ".obj", ".ply", ".vtk",  ".inp", ".brep"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (cw_has_extension(path, others[i]))
            return cw_fail(err, CW_ERR_INPUT, "%s: %s files are not read; %s", path, others[i],
                           i == 0 ? "mesh it with 'gmsh -1 -order 5' and name the .msh file"
                                  : "export the outline as DXF, a Gmsh mesh or a list of points");
    return CW_OK;
}

/* A mesh or a drawing under another extension is known by its first lines. */
static file_format format_of_content(const char *bytes, size_t size) {
    const size_t length = cw_min_size(size, 256);
    if (memmem(bytes, length, "$MeshFormat", 11))
        return GMSH;
    cw_span rest = {bytes, length};
    return cw_span_is(cw_span_next_word(&rest), "0") &&
                   cw_span_is(cw_span_next_word(&rest), "SECTION")
               ? DXF
               : POINT_LIST;
}

static cw_status skim_by_content(cw_skimmer *skimmer, const char *path, cw_error *err) {
    const cw_span start = cw_skim_peek(skimmer, 256);
    const file_format format = format_of_content(start.start, start.length);
    return (format == GMSH  ? cw_gmsh_skim
            : format == DXF ? cw_dxf_skim
                            : cw_number_table_skim)(skimmer, path, err);
}

cw_status cw_geometry_file_read(cw_files *files, const cw_geometry_file *request,
                                cw_curve_list *curves, cw_error *err) {
    CW_TRY(refuse_other_formats(request->path, err));
    file_format format = cw_has_extension(request->path, ".msh")   ? GMSH
                         : cw_has_extension(request->path, ".dxf") ? DXF
                                                                   : POINT_LIST;
    static const cw_skim_fn skims[] = {
        [POINT_LIST] = skim_by_content, [GMSH] = cw_gmsh_skim, [DXF] = cw_dxf_skim};
    CW_TRY(cw_skim(files, request->path, cw_file_limit(request->path), skims[format], err));
    const cw_file *file;
    CW_TRY(cw_files_read(files, request->path, cw_file_limit(request->path), &file, err));
    if (format == POINT_LIST)
        format = format_of_content(file->bytes, file->size);
    if (format == POINT_LIST && request->group)
        return cw_fail(err, CW_ERR_INPUT, "%s: a list of points has no groups; remove 'group'",
                       file->path);
    if (format != POINT_LIST && request->closure != CW_CLOSURE_AUTO)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: a mesh or a drawing says itself which curves are "
                       "closed; remove 'closed'",
                       file->path);
    if (format == GMSH)
        return cw_gmsh_read(file, request, curves, err);
    if (strncmp(file->bytes, "AutoCAD Binary DXF", 18) == 0)
        return cw_fail_at(err, file->path, 1, "this is a binary DXF file; save it as ASCII DXF");
    cw_text text;
    CW_TRY(cw_text_decode(file, &text, err));
    const cw_status status = format == DXF ? cw_dxf_read(&text, request, curves, err)
                                           : cw_point_list_read(&text, request, curves, err);
    cw_text_release(&text);
    return status;
}
