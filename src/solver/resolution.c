#include "solver/resolution.h"

#include "base/memory.h"
#include "geometry/panel_tree.h"
#include "geometry/tally.h"

/* The share of the tolerance at which the panels aim, so that the first estimate usually passes. */
static const double aim = 0.1;

/* The last Legendre terms of the solution are an error close to the boundary. Further off, only
 * this share of them shows; much more if the equation differentiates the solution. */
static const double far_share = 3e-3, hypersingular_far_share = 0.3;

enum { CROWD = 32, WORTH_TUNING = 800, SURFACE_DEPTH = 4, MOST_DEPTH = 200 };

/* The largest k times half a panel's length. A wave's Legendre terms fall like Bessel functions:
 * the panel must hold the wave, and Gauss's rule must integrate its product with the kernel. */
static double largest_phase(size_t order, double tail, double error) {
    double low = 0, high = (double)order;
    for (int step = 0; step < 20; step++) {
        const double phase = (low + high) / 2;
        if (jn((int)order, phase) < tail && jn(2 * (int)order, 2 * phase) < error)
            low = phase;
        else
            high = phase;
    }
    return fmax(low, 1e-6);
}

static double guess_unknowns(const cw_media *media, size_t order, double phase) {
    double unknowns = 0;
    for (size_t c = 0; c < media->layout->curve_count; c++) {
        const cw_placed_curve *placed = &media->layout->curves[c];
        double for_stars = 0;
        for (size_t j = 0; j < placed->curve.piece_count; j++)
            for_stars += cw_joint_is_singular(&placed->curve, j) ? 4 : 0;
        const double for_wave = media->equations[c].wavenumber * placed->length / (2 * phase);
        /* Corners cost more than their unknowns, and steeply so with the order. */
        const double panels = hypot(for_wave, 8 + for_stars * (1 + (double)order / 48));
        unknowns += panels * (double)(order * media->equations[c].unknowns);
    }
    return unknowns;
}

static size_t least_order(const cw_layout *layout, double error) {
    /* A star's inner panels must hold a field that is singular one panel length away. Among many
     * smooth bodies, what counts is few unknowns on each. */
    bool crowd = layout->curve_count >= CROWD;
    for (size_t c = 0; c < layout->curve_count && crowd; c++)
        crowd = layout->curves[c].curve.piece_count == 1 &&
                !cw_joint_is_singular(&layout->curves[c].curve, 0);
    return 2 * (size_t)ceil(fmax(4, (crowd ? 0.4 : 0.575) * -log10(error) + 1));
}

static size_t choose_order(const cw_media *media, const cw_mesh_goal *goal) {
    const size_t least = least_order(media->layout, goal->tolerance);
    const size_t candidates[] = {least, 16, 20, 24, 32, 40, 48};
    size_t best = least;
    double fewest = INFINITY;
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        const size_t order = candidates[i];
        const double unknowns =
            guess_unknowns(media, order, largest_phase(order, goal->tail, goal->tolerance));
        if (order >= least && unknowns < 0.98 * fewest) {
            fewest = unknowns;
            best = order;
        }
    }
    return best;
}

static bool any_point_is_close(const cw_media *media, const cw_request *request) {
    cw_complex low = CMPLX(INFINITY, INFINITY), high = -low;
    for (size_t c = 0; c < media->layout->curve_count; c++) {
        const cw_placed_curve *placed = &media->layout->curves[c];
        const double margin = fmin(placed->length / 10, 20 / media->equations[c].wavenumber);
        low = CMPLX(fmin(creal(low), creal(placed->low) - margin),
                    fmin(cimag(low), cimag(placed->low) - margin));
        high = CMPLX(fmax(creal(high), creal(placed->high) + margin),
                     fmax(cimag(high), cimag(placed->high) + margin));
    }
    for (size_t i = 0; i < request->point_count; i++) {
        const cw_complex point = request->points[i];
        if (creal(point) > creal(low) && creal(point) < creal(high) && cimag(point) > cimag(low) &&
            cimag(point) < cimag(high))
            return true;
    }
    return false;
}

static double share_seen_afar(const cw_media *media) {
    for (size_t c = 0; c < media->layout->curve_count; c++)
        if (cw_equation_is_hypersingular(&media->equations[c]))
            return hypersingular_far_share;
    return far_share;
}

