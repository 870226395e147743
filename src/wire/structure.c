#include "wire/structure.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "wire/validate.h"

#include <stdarg.h>

/* Differences below this fraction of a wire's length are taken for rounding. */
static const double ROUNDING = 1e-9;

__attribute__((format(printf, 3, 4))) static void warn(cw_wire_structure *s, size_t origin,
                                                       const char *format, ...) {
    if (s->warning_count == CW_WIRE_MAX_WARNINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    cw_format_list(s->warnings[s->warning_count].text, sizeof s->warnings->text, format, arguments);
    va_end(arguments);
    s->warnings[s->warning_count++].origin = origin;
}

static cw_vector direction_of(const cw_wire *wire) {
    return cw_vector_unit(cw_vector_between(wire->start, wire->end));
}

/* Rounded coordinates tilt a wire a little, but move its end by less than its radius. */
static bool is_nearly_parallel(const cw_wire *wire, double tilt) {
    return tilt <= CW_WIRE_PARALLEL ||
           (tilt <= 2e-3 && tilt * cw_wire_length(wire) <= wire->radius);
}

static cw_status choose_axis(cw_wire_structure *s, size_t *origin, cw_error *err) {
    const cw_wire *first = s->antenna->wires.items;
    cw_vector axis = direction_of(first);
    if (s->antenna->ground) {
        const bool upright = is_nearly_parallel(first, hypot(axis.x, axis.y));
        *origin = first->origin;
        if (!upright && !is_nearly_parallel(first, fabs(axis.z)))
            return cw_fail(err, CW_ERR_INPUT,
                           "%s slopes, so its image in the ground is not parallel to it; make it "
                           "upright or level",
                           first->name);
        axis = upright ? (cw_vector){0, 0, 1} : cw_vector_unit((cw_vector){axis.x, axis.y, 0});
        s->image_sign = upright ? 1.0 : -1.0;
    }
    const cw_vector other = fabs(axis.x) < 0.7 ? (cw_vector){1, 0, 0} : (cw_vector){0, 1, 0};
    s->axis = axis;
    s->across[0] = cw_vector_unit(cw_vector_step(other, -cw_vector_dot(other, axis), axis));
    s->across[1] = cw_vector_cross(axis, s->across[0]);
    return CW_OK;
}

static cw_status stand_on_ground(const cw_wire_structure *s, const cw_wire *wire, cw_tube *tube,
                                 cw_error *err) {
    if (s->image_sign > 0.0 && fabs(tube->base.z) <= ROUNDING * tube->length) {
        tube->grounded = true;
        tube->base.z = 0.0;
    } else if (tube->base.z <= (s->image_sign > 0.0 ? 0.0 : tube->radius)) {
        return cw_fail(err, CW_ERR_INPUT, "%s reaches into the ground, which fills z < 0; raise it",
                       wire->name);
    }
    return CW_OK;
}

static cw_status lay_tubes(cw_wire_structure *s, size_t *origin, cw_error *err) {
    const cw_wire *wires = s->antenna->wires.items;
    const cw_wire *most_tilted = NULL;
    double most_degrees = 0.0;
    for (size_t w = 0; w < s->tube_count; w++) {
        const cw_wire *wire = &wires[w];
        const cw_vector direction = direction_of(wire);
        const double tilt = cw_vector_norm(cw_vector_cross(direction, s->axis));
        const double degrees = asin(fmin(tilt, 1.0)) * 180.0 / M_PI;
        *origin = wire->origin;
        if (!is_nearly_parallel(wire, tilt))
            return cw_fail(err, CW_ERR_INPUT,
                           "%s is at %.3g degrees to %s; bent and crossed wires are not "
                           "supported, so make all wires parallel",
                           wire->name, degrees, wires->name);
        if (tilt > ROUNDING && degrees > most_degrees) {
            most_tilted = wire;
            most_degrees = degrees;
        }
        const double sense = cw_vector_dot(direction, s->axis) > 0.0 ? 1.0 : -1.0;
        s->tubes[w] = (cw_tube){.base = cw_vector_of(sense > 0.0 ? wire->start : wire->end),
                                .length = cw_wire_length(wire),
                                .radius = wire->radius,
                                .sense = sense};
        if (s->antenna->ground)
            CW_TRY(stand_on_ground(s, wire, &s->tubes[w], err));
    }
    if (most_tilted)
        warn(s, most_tilted->origin,
             "%s is %.1g degrees out of parallel, and is taken as parallel, which the error "
             "estimate leaves out",
             most_tilted->name, most_degrees);
    return CW_OK;
}

cw_tube_pair cw_wire_tube_pair(const cw_wire_structure *s, size_t first, size_t second,
                               bool image) {
    const cw_tube *a = &s->tubes[first], *b = &s->tubes[second];
    const cw_vector offset =
        cw_vector_step(image ? cw_vector_mirror(b->base) : b->base, -1.0, a->base);
    const double spacing = cw_vector_norm(cw_vector_cross(offset, s->axis));
    return (cw_tube_pair){.shift = cw_vector_dot(offset, s->axis),
                          .direction = image && s->image_sign > 0.0 ? -1.0 : 1.0,
                          .spacing = spacing > 1e-6 * (a->radius + b->radius) ? spacing : 0.0,
                          .radii = {a->radius, b->radius}};
}

double cw_tube_pair_clearance(const cw_tube_pair *pair) {
    const double outside = pair->spacing - pair->radii[0] - pair->radii[1];
    const double inside = fabs(pair->radii[0] - pair->radii[1]) - pair->spacing;
    return fmax(0.0, fmax(outside, inside));
}

double cw_tube_pair_separation(const cw_tube_pair *pair, double first_length,
                               double second_length) {
    const double far_end = pair->shift + pair->direction * second_length;
    return fmax(0.0, fmax(fmin(pair->shift, far_end) - first_length, -fmax(pair->shift, far_end)));
}

/* Refuses tubes that meet, and sets `crowding` to their radii over the distance between them. */
static cw_status check_pair(const cw_wire_structure *s, size_t i, size_t j, bool image,
                            double *crowding, cw_error *err) {
    const cw_tube_pair pair = cw_wire_tube_pair(s, i, j, image);
    const double radii = pair.radii[0] + pair.radii[1];
    const double apart = cw_tube_pair_separation(&pair, s->tubes[i].length, s->tubes[j].length);
    const char *name = s->antenna->wires.items[i].name;
    const char *other = image ? "the ground" : s->antenna->wires.items[j].name;
    *crowding = pair.spacing > 0.0 ? radii / hypot(pair.spacing, apart) : 0.0;
    if (pair.spacing == 0.0 && !image &&
        apart <= ROUNDING * fmax(s->tubes[i].length, s->tubes[j].length))
        return cw_fail(err, CW_ERR_INPUT,
                       "%s touches or overlaps %s; junctions and steps in radius are not "
                       "supported, so make them one wire or move them apart",
                       name, other);
    if (pair.spacing > 0.0 && hypot(fmax(0.0, pair.spacing - radii), apart) < 0.1 * radii)
        return cw_fail(
            err, CW_ERR_INPUT,
            "%s touches or nearly touches %s; leave at least %.3g m between the surfaces", name,
            other, (image ? 0.05 : 0.1) * radii);
    return CW_OK;
}

static cw_status check_pairs(cw_wire_structure *s, size_t *origin, cw_error *err) {
    const cw_wire *wires = s->antenna->wires.items;
    double worst = 0.0;
    const cw_wire *crowded = wires;
    const char *neighbour = "";
    for (size_t i = 0; i < s->tube_count; i++)
        for (size_t side = 0; side < cw_wire_sides(s); side++)
            for (size_t j = 0; j < i + side; j++) {
                double crowding = 0.0;
                *origin = wires[i].origin;
                CW_TRY(check_pair(s, i, j, side, &crowding, err));
                if (crowding > worst) {
                    worst = crowding;
                    crowded = &wires[i];
                    neighbour = side ? "its image in the ground" : wires[j].name;
                }
            }
    if (worst > 0.2)
        warn(s, crowded->origin,
             "%s is only %.2g diameters from %s; under 5 the real current is uneven round the "
             "wire, which the model and its error estimate leave out",
             crowded->name, 1.0 / worst, neighbour);
    return CW_OK;
}

/* A space this small is more likely a rounded coordinate than a break that was meant. */
static bool is_hairline(double space, const cw_tube *tube) {
    return space < fmax(tube->radius, 1e-3 * tube->length);
}

static void warn_if_just_off_ground(cw_wire_structure *s) {
    for (size_t w = 0; s->image_sign > 0.0 && w < s->tube_count; w++) {
        const cw_tube *tube = &s->tubes[w];
        const cw_wire *wire = &s->antenna->wires.items[w];
        if (!tube->grounded && is_hairline(tube->base.z, tube)) {
            warn(s, wire->origin,
                 "%s ends %.2g m above the ground and is not joined to it; if it should be, put "
                 "that end at z = 0",
                 wire->name, tube->base.z);
            return;
        }
    }
}

static void warn_if_just_apart(cw_wire_structure *s) {
    const cw_wire *wires = s->antenna->wires.items;
    for (size_t i = 0; i < s->tube_count; i++)
        for (size_t j = 0; j < i; j++) {
            const cw_tube *a = &s->tubes[i], *b = &s->tubes[j];
            const cw_tube_pair pair = cw_wire_tube_pair(s, i, j, false);
            const double apart = cw_tube_pair_separation(&pair, a->length, b->length);
            if (pair.spacing < a->radius + b->radius &&
                (is_hairline(apart, a) || is_hairline(apart, b))) {
                warn(s, wires[i].origin,
                     "%s ends %.2g m from %s and is not joined to it; if it should be, make them "
                     "one wire",
                     wires[i].name, apart, wires[j].name);
                return;
            }
        }
}

static void warn_if_fat(cw_wire_structure *s, double wavelength) {
    for (size_t w = 0; w < s->tube_count; w++) {
        const cw_wire *wire = &s->antenna->wires.items[w];
        if (wire->radius > 0.02 * wavelength || s->tubes[w].length < 20.0 * wire->radius) {
            warn(s, wire->origin,
                 "%s is fat (%.3g radii long, radius %.2g wavelengths); the model is an open tube "
                 "with an even current round it, and the error estimate holds for that model only",
                 wire->name, s->tubes[w].length / wire->radius, wire->radius / wavelength);
            return;
        }
    }
}

/* The size of the wires and their images along a direction. */
static double width_along(const cw_wire_structure *s, cw_vector direction) {
    double low = INFINITY, high = -INFINITY;
    for (size_t w = 0; w < s->tube_count; w++)
        for (size_t corner = 0; corner < 2 * cw_wire_sides(s); corner++) {
            const cw_tube *tube = &s->tubes[w];
            const cw_vector end =
                cw_vector_step(tube->base, corner % 2 ? tube->length : 0, s->axis);
            const double at = cw_vector_dot(corner < 2 ? end : cw_vector_mirror(end), direction);
            low = fmin(low, at);
            high = fmax(high, at);
        }
    return high - low;
}

static cw_status measure(cw_wire_structure *s, double wavelength, cw_error *err) {
    double radius = 0.0;
    for (size_t w = 0; w < s->tube_count; w++)
        radius = fmax(radius, s->tubes[w].radius);
    s->breadth = hypot(width_along(s, s->across[0]), width_along(s, s->across[1]));
    s->extent = hypot(s->breadth + 2.0 * radius, width_along(s, s->axis));
    if (s->extent > 300.0 * wavelength)
        return cw_fail(err, CW_ERR_INPUT,
                       "the wires%s spread over %.4g wavelengths and the limit is 300; check the "
                       "units of their positions and of the frequency",
                       s->antenna->ground ? " and their images" : "", s->extent / wavelength);
    return CW_OK;
}

/* Edges that differ by rounding alone become one, so that no sliver of a panel lies between. */
static double snap(const cw_wire_structure *s, size_t tube, double place, size_t metal_count) {
    const double length = s->tubes[tube].length, slack = 2.0 * ROUNDING * length;
    if (place <= slack || place >= length - slack)
        return place <= slack ? 0.0 : length;
    for (size_t i = 0; i < s->gap_count + metal_count; i++) {
        const cw_stretch *known = i < s->gap_count ? &s->gaps[i] : &s->metals[i - s->gap_count];
        if (known->tube == tube && fabs(place - known->low) <= slack)
            return known->low;
        if (known->tube == tube && fabs(place - known->high) <= slack)
            return known->high;
    }
    return place;
}

static cw_stretch stretch_of(const cw_wire_structure *s, const cw_wire_span *span,
                             size_t metal_count) {
    const cw_tube *tube = &s->tubes[span->wire];
    const double middle = 0.5 * tube->length + tube->sense * span->at;
    return (cw_stretch){.tube = span->wire,
                        .low = snap(s, span->wire, middle - 0.5 * span->width, metal_count),
                        .high = snap(s, span->wire, middle + 0.5 * span->width, metal_count),
                        .sense = span->reversed ? -tube->sense : tube->sense};
}

static size_t find_or_add_gap(cw_wire_structure *s, const cw_wire_span *span) {
    const cw_stretch gap = stretch_of(s, span, 0);
    for (size_t g = 0; g < s->gap_count; g++)
        if (s->gaps[g].tube == gap.tube && s->gaps[g].low == gap.low && s->gaps[g].high == gap.high)
            return g;
    s->gaps[s->gap_count] = gap;
    return s->gap_count++;
}

/* Gaps that overlap in part would be in series, which is never what was meant. */
static cw_status place_gap(cw_wire_structure *s, const cw_wire_span *span, size_t *index,
                           cw_error *err) {
    *index = find_or_add_gap(s, span);
    const cw_stretch *gap = &s->gaps[*index];
    for (size_t g = 0; g < s->gap_count; g++)
        if (g != *index && s->gaps[g].tube == gap->tube && s->gaps[g].low < gap->high &&
            gap->low < s->gaps[g].high)
            return cw_fail(err, CW_ERR_INPUT,
                           "this gap overlaps another on %s; give both the same place and width, "
                           "or move them apart",
                           s->antenna->wires.items[gap->tube].name);
    return CW_OK;
}

static cw_status place_parts(cw_wire_structure *s, size_t *origin, cw_error *err) {
    const cw_antenna *antenna = s->antenna;
    for (size_t i = 0; i < antenna->feeds.count; i++) {
        *origin = antenna->feeds.items[i].origin;
        CW_TRY(place_gap(s, &antenna->feeds.items[i].gap, &s->feed_gaps[i], err));
        if (s->feed_gaps[i] != i)
            return cw_fail(err, CW_ERR_INPUT, "two feeds share one gap; remove one of them");
    }
    for (size_t i = 0; i < antenna->loads.count; i++) {
        *origin = antenna->loads.items[i].origin;
        CW_TRY(place_gap(s, &antenna->loads.items[i].gap, &s->load_gaps[i], err));
    }
    for (size_t i = 0; i < 2 * antenna->lines.count; i++) {
        const cw_wire_line *line = &antenna->lines.items[i / 2];
        *origin = line->origin;
        CW_TRY(place_gap(s, &line->ends[i % 2], &s->line_gaps[i], err));
        if (i % 2 && s->line_gaps[i] == s->line_gaps[i - 1] && line->length == 0.0)
            return cw_fail(err, CW_ERR_INPUT,
                           "the line starts and ends on one gap; give it a length or another end");
    }
    for (size_t i = 0; i < antenna->metals.count; i++)
        s->metals[i] = stretch_of(s, &antenna->metals.items[i].span, i);
    return CW_OK;
}

cw_status cw_wire_structure_create(const cw_antenna *antenna, cw_wire_structure *s, size_t *origin,
                                   cw_error *err) {
    *s = (cw_wire_structure){.antenna = antenna, .tube_count = antenna->wires.count};
    CW_TRY(cw_antenna_validate(antenna, origin, err));
    const size_t ends = 2 * antenna->lines.count;
    s->tubes = CW_NEW(cw_tube, s->tube_count);
    s->gaps = CW_NEW(cw_stretch, antenna->feeds.count + antenna->loads.count + ends);
    s->metals = CW_NEW(cw_stretch, antenna->metals.count);
    s->feed_gaps = CW_NEW(size_t, antenna->feeds.count);
    s->load_gaps = CW_NEW(size_t, antenna->loads.count);
    s->line_gaps = CW_NEW(size_t, ends);
    if (!s->tubes || !s->gaps || !s->metals || !s->feed_gaps || !s->load_gaps || !s->line_gaps)
        return cw_fail_memory(err);
    const double wavelength = cw_antenna_shortest_wavelength(antenna);
    CW_TRY(choose_axis(s, origin, err));
    CW_TRY(lay_tubes(s, origin, err));
    CW_TRY(check_pairs(s, origin, err));
    CW_TRY(place_parts(s, origin, err));
    *origin = 0;
    warn_if_just_off_ground(s);
    warn_if_just_apart(s);
    warn_if_fat(s, wavelength);
    return measure(s, wavelength, err);
}

void cw_wire_structure_release(cw_wire_structure *s) {
    free(s->tubes);
    free(s->gaps);
    free(s->metals);
    free(s->feed_gaps);
    free(s->load_gaps);
    free(s->line_gaps);
    *s = (cw_wire_structure){0};
}
