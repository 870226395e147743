/* The curves of a DXF drawing: its model space, with blocks put in their places. */
#include "io/dxf_drawing.h"

enum { MAX_BLOCK_DEPTH = 32 };

/* Ends this close, as a share of the drawing's size, are joined: it allows for six decimals. */
static const double joining_gap = 2e-6;

typedef struct {
    const char *path, *group;
    cw_dxf_drawing drawing;
    cw_dxf_outline outline;
    cw_name_list layers, hidden_layers;
    size_t first_hidden_line;
    cw_error *err;
} reader;

static bool ends_list(const cw_dxf_tag *entity) {
    return cw_span_is(entity->value, "ENDSEC") || cw_span_is(entity->value, "ENDBLK");
}

static bool is_shown(const cw_dxf_tag *entity) {
    enum { INVISIBLE = 60, IN_PAPER_SPACE = 67 };
    return cw_dxf_number(entity, INVISIBLE, 0.0) == 0.0 &&
           cw_dxf_number(entity, IN_PAPER_SPACE, 0.0) == 0.0;
}

static double copies_along(const cw_dxf_tag *insert, int code) {
    return fmax(1.0, floor(cw_dxf_number(insert, code, 1.0)));
}

/* Counts the tags that drawing a list would visit, so that a few nested arrays of blocks cannot
 * take hours. Each block is measured once. */
static cw_status measure(reader *r, const cw_dxf_tag *entity, size_t depth, double *size) {
    *size = 0.0;
    for (; !ends_list(entity); entity = cw_dxf_next(entity)) {
        *size += (double)(cw_dxf_next(entity) - entity);
        cw_dxf_block *block = cw_span_is(entity->value, "INSERT") && is_shown(entity)
                                  ? cw_dxf_find_block(&r->drawing, cw_dxf_text(entity, 2))
                                  : NULL;
        if (!block)
            continue;
        if (block->expanded_size == 0.0 && depth < MAX_BLOCK_DEPTH) {
            double inside;
            const cw_dxf_tag *first = cw_dxf_next(block->start);
            CW_TRY(measure(r, first, depth + 1, &inside));
            block->expanded_size = inside + (double)(first - block->start);
        }
        if (block->expanded_size == 0.0)
            return cw_fail_at(r->err, r->path, entity->line,
                              "block '%.*s' holds itself, or blocks "
                              "are nested more than %d deep",
                              CW_SHOWN(block->name), MAX_BLOCK_DEPTH);
        *size += block->expanded_size * copies_along(entity, 70) * copies_along(entity, 71);
        if (*size > CW_DXF_MAX_TAGS)
            return cw_fail_at(r->err, r->path, entity->line,
                              "with its blocks in place the drawing "
                              "has more than the limit of %d values",
                              CW_DXF_MAX_TAGS);
    }
    return CW_OK;
}

static cw_status draw_list(reader *r, const cw_dxf_tag *entity, cw_dxf_frame frame, cw_span layer,
                           size_t depth);

static cw_status find_inserted(reader *r, const cw_dxf_tag *insert, size_t depth,
                               const cw_dxf_block **block) {
    enum { EXTERNAL = 4 };
    const cw_span name = cw_dxf_text(insert, 2);
    *block = cw_dxf_find_block(&r->drawing, name);
    if (!*block || cw_dxf_flag((*block)->start, EXTERNAL))
        return cw_fail_at(r->err, r->path, insert->line,
                          "block '%.*s' is not defined in this "
                          "file; bind external references before exporting",
                          CW_SHOWN(name));
    if (depth == MAX_BLOCK_DEPTH)
        return cw_fail_at(r->err, r->path, insert->line, "blocks are nested more than %d deep",
                          MAX_BLOCK_DEPTH);
    return CW_OK;
}

static cw_status draw_insert(reader *r, const cw_dxf_tag *insert, cw_dxf_frame outer, cw_span layer,
                             size_t depth) {
    const cw_dxf_block *block;
    CW_TRY(find_inserted(r, insert, depth, &block));
    CW_TRY(cw_place_failure(cw_dxf_own_frame(insert, outer, &outer, r->err), r->path, insert->line,
                            r->err));
    const cw_complex turn = cw_affine_placement(1.0, cw_dxf_number(insert, 50, 0.0), 0.0).x;
    cw_affine local = {cw_dxf_number(insert, 41, 1.0) * turn,
                       cw_dxf_number(insert, 42, 1.0) * turn * CW_I, 0.0};
    const cw_complex origin =
        cw_dxf_point(insert, 10) - cw_affine_apply(local, cw_dxf_point(block->start, 10));
    const cw_complex pitch = CMPLX(cw_dxf_number(insert, 44, 0.0), cw_dxf_number(insert, 45, 0.0));
    const double z_scale = cw_dxf_number(insert, 43, 1.0);
    const double z =
        cw_dxf_number(insert, 30, 0.0) - z_scale * cw_dxf_number(block->start, 30, 0.0);
    cw_dxf_frame frame = {.z_scale = outer.z_scale * z_scale,
                          .z_shift = outer.z_shift + outer.z_scale * z};
    const size_t columns = (size_t)copies_along(insert, 70),
                 rows = (size_t)copies_along(insert, 71);
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++) {
            local.shift =
                origin + turn * CMPLX(creal(pitch) * (double)column, cimag(pitch) * (double)row);
            frame.map = cw_affine_compose(outer.map, local);
            if (!isnormal(cw_cross(frame.map.x, frame.map.y)) || !isfinite(cabs(frame.map.shift)))
                return cw_fail_at(r->err, r->path, insert->line,
                                  "this INSERT scales its block to "
                                  "nothing, or beyond all bounds");
            CW_TRY(draw_list(r, cw_dxf_next(block->start), frame, layer, depth + 1));
        }
    return CW_OK;
}