cw_status cw_resolution_start(const cw_problem *problem, const cw_media *media,
                              const cw_request *request, cw_resolution *resolution, cw_error *err) {
    const size_t curves = media->layout->curve_count;
    const double error = aim * fmin(problem->tolerance, 1e-3);
    *resolution = (cw_resolution){.inner_tolerance = fmax(error / 10, 1e-15),
                                  .per_curve = CW_NEW(double, 2 * curves)};
    if (!resolution->per_curve)
        return cw_fail_memory(err);
    double *longest = resolution->per_curve, *wavenumber = longest + curves;
    cw_mesh_goal *goal = &resolution->goal;
    *goal = (cw_mesh_goal){.longest = longest, .wavenumber = wavenumber, .tolerance = error};
    goal->tail =
        any_point_is_close(media, request) ? error : fmin(error / share_seen_afar(media), 1e-3);
    goal->order = problem->order > 0 ? (size_t)problem->order : choose_order(media, goal);
    goal->most_panels = cw_min_size(CW_MOST_UNKNOWNS / goal->order, CW_MOST_PANELS);
    resolution->order = goal->order;
    const double phase = largest_phase(goal->order, goal->tail, error);
    for (size_t c = 0; c < curves; c++) {
        const cw_placed_curve *placed = &media->layout->curves[c];
        const cw_equation *equation = &media->equations[c];
        if (equation->unknowns == 0)
            continue;
        wavenumber[c] = equation->wavenumber;
        longest[c] = problem->panels > 0
                         ? placed->length / problem->panels * (1 + 1e-4)
                         : fmin(2 * phase / equation->wavenumber, placed->length / 2.99);
    }
    return cw_mesh_create(media->layout, goal, &resolution->mesh, err);
}

/* Halving many panels costs more than starting from slightly shorter ones. */
static cw_status try_shorter_panels(cw_resolution *resolution, const cw_mesh_goal *goal,
                                    cw_error *err) {
    const cw_layout *layout = resolution->mesh.layout;
    double *longest = cw_duplicate(goal->longest, layout->curve_count, sizeof *longest);
    cw_status status = longest ? CW_OK : cw_fail_memory(err);
    cw_mesh_goal shorter = *goal;
    shorter.longest = longest;
    for (bool promising = true; promising && status == CW_OK;) {
        for (size_t c = 0; c < layout->curve_count; c++)
            longest[c] *= 0.87;
        cw_mesh mesh;
        status = cw_mesh_create(layout, &shorter, &mesh, err);
        const size_t unsplit = mesh.count;
        promising = status == CW_OK && unsplit < resolution->mesh.count;
        if (promising)
            status = cw_mesh_resolve(&mesh, &shorter, err);
        promising = promising && 10 * mesh.count > 11 * unsplit &&
                    longest[mesh.spans[0].curve] > 0.55 * goal->longest[mesh.spans[0].curve];
        if (status == CW_OK && mesh.count < resolution->mesh.count) {
            cw_mesh_release(&resolution->mesh);
            resolution->mesh = mesh;
        } else {
            cw_mesh_release(&mesh);
        }
    }
    free(longest);
    return status == CW_ERR_INPUT ? CW_OK : status;
}

cw_status cw_resolution_adapt(cw_resolution *resolution, const cw_problem *problem,
                              const cw_request *request, cw_error *err) {
    if (problem->panels > 0)
        return CW_OK;
    cw_complex *sources = CW_NEW(cw_complex, request->wave_count);
    if (!sources)
        return cw_fail_memory(err);
    cw_mesh_goal goal = resolution->goal;
    goal.sources = sources;
    for (size_t w = 0; w < request->wave_count; w++)
        if (request->waves[w].kind == CW_WAVE_LINE)
            sources[goal.source_count++] = request->waves[w].position;
    const size_t unsplit = resolution->mesh.count;
    cw_status status = cw_mesh_resolve(&resolution->mesh, &goal, err);
    const size_t count = resolution->mesh.count;
    if (status == CW_OK && !resolution->adapted && count * goal.order > WORTH_TUNING &&
        10 * count > 11 * unsplit && count <= 2 * unsplit)
        status = try_shorter_panels(resolution, &goal, err);
    resolution->adapted = true;
    free(sources);
    return status;
}

