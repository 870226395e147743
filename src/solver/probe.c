#include "solver/probe.h"

#include "base/memory.h"
#include "solver/field_point.h"

enum { MOST_ANGLES = 720, MOST_POINTS = 600 };

/* Appends up to `most` of first .. first + count - 1, spread evenly from end to end. */
static size_t spread(size_t first, size_t count, size_t most, size_t *indices) {
    const size_t taken = cw_min_size(count, most);
    for (size_t i = 0; i < taken; i++)
        indices[i] = first + (taken > 1 ? i * (count - 1) / (taken - 1) : 0);
    return taken;
}

/* fmax passes over the NaN inside bodies. */
static double peak(size_t count, const cw_complex *values) {
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, cw_abs2(values[i]));
    return sqrt(largest);
}

static size_t weakest_wave(const cw_request *request, const cw_answer *answer) {
    size_t weakest = 0;
    double least = INFINITY;
    for (size_t w = 0; w < request->wave_count; w++) {
        const double size =
            peak(request->angle_count, answer->far_field + w * request->angle_count);
        if (size < least) {
            least = size;
            weakest = w;
        }
    }
    return weakest;
}

typedef struct {
    double distance;
    size_t index;
} ranked;

static int by_distance(const void *a, const void *b) {
    const double first = ((const ranked *)a)->distance, second = ((const ranked *)b)->distance;
    return (first > second) - (first < second);
}

typedef struct {
    const cw_grid *grid;
    cw_place point;
    double ellipse;
} proximity;

static void note_panel(void *context, size_t panel) {
    proximity *p = context;
    p->ellipse = fmin(p->ellipse, cw_panel_ellipse(&p->grid->panels[panel], p->point));
}

static cw_status add_closest_points(const cw_grid *grid, const cw_request *request,
                                    const cw_answer *answer, cw_probe *probe, cw_error *err) {
    cw_panel_tree *tree = cw_panel_tree_create(grid->panels, grid->panel_count, 1.1);
    ranked *close = CW_NEW(ranked, request->point_count);
    const cw_status status = tree && close ? CW_OK : cw_fail_memory(err);
    size_t count = 0;
    for (size_t i = 0; i < request->point_count && status == CW_OK; i++) {
        proximity p = {grid, {request->points[i], 0}, INFINITY};
        if (isfinite(creal(answer->scattered[i])))
            cw_panel_tree_visit(tree, request->points[i], 0, note_panel, &p);
        if (isfinite(p.ellipse))
            close[count++] = (ranked){p.ellipse, i};
    }
    if (count > 0)
        qsort(close, count, sizeof *close, by_distance);
    for (size_t i = 0; i < cw_min_size(count, MOST_POINTS); i++)
        probe->point_indices[probe->request.point_count++] = close[i].index;
    free(tree);
    free(close);
    return status;
}

cw_status cw_probe_choose(const cw_operator *matrix, const cw_request *request,
                          const cw_solutions *solutions, const cw_answer *answer, size_t most,
                          cw_probe *probe, cw_error *err) {
    *probe = (cw_probe){.angles = CW_NEW(double, MOST_ANGLES),
                        .points = CW_NEW(cw_complex, 2 * (size_t)MOST_POINTS),
                        .angle_indices = CW_NEW(size_t, MOST_ANGLES),
                        .point_indices = CW_NEW(size_t, 2 * (size_t)MOST_POINTS)};
    if (!probe->angles || !probe->points || !probe->angle_indices || !probe->point_indices)
        return cw_fail_memory(err);
    cw_request *part = &probe->request;
    *part = (cw_request){.waves = probe->waves, .angles = probe->angles, .points = probe->points};
    part->wave_count = spread(0, request->wave_count, most, probe->chosen);
    if (part->wave_count < request->wave_count)
        probe->chosen[part->wave_count++] = weakest_wave(request, answer);
    part->monostatic_count = spread(request->wave_count, request->monostatic_count, most,
                                    probe->chosen + part->wave_count);
    probe->count = part->wave_count + part->monostatic_count;
    for (size_t i = 0; i < probe->count; i++)
        probe->waves[i] = solutions->waves[probe->chosen[i]];
    part->angle_count = spread(0, request->angle_count, MOST_ANGLES, probe->angle_indices);
    for (size_t i = 0; i < part->angle_count; i++)
        probe->angles[i] = request->angles[probe->angle_indices[i]];
    part->point_count = spread(0, request->point_count, MOST_POINTS, probe->point_indices);
    if (part->point_count < request->point_count && request->wave_count > 0)
        CW_TRY(add_closest_points(&matrix->grid, request, answer, probe, err));
    for (size_t i = 0; i < part->point_count; i++)
        probe->points[i] = request->points[probe->point_indices[i]];
    return CW_OK;
}

static double largest_difference(size_t count, const size_t *indices, const cw_complex *whole,
                                 const cw_complex *part) {
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, cabs(whole[indices[i]] - part[i]));
    return largest;
}

static double relative(double difference, double size) {
    return difference > 0 ? difference / fmax(size, difference) : 0;
}

double cw_probe_compare(const cw_probe *probe, const cw_request *request, const cw_answer *answer,
                        const cw_answer *better) {
    const cw_request *part = &probe->request;
    double worst = 0;
    for (size_t i = 0; i < part->wave_count; i++) {
        const size_t w = probe->chosen[i], points = request->point_count;
        const cw_complex *far = answer->far_field + w * request->angle_count;
        const double far_gap = largest_difference(part->angle_count, probe->angle_indices, far,
                                                  better->far_field + i * part->angle_count);
        worst = fmax(worst, relative(far_gap, peak(request->angle_count, far)));
        const cw_complex *scattered = answer->scattered + w * points;
        const double near_gap =
            largest_difference(part->point_count, probe->point_indices, scattered,
                               better->scattered + i * part->point_count);
        worst = fmax(worst, relative(near_gap, peak(points, scattered)));
        const cw_complex *total = answer->total + w * points;
        const double total_gap = largest_difference(part->point_count, probe->point_indices, total,
                                                    better->total + i * part->point_count);
        worst = fmax(worst, relative(total_gap, peak(points, total)));
    }
    const double echo = peak(request->monostatic_count, answer->monostatic);
    /* A few angles may miss the worst, so their differences count threefold. */
    const double caution = part->monostatic_count < request->monostatic_count ? 3 : 1;
    for (size_t i = 0; i < part->monostatic_count; i++) {
        const size_t angle = probe->chosen[part->wave_count + i] - request->wave_count;
        worst =
            fmax(worst,
                 caution * relative(cabs(answer->monostatic[angle] - better->monostatic[i]), echo));
    }
    return worst;
}

void cw_probe_release(cw_probe *probe) {
    free(probe->angles);
    free(probe->points);
    free(probe->angle_indices);
    free(probe->point_indices);
}
