/* The DXF entities that draw curves, as pieces. */
#include "io/dxf_drawing.h"

#include "base/memory.h"
#include "io/fields.h"

/* Past this, straight pieces are samples of a curve, not sides that someone drew. */
enum { MOST_DRAWN_VERTICES = 100 };

typedef struct {
    const cw_dxf_tag *entity;
    cw_dxf_frame frame;
    cw_dxf_outline *outline;
    cw_piece_list *pieces;
    cw_error *err;
    cw_piece_source source;
} pen;

typedef struct {
    size_t count;
    cw_complex *points;
    double *extras; /* a bulge for each point */
} vertices;

static double number(const pen *p, int code, double otherwise) {
    return cw_dxf_number(p->entity, code, otherwise);
}

static void note(pen *p, cw_complex point, double z) {
    cw_extent_add(&p->outline->extent, cw_affine_apply(p->frame.map, point),
                  p->frame.z_shift + p->frame.z_scale * z, p->entity->line);
}

/* `codes` ends with 0. */
static cw_status require(const cw_dxf_tag *entity, const int *codes, cw_error *err) {
    for (; *codes; codes++)
        if (!cw_dxf_find(entity, *codes))
            return cw_fail(err, CW_ERR_INPUT, "this %.*s lacks its group code %d",
                           CW_SHOWN(entity->value), *codes);
    return CW_OK;
}

static cw_status seen_from_below(const cw_dxf_tag *entity, bool *below, cw_error *err) {
    const double z = cw_dxf_number(entity, 230, 1.0);
    *below = z < 0.0;
    if (hypot(cw_dxf_number(entity, 210, 0.0), cw_dxf_number(entity, 220, 0.0)) <= 1e-6 * fabs(z))
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "the geometry is not planar: this %.*s is tilted; it must lie "
                   "in a plane parallel to x and y",
                   CW_SHOWN(entity->value));
}

cw_status cw_dxf_own_frame(const cw_dxf_tag *entity, cw_dxf_frame outer, cw_dxf_frame *frame,
                           cw_error *err) {
    bool below;
    CW_TRY(seen_from_below(entity, &below, err));
    *frame = outer;
    if (below) { /* DXF's arbitrary axis rule then reverses x and z */
        frame->map.x = -outer.map.x;
        frame->z_scale = -outer.z_scale;
    }
    return CW_OK;
}

static cw_status add_line(pen *p) {
    CW_TRY(require(p->entity, (const int[]){10, 20, 11, 21, 0}, p->err));
    const cw_complex from = cw_dxf_point(p->entity, 10), to = cw_dxf_point(p->entity, 11);
    note(p, from, number(p, 30, 0.0));
    note(p, to, number(p, 31, 0.0));
    p->source.role = CW_SEGMENT_SAMPLE_IF_MANY;
    return cw_pieces_add_segment(p->pieces, from, to, p->err);
}

/* Ends that are written out round alike, but those of an arc are computed. Its centre, its radius
 * and the end that it should meet may each be off by half a step in x and y. */
static void allow_for_rounding(pen *p, double radius, double angle_step) {
    const double scale = fmax(cabs(p->frame.map.x), cabs(p->frame.map.y));
    p->source.slack =
        scale * (3.0 * M_SQRT1_2 * p->outline->rounding.length + radius * angle_step / 2.0);
}

/* Counter-clockwise from `from` to `to`, in units of which `turn` make a whole turn. */
static cw_status add_conic(pen *p, cw_complex u, cw_complex v, double from, double to,
                           double turn) {
    const cw_complex center = cw_dxf_point(p->entity, 10);
    double sweep = fmod(to - from, turn);
    sweep += sweep < 0.0 ? turn : 0.0;
    /* A whole turn is often written with pi rounded, up or down. */
    if (fabs(to - from) > 0.5 * turn && fabs(fabs(to - from) - turn) < 1e-5 * turn)
        sweep = turn;
    else if (sweep == 0.0)
        return cw_fail(p->err, CW_ERR_INPUT,
                       "this %.*s starts and ends at one angle, which may "
                       "mean a whole turn or nothing; remove it or draw it again",
                       CW_SHOWN(p->entity->value));
    const double start = fmod(from, turn) / turn * 2.0 * M_PI, angle = sweep / turn * 2.0 * M_PI;
    for (int i = 0; i <= 4; i++) {
        const double a = start + 0.25 * i * angle;
        note(p, center + u * cos(a) + v * sin(a), number(p, 30, 0.0));
    }
    return cw_pieces_add_arc(p->pieces, center, u, v, start, start + angle, p->err);
}