static void note_if_hidden(reader *r, const cw_dxf_tag *entity, cw_span layer) {
    const cw_dxf_layer_state state = cw_dxf_state_of_layer(&r->drawing, layer);
    if (state == CW_DXF_LAYER_SHOWN ||
        (state == CW_DXF_LAYER_OFF && cw_span_is(entity->value, "INSERT")))
        return;
    cw_name_list_add(&r->hidden_layers, layer);
    if (r->first_hidden_line == 0)
        r->first_hidden_line = entity->line;
}

/* Inside a block, layer 0 stands for `layer`, that of the INSERT. */
static cw_status draw_list(reader *r, const cw_dxf_tag *entity, cw_dxf_frame frame, cw_span layer,
                           size_t depth) {
    for (; !ends_list(entity); entity = cw_dxf_next(entity)) {
        if (cw_dxf_has_no_outline(entity) || !is_shown(entity))
            continue;
        cw_span own = cw_dxf_text(entity, 8);
        if (own.length == 0 || cw_span_is(own, "0"))
            own = layer;
        const size_t pieces_before = r->outline.pieces.count;
        if (cw_span_is(entity->value, "INSERT")) {
            const cw_dxf_block *block = cw_dxf_find_block(&r->drawing, cw_dxf_text(entity, 2));
            if (block || !r->group || cw_span_is(own, r->group))
                CW_TRY(draw_insert(r, entity, frame, own, depth));
        } else if (r->group && !cw_span_is(own, r->group)) {
            cw_name_list_add(&r->layers, own);
        } else {
            CW_TRY(cw_place_failure(cw_dxf_add_entity(entity, frame, &r->outline, r->err), r->path,
                                    entity->line, r->err));
        }
        if (!r->group && r->outline.pieces.count > pieces_before)
            note_if_hidden(r, entity, own);
        if (r->outline.pieces.count > CW_MAX_FILE_PIECES)
            return cw_fail_at(r->err, r->path, entity->line,
                              "the drawing has more than the limit "
                              "of %d lines and arcs",
                              CW_MAX_FILE_PIECES);
    }
    return CW_OK;
}

static cw_status draw(reader *r, const cw_geometry_file *request, cw_curve_list *curves) {
    cw_dxf_outline *outline = &r->outline;
    const cw_interpolation fit = cw_requested_fit(request);
    outline->rounding = cw_dxf_find_rounding(&r->drawing);
    outline->all_sampled = fit.kind != CW_INTERPOLATE_AUTO || fit.corner_angle > 0.0;
    double size;
    CW_TRY(measure(r, r->drawing.entities, 0, &size));
    CW_TRY(draw_list(r, r->drawing.entities, (cw_dxf_frame){{1.0, CW_I, 0.0}, 1.0, 0.0},
                     (cw_span){"0", 1}, 0));
    CW_TRY(cw_extent_check_planar(&outline->extent, r->path, r->err));
    if (outline->pieces.count == 0 && r->layers.length > 0)
        return cw_fail(r->err, CW_ERR_INPUT,
                       "%s: there is no curve on a layer '%.100s'; the "
                       "layers with curves are %s",
                       r->path, r->group, r->layers.text);
    if (outline->pieces.count == 0)
        return cw_fail_at(r->err, r->path, r->drawing.entities->line,
                          "the drawing is empty: it has "
                          "no line, arc or spline in model space");
    if (r->first_hidden_line > 0 && request->doubt)
        cw_error_set(
            request->doubt,
            "%s:%zu: curves on layers that are off, frozen or never printed count as "
            "part of the body: %s; name the layer that you mean with `group`, or delete them",
            r->path, r->first_hidden_line, r->hidden_layers.text);
    const double gap = joining_gap * cw_extent_size(&outline->extent);
    return cw_place_failure(cw_curves_add_joined(curves, &outline->pieces, gap, &fit, r->err),
                            r->path, 0, r->err);
}

cw_status cw_dxf_read(const cw_text *text, const cw_geometry_file *request, cw_curve_list *curves,
                      cw_error *err) {
    reader r = {.path = text->path, .group = request->group, .err = err};
    cw_status status = cw_dxf_parse(text, &r.drawing, err);
    if (status == CW_OK)
        status = draw(&r, request, curves);
    cw_piece_list_release(&r.outline.pieces);
    cw_dxf_release(&r.drawing);
    return status;
}
