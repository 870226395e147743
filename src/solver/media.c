#include "solver/media.h"

#include "base/memory.h"

#include <string.h>

static size_t region_outside(const cw_media *media, size_t curve) {
    const size_t parent = media->layout->curves[curve].parent;
    return parent == CW_NO_CURVE ? CW_OUTER_REGION : media->inside[parent];
}

/* A hole holds whatever surrounds its body. */
static cw_region medium_inside(const cw_media *media, const cw_problem *problem, size_t curve) {
    const cw_placed_curve *curves = media->layout->curves;
    if (curves[curve].hole) {
        size_t rim = curves[curve].parent;
        while (curves[rim].body != curves[curve].body)
            rim = curves[rim].parent;
        return media->regions[region_outside(media, rim)];
    }
    const cw_material *material = &problem->materials[curves[curve].body];
    if (material->wall != CW_WALL_PENETRABLE)
        return (cw_region){.solid = true};
    return (cw_region){.k = material->index * problem->wavenumber, .density = material->density};
}

/* The curve's parent has been placed already. */
static cw_status place_curve(cw_media *media, const cw_problem *problem, size_t curve,
                             cw_error *err) {
    const cw_placed_curve *placed = &media->layout->curves[curve];
    const cw_wall wall = problem->materials[placed->body].wall;
    const size_t outside = region_outside(media, curve);
    const cw_region *around = &media->regions[outside];
    if (around->solid &&
        (!placed->hole || media->layout->curves[placed->parent].body != placed->body))
        return cw_fail(err, CW_ERR_INPUT,
                       "a curve of body %zu lies inside the impenetrable body %zu, where there is "
                       "no field; move it, or make the outer body penetrable",
                       placed->body + 1, media->layout->curves[placed->parent].body + 1);
    media->inside[curve] = outside;
    if (!placed->curve.closed) {
        if (wall == CW_WALL_SOFT || wall == CW_WALL_HARD)
            return CW_OK;
        return cw_fail(err, CW_ERR_INPUT,
                       "body %zu is an open curve, which has no inside; close it, or make it soft, "
                       "hard or pec",
                       placed->body + 1);
    }
    const cw_region within = medium_inside(media, problem, curve);
    /* Like media on both sides are one region, and the curve between them scatters nothing. But a
     * source inside it is incident only there, as it is with the least contrast. */
    if (media->holds_source[curve] || within.solid || around->solid || within.k != around->k ||
        within.density != around->density) {
        media->inside[curve] = curve + 1;
        media->regions[curve + 1] = within;
    }
    return CW_OK;
}

static cw_status place_with_ancestors(cw_media *media, const cw_problem *problem, size_t curve,
                                      cw_error *err) {
    while (media->inside[curve] == CW_NO_CURVE) {
        size_t top = curve;
        for (size_t up = media->layout->curves[top].parent;
             up != CW_NO_CURVE && media->inside[up] == CW_NO_CURVE;
             up = media->layout->curves[top].parent)
            top = up;
        CW_TRY(place_curve(media, problem, top, err));
    }
    return CW_OK;
}

static bool absorbs(const cw_material *material) {
    if (material->wall == CW_WALL_IMPEDANCE)
        return creal(material->admittance) != 0;
    return material->wall == CW_WALL_PENETRABLE &&
           (cimag(material->density) != 0 || creal(material->index) * cimag(material->index) != 0);
}

static cw_status place_curves(cw_media *media, const cw_problem *problem, cw_error *err) {
    const size_t count = problem->layout->curve_count;
    memset(media->regions, 0, (count + 1) * sizeof *media->regions);
    media->regions[CW_OUTER_REGION] = (cw_region){.k = problem->wavenumber, .density = 1};
    for (size_t c = 0; c < count; c++)
        media->inside[c] = CW_NO_CURVE;
    for (size_t c = 0; c < count; c++)
        CW_TRY(place_with_ancestors(media, problem, c, err));
    return CW_OK;
}