static cw_status add_round(pen *p, double from, double to) {
    CW_TRY(require(p->entity, (const int[]){10, 20, 40, 0}, p->err));
    CW_TRY(cw_dxf_own_frame(p->entity, p->frame, &p->frame, p->err));
    const double radius = number(p, 40, 0.0);
    if (radius <= 0.0)
        return cw_fail(p->err, CW_ERR_INPUT, "the radius is %g; it must be above 0", radius);
    allow_for_rounding(p, radius, p->outline->rounding.degrees * M_PI / 180.0);
    return add_conic(p, radius, CW_I * radius, from, to, 360.0);
}

static cw_status add_circle(pen *p) {
    return add_round(p, 0.0, 360.0);
}

static cw_status add_arc(pen *p) {
    CW_TRY(require(p->entity, (const int[]){50, 51, 0}, p->err));
    return add_round(p, number(p, 50, 0.0), number(p, 51, 0.0));
}

static cw_status add_ellipse(pen *p) {
    bool below;
    CW_TRY(require(p->entity, (const int[]){10, 20, 11, 21, 40, 0}, p->err));
    CW_TRY(seen_from_below(p->entity, &below, p->err));
    const cw_complex major = cw_dxf_point(p->entity, 11);
    const double ratio = number(p, 40, 1.0);
    if (major == 0.0 || ratio <= 0.0)
        return cw_fail(p->err, CW_ERR_INPUT, "this ELLIPSE has an axis of no length");
    const cw_dxf_rounding rounding = p->outline->rounding;
    const double from = number(p, 41, 0.0), to = number(p, 42, 2.0 * M_PI);
    const bool whole = fabs(fabs(to - from) - 2.0 * M_PI) <= rounding.radians;
    allow_for_rounding(p, cabs(major), rounding.radians + rounding.ratio);
    CW_TRY(add_conic(p, major, (below ? -ratio : ratio) * CW_I * major, from,
                     whole ? from + 2.0 * M_PI : to, 2.0 * M_PI));
    if (fabs(number(p, 31, 0.0)) > 1e-6 * cabs(major))
        return cw_fail(p->err, CW_ERR_INPUT, "the geometry is not planar: this ELLIPSE is tilted");
    return CW_OK;
}

static size_t count_tags(const cw_dxf_tag *entity, int code) {
    size_t count = 0;
    for (const cw_dxf_tag *tag = entity + 1; tag->code != 0; tag++)
        count += tag->code == code;
    return count;
}

/* `declared` is the code of a tag that may state how many tags of `code` there are. */
static cw_status check_declared(const pen *p, int declared, int code, const char *items) {
    const size_t count = count_tags(p->entity, code);
    const double stated = number(p, declared, 0.0);
    if (stated == 0.0 || stated == (double)count)
        return CW_OK;
    return cw_fail(p->err, CW_ERR_INPUT, "this %.*s declares %g %s but has %zu",
                   CW_SHOWN(p->entity->value), stated, items, count);
}

static cw_status make_vertices(const pen *p, size_t count, vertices *v) {
    v->points = CW_NEW(cw_complex, count);
    v->extras = CW_NEW(double, count);
    return v->points && v->extras ? CW_OK : cw_fail_memory(p->err);
}