cw_status cw_resolution_refine(cw_resolution *resolution, const cw_problem *problem, double excess,
                               const double *indicators, cw_error *err) {
    cw_mesh *mesh = &resolution->mesh;
    bool *marked = CW_NEW(bool, mesh->count);
    if (!marked)
        return cw_fail_memory(err);
    double worst = 0;
    for (size_t i = 0; indicators && i < mesh->count; i++)
        worst = fmax(worst, indicators[i]);
    size_t count = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        marked[i] = !indicators || indicators[i] >= worst * fmax(0.2 / excess, 1e-3);
        count += marked[i];
    }
    /* Where most panels fall short, more nodes on each are cheaper than twice the panels. */
    const size_t room = problem->order > 0 ? 0 : CW_MOST_ORDER - resolution->order;
    const bool split = !indicators || 2 * count <= mesh->count || room == 0 || excess > 1e4;
    const size_t more = !indicators ? 0 : split ? 2 : 2 * (size_t)ceil(1 + log10(excess));
    resolution->refinements++;
    resolution->order += cw_min_size(room, more);
    resolution->inner_tolerance = fmax(resolution->inner_tolerance / fmin(3 * excess, 1e3), 1e-15);
    const cw_status status = split ? cw_mesh_split(mesh, marked, err) : CW_OK;
    free(marked);
    return status;
}

double cw_resolution_phase(const cw_resolution *resolution) {
    double phase = 0;
    for (size_t c = 0; c < resolution->mesh.layout->curve_count; c++)
        phase = fmax(phase, resolution->goal.wavenumber[c] * resolution->goal.longest[c] / 2);
    return phase;
}

size_t cw_resolution_unknowns(const cw_resolution *resolution, const cw_media *media) {
    size_t per_node = 0;
    for (size_t i = 0; i < resolution->mesh.count; i++)
        per_node += media->equations[resolution->mesh.spans[i].curve].unknowns;
    return per_node * resolution->order;
}

typedef struct {
    const cw_mesh *mesh;
    const cw_panel *inner; /* the first inner panel of each star */
    cw_complex point;
    size_t *depths;
} depth_survey;

/* The innermost panel holds only a projection, so it must be far from the point for its size. */
static void deepen(void *context, size_t index) {
    const depth_survey *s = context;
    const cw_star *star = &s->mesh->stars[index];
    const cw_panel *inner = &s->inner[index];
    const double distance = cabs(s->point - inner->ends[star->end[0]].anchor);
    const double depth = fmin(MOST_DEPTH, ceil(log2(4 * inner->length / distance)));
    if (depth > (double)s->depths[index])
        s->depths[index] = (size_t)depth;
}

static bool deepen_for_points(const cw_resolution *resolution, const cw_request *request,
                              size_t *depths) {
    const cw_mesh *mesh = &resolution->mesh;
    const cw_basis *basis = cw_basis_of_order(resolution->order);
    cw_panel *panels = basis ? cw_mesh_panels(mesh, basis) : NULL;
    if (!panels)
        return false;
    for (size_t s = 0; s < mesh->star_count; s++)
        panels[s] = panels[mesh->stars[s].inner[0]];
    cw_panel_tree *tree = cw_panel_tree_create(panels, mesh->star_count, 9);
    const bool made = tree != NULL;
    for (size_t i = 0; made && i < request->point_count; i++)
        cw_panel_tree_visit(tree, request->points[i], 0, deepen,
                            &(depth_survey){mesh, panels, request->points[i], depths});
    free(tree);
    free(panels);
    return made;
}

size_t *cw_resolution_depths(const cw_resolution *resolution, const cw_request *request) {
    const size_t count = resolution->mesh.star_count;
    size_t *depths = CW_NEW(size_t, count);
    if (!depths || request->wave_count == 0)
        return depths;
    for (size_t s = 0; s < count; s++)
        depths[s] = request->surface ? SURFACE_DEPTH : 0;
    if (count > 0 && request->point_count > 0 && !deepen_for_points(resolution, request, depths)) {
        free(depths);
        return NULL;
    }
    return depths;
}

void cw_resolution_release(cw_resolution *resolution) {
    cw_mesh_release(&resolution->mesh);
    free(resolution->per_curve);
    *resolution = (cw_resolution){0};
}