cw_status cw_media_create(const cw_problem *problem, cw_media *media, cw_error *err) {
    const size_t count = problem->layout->curve_count;
    *media = (cw_media){.layout = problem->layout,
                        .regions = CW_NEW(cw_region, count + 1),
                        .inside = CW_NEW(size_t, count),
                        .holds_source = CW_NEW(bool, count),
                        .equations = CW_NEW(cw_equation, count)};
    if (!media->regions || !media->inside || !media->holds_source || !media->equations)
        return cw_fail_memory(err);
    CW_TRY(place_curves(media, problem, err));
    for (size_t b = 0; b < problem->layout->body_count; b++)
        media->lossy = media->lossy || absorbs(&problem->materials[b]);
    return CW_OK;
}

/* An inverse length that balances u against du/dn, and stays finite as k goes to 0. */
static double coupling_strength(const cw_placed_curve *placed, double wavenumber) {
    return fmax(wavenumber, 2 / cabs(placed->high - placed->low));
}

static cw_equation open_equation(const cw_placed_curve *placed, cw_wall wall, size_t region,
                                 double wavenumber) {
    const double eta = coupling_strength(placed, wavenumber);
    cw_side side = {.region = region, .sign = 1};
    if (wall == CW_WALL_SOFT) {
        side.charge[0] = -eta;
        side.value[0] = 1;
    } else {
        side.dipole[0] = 1;
        side.slope[0] = 1 / eta;
    }
    return (cw_equation){1, 1, {side}, {0}, wavenumber, true};
}

/* Burton and Miller's combination, which no interior resonance can make singular. */
static cw_equation wall_equation(const cw_placed_curve *placed, const cw_material *material,
                                 double outer_k, size_t region, double sign, double wavenumber) {
    const double eta = coupling_strength(placed, wavenumber);
    cw_side side = {.region = region, .sign = sign, .value = {1}, .slope = {sign * CW_I / eta}};
    cw_complex u = 1, derivative = 0;
    if (material->wall == CW_WALL_SOFT) {
        u = 0;
        derivative = -sign * CW_I * eta;
    } else {
        if (material->wall == CW_WALL_IMPEDANCE)
            derivative = -sign * CW_I * outer_k * material->admittance;
        /* By Faber and Krahn, nothing of this area resonates below k^2 A = 18. Well under that
         * the hypersingular part only costs digits. */
        if (sign > 0 && wavenumber * wavenumber * placed->area < 6)
            side.slope[0] = 0;
    }
    side.dipole[0] = sign * u;
    side.charge[0] = -sign * derivative;
    const cw_complex diagonal = (side.value[0] * u + side.slope[0] * derivative) / 2;
    return (cw_equation){1, 1, {side}, {diagonal}, wavenumber, false};
}

/* Mueller's equations for u and du/dn / (eta density): the hypersingular parts cancel. */
static cw_equation interface_equation(const cw_media *media, size_t curve, size_t outside) {
    const cw_region *regions[2] = {&media->regions[outside], &media->regions[media->inside[curve]]};
    const double wavenumber = fmax(cabs(regions[0]->k), cabs(regions[1]->k));
    const double eta = coupling_strength(&media->layout->curves[curve], wavenumber);
    const double mean_density = (cabs(regions[0]->density) + cabs(regions[1]->density)) / 2;
    cw_equation equation = {.unknowns = 2, .side_count = 2, .wavenumber = wavenumber};
    for (size_t s = 0; s < 2; s++) {
        const double sign = s ? -1 : 1;
        const cw_complex share = regions[s]->density / mean_density;
        equation.sides[s] = (cw_side){.region = s ? media->inside[curve] : outside,
                                      .sign = sign,
                                      .dipole = {sign, 0},
                                      .charge = {0, -sign * eta * share},
                                      .value = {1, 0},
                                      .slope = {0, 1 / eta}};
        equation.diagonal[0] += 0.5;
        equation.diagonal[1] += share / 2;
    }
    return equation;
}