/* The points whose x has this code, with the bulges that follow them. */
static cw_status gather_points(pen *p, int code, double elevation, vertices *v) {
    const size_t count = count_tags(p->entity, code);
    if (count != count_tags(p->entity, code + 10))
        return cw_fail(p->err, CW_ERR_INPUT, "a point of this %.*s lacks its x or y",
                       CW_SHOWN(p->entity->value));
    CW_TRY(make_vertices(p, count, v));
    const bool has_z = cw_dxf_find(p->entity, code + 20) != NULL;
    for (const cw_dxf_tag *tag = p->entity + 1; tag->code != 0; tag++) {
        if (tag->code == code)
            v->points[v->count++] = cw_dxf_value(tag);
        else if (v->count > 0 && tag->code == code + 10)
            v->points[v->count - 1] += CW_I * cw_dxf_value(tag);
        else if (v->count > 0 && tag->code == code + 20)
            note(p, v->points[v->count - 1], elevation + cw_dxf_value(tag));
        else if (v->count > 0 && tag->code == 42)
            v->extras[v->count - 1] = cw_dxf_value(tag);
    }
    for (size_t i = 0; i < v->count && !has_z; i++)
        note(p, v->points[i], elevation);
    return CW_OK;
}

static cw_status connect(pen *p, const vertices *v) {
    bool straight = true;
    const bool closed = cw_dxf_flag(p->entity, 1);
    for (size_t i = 0; i + !closed < v->count; i++) {
        straight &= v->extras[i] == 0.0;
        CW_TRY(cw_pieces_add_bulge(p->pieces, v->points[i], v->points[(i + 1) % v->count],
                                   v->extras[i], p->err));
    }
    if (straight && v->count > MOST_DRAWN_VERTICES)
        p->source.role = CW_SEGMENT_SAMPLE;
    return CW_OK;
}

static cw_status add_light_polyline(pen *p, vertices *v) {
    CW_TRY(cw_dxf_own_frame(p->entity, p->frame, &p->frame, p->err));
    CW_TRY(check_declared(p, 90, 10, "vertices"));
    CW_TRY(gather_points(p, 10, number(p, 38, 0.0), v));
    return connect(p, v);
}

static cw_status add_polyline(pen *p, vertices *v) {
    enum { IN_SPACE = 8, MESH = 16 | 64, CONTROL_POINT = 16 };
    if (cw_dxf_flag(p->entity, MESH))
        return cw_fail(p->err, CW_ERR_INPUT,
                       "this POLYLINE is a surface mesh, which is not read; "
                       "replace it by its outline, or pick another layer with 'group'");
    const bool in_space = cw_dxf_flag(p->entity, IN_SPACE);
    if (!in_space)
        CW_TRY(cw_dxf_own_frame(p->entity, p->frame, &p->frame, p->err));
    const cw_dxf_tag *first = cw_dxf_next(p->entity), *end = first;
    size_t count = 0;
    for (; cw_span_is(end->value, "VERTEX"); end = cw_dxf_next(end))
        count++;
    if (!cw_span_is(end->value, "SEQEND"))
        return cw_fail(p->err, CW_ERR_INPUT, "the vertices of this POLYLINE end with no SEQEND");
    CW_TRY(make_vertices(p, count, v));
    const double elevation = in_space ? 0.0 : number(p, 30, 0.0);
    for (const cw_dxf_tag *vertex = first; vertex < end; vertex = cw_dxf_next(vertex)) {
        if (cw_dxf_flag(vertex, CONTROL_POINT))
            continue;
        CW_TRY(require(vertex, (const int[]){10, 20, 0}, p->err));
        const double z = cw_dxf_number(vertex, 30, 0.0);
        v->points[v->count] = cw_dxf_point(vertex, 10);
        note(p, v->points[v->count], z == 0.0 ? elevation : z);
        v->extras[v->count++] = in_space ? 0.0 : cw_dxf_number(vertex, 42, 0.0);
    }
    return connect(p, v);
}

static void gather_numbers(const cw_dxf_tag *entity, int code, double *numbers) {
    for (const cw_dxf_tag *tag = entity + 1; tag->code != 0; tag++)
        if (tag->code == code)
            *numbers++ = cw_dxf_value(tag);
}

static cw_status add_control_spline(pen *p, vertices *v) {
    CW_TRY(check_declared(p, 73, 10, "control points"));
    CW_TRY(gather_points(p, 10, 0.0, v));
    const double degree = number(p, 71, 3.0);
    if (degree < 1.0 || degree > CW_MAX_DEGREE || degree != floor(degree))
        return cw_fail(p->err, CW_ERR_INPUT, "this SPLINE has degree %g; it must be 1 to %d",
                       degree, CW_MAX_DEGREE);
    const size_t knot_count = count_tags(p->entity, 40), weight_count = count_tags(p->entity, 41);
    if (knot_count != v->count + (size_t)degree + 1 || (weight_count && weight_count != v->count))
        return cw_fail(p->err, CW_ERR_INPUT,
                       "this SPLINE of degree %g has %zu control points, "
                       "which do not fit its %zu knots and %zu weights",
                       degree, v->count, knot_count, weight_count);
    double *knots = CW_NEW(double, knot_count);
    if (!knots)
        return cw_fail_memory(p->err);
    gather_numbers(p->entity, 40, knots);
    gather_numbers(p->entity, 41, v->extras);
    const cw_nurbs nurbs = {(size_t)degree, v->count, v->points, weight_count ? v->extras : NULL,
                            knots};
    const cw_status status = cw_pieces_add_nurbs(p->pieces, &nurbs, p->err);
    free(knots);
    return status;
}

static cw_status add_spline(pen *p, vertices *v) {
    if (cw_dxf_find(p->entity, 10))
        return add_control_spline(p, v);
    CW_TRY(check_declared(p, 74, 11, "fit points"));
    CW_TRY(gather_points(p, 11, 0.0, v));
    if (v->count < 2)
        return cw_fail(p->err, CW_ERR_INPUT, "this SPLINE has too few points to give a curve");
    return cw_pieces_add_fit_spline(p->pieces, v->count, v->points, cw_dxf_flag(p->entity, 1),
                                    cw_dxf_point(p->entity, 12), cw_dxf_point(p->entity, 13),
                                    p->err);
}

bool cw_dxf_has_no_outline(const cw_dxf_tag *entity) {
    static const char *const kinds[] = {"TEXT",        "MTEXT",
                                        "ATTDEF",      "ATTRIB",
                                        "DIMENSION",   "ARC_DIMENSION",
                                        "LEADER",      "MLEADER",
                                        "MULTILEADER", "TOLERANCE",
                                        "ACAD_TABLE",  "VIEWPORT",
                                        "POINT",       "LARGE_RADIAL_DIMENSION",
                                        "SEQEND",      "VERTEX",
                                        NULL};
    /* An associative hatch fills what other entities outline. */
    return cw_name_is_one_of(entity->value, kinds) ||
           (cw_span_is(entity->value, "HATCH") && cw_dxf_number(entity, 71, 0.0) == 1.0);
}

static cw_status draw(pen *p, vertices *v) {
    const cw_span kind = p->entity->value;
    if (cw_span_is(kind, "LINE"))
        return add_line(p);
    if (cw_span_is(kind, "ARC"))
        return add_arc(p);
    if (cw_span_is(kind, "CIRCLE"))
        return add_circle(p);
    if (cw_span_is(kind, "ELLIPSE"))
        return add_ellipse(p);
    if (cw_span_is(kind, "LWPOLYLINE"))
        return add_light_polyline(p, v);
    if (cw_span_is(kind, "POLYLINE"))
        return add_polyline(p, v);
    if (cw_span_is(kind, "SPLINE"))
        return add_spline(p, v);
    return cw_fail(p->err, CW_ERR_INPUT,
                   "%.*s entities are not read, and this one may carry "
                   "geometry; explode or delete it, or pick another layer with 'group'",
                   CW_SHOWN(kind));
}

cw_status cw_dxf_add_entity(const cw_dxf_tag *entity, cw_dxf_frame frame, cw_dxf_outline *outline,
                            cw_error *err) {
    pen p = {entity, frame, outline, &outline->pieces, err, {.role = CW_SEGMENT_SIDE}};
    vertices v = {0};
    const size_t first = outline->pieces.count;
    const cw_status status = draw(&p, &v);
    free(v.points);
    free(v.extras);
    CW_TRY(status);
    if (outline->all_sampled)
        p.source.role = CW_SEGMENT_SAMPLE;
    cw_piece_list_transform(&outline->pieces, first, p.frame.map);
    cw_piece_list_set_source(&outline->pieces, first, p.source);
    return CW_OK;
}