static cw_equation equation_of(const cw_media *media, const cw_problem *problem, size_t curve) {
    const cw_placed_curve *placed = &media->layout->curves[curve];
    const cw_material *material = &problem->materials[placed->body];
    const size_t outside = region_outside(media, curve), inside = media->inside[curve];
    const size_t lit = media->regions[outside].lit ? outside : inside;
    if (!media->regions[lit].lit || (placed->curve.closed && inside == outside))
        return (cw_equation){0};
    const double wavenumber = cabs(media->regions[lit].k);
    if (!placed->curve.closed)
        return open_equation(placed, material->wall, lit, wavenumber);
    if (material->wall == CW_WALL_PENETRABLE)
        return interface_equation(media, curve, outside);
    return wall_equation(placed, material, problem->wavenumber, lit, lit == outside ? 1 : -1,
                         wavenumber);
}

static void spread_light(cw_media *media) {
    for (bool spreading = true; spreading;) {
        spreading = false;
        for (size_t c = 0; c < media->layout->curve_count; c++) {
            cw_region *a = &media->regions[region_outside(media, c)];
            cw_region *b = &media->regions[media->inside[c]];
            if (!a->solid && !b->solid && a->lit != b->lit)
                a->lit = b->lit = spreading = true;
        }
    }
}

/* Lays the regions out anew, all dark, if the request changes which like media stay apart. */
static cw_status part_round_sources(cw_media *media, const cw_problem *problem,
                                    const cw_request *request, cw_error *err) {
    const size_t count = media->layout->curve_count;
    bool *wanted = CW_NEW(bool, count);
    if (!wanted)
        return cw_fail_memory(err);
    for (size_t w = 0; w < request->wave_count; w++) {
        const cw_wave *wave = &request->waves[w];
        const size_t curve = wave->kind == CW_WAVE_LINE
                                 ? cw_layout_locate(media->layout, wave->position)
                                 : CW_NO_CURVE;
        if (curve != CW_NO_CURVE)
            wanted[curve] = media->holds_source[curve] || media->inside[curve] != curve + 1;
    }
    const bool same = memcmp(wanted, media->holds_source, count * sizeof *wanted) == 0;
    free(media->holds_source);
    media->holds_source = wanted;
    return same ? CW_OK : place_curves(media, problem, err);
}

cw_status cw_media_light(cw_media *media, const cw_problem *problem, const cw_request *request,
                         bool *changed, cw_error *err) {
    for (size_t w = 0; w < request->wave_count; w++) {
        const cw_wave *wave = &request->waves[w];
        if (media->regions[cw_media_region_of_wave(media, wave)].solid)
            return cw_fail(err, CW_ERR_INPUT,
                           "the line source at (%g, %g) lies inside an impenetrable body; move it",
                           creal(wave->position), cimag(wave->position));
    }
    CW_TRY(part_round_sources(media, problem, request, err));
    *changed = !media->regions[CW_OUTER_REGION].lit;
    media->regions[CW_OUTER_REGION].lit = true;
    for (size_t w = 0; w < request->wave_count; w++) {
        cw_region *region = &media->regions[cw_media_region_of_wave(media, &request->waves[w])];
        *changed = *changed || !region->lit;
        region->lit = true;
    }
    spread_light(media);
    for (size_t c = 0; c < media->layout->curve_count; c++)
        media->equations[c] = equation_of(media, problem, c);
    return CW_OK;
}

size_t cw_media_region_at(const cw_media *media, cw_complex point) {
    const size_t curve = cw_layout_locate(media->layout, point);
    return curve == CW_NO_CURVE ? CW_OUTER_REGION : media->inside[curve];
}

size_t cw_media_region_of_wave(const cw_media *media, const cw_wave *wave) {
    return wave->kind == CW_WAVE_LINE ? cw_media_region_at(media, wave->position) : CW_OUTER_REGION;
}

const cw_side *cw_equation_side(const cw_equation *equation, size_t region) {
    for (size_t s = 0; s < equation->side_count; s++)
        if (equation->sides[s].region == region)
            return &equation->sides[s];
    return NULL;
}

void cw_media_release(cw_media *media) {
    free(media->regions);
    free(media->inside);
    free(media->holds_source);
    free(media->equations);
    *media = (cw_media){0};
}
