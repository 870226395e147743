#include "solver/grid.h"

#include "base/memory.h"
#include "base/vectorize.h"

static void place_nodes(cw_grid *grid, size_t index, cw_complex origin) {
    const cw_basis *basis = grid->basis;
    const cw_panel *panel = &grid->panels[index];
    for (size_t end = 0; end < 2; end++) {
        const size_t half = basis->order / 2, first = end ? half : 0;
        const size_t count = end ? basis->order - half : half;
        const double s = end ? 1 : -1;
        double offsets[CW_MAX_ORDER];
        for (size_t j = 0; j < count; j++)
            offsets[j] = basis->nodes[first + j] - s;
        cw_trace trace;
        cw_panel_trace(panel, s, count, offsets, &trace);
        for (size_t j = 0; j < count; j++) {
            const size_t node = index * basis->order + first + j;
            cw_place place = panel->ends[end];
            place.shift += CMPLX(trace.x[j], trace.y[j]);
            const cw_complex position = (place.anchor - origin) + place.shift;
            const double speed = sqrt(trace.vx[j] * trace.vx[j] + trace.vy[j] * trace.vy[j]);
            grid->places[node] = place;
            grid->x[node] = creal(position);
            grid->y[node] = cimag(position);
            grid->nx[node] = trace.vy[j] / speed;
            grid->ny[node] = -trace.vx[j] / speed;
            grid->weight[node] = basis->weights[first + j] * speed;
        }
    }
}

cw_status cw_grid_create(const cw_media *media, const cw_basis *basis, cw_panel *panels,
                         size_t panel_count, cw_complex origin, cw_grid *grid, cw_error *err) {
    const size_t nodes = panel_count * basis->order;
    *grid = (cw_grid){.media = media,
                      .basis = basis,
                      .panel_count = panel_count,
                      .node_count = nodes,
                      .panels = panels,
                      .first = CW_NEW(size_t, panel_count + 1),
                      .places = CW_NEW(cw_place, nodes),
                      .x = CW_NEW(double, 5 * nodes)};
    if (!panels || !grid->first || !grid->places || !grid->x) {
        cw_grid_release(grid);
        return cw_fail_memory(err);
    }
    grid->y = grid->x + nodes;
    grid->nx = grid->y + nodes;
    grid->ny = grid->nx + nodes;
    grid->weight = grid->ny + nodes;
    for (size_t i = 0; i < panel_count; i++) {
        grid->first[i + 1] = grid->first[i] + basis->order * cw_grid_equation(grid, i)->unknowns;
        place_nodes(grid, i, origin);
    }
    grid->unknowns = grid->first[panel_count];
    return CW_OK;
}

void cw_grid_release(cw_grid *grid) {
    free(grid->panels);
    free(grid->first);
    free(grid->places);
    free(grid->x);
    *grid = (cw_grid){0};
}

size_t cw_grid_panel_of_unknown(const cw_grid *grid, size_t unknown) {
    size_t low = 0, high = grid->panel_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (grid->first[middle] <= unknown)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void cw_grid_transfer_add(const cw_grid *from, const cw_complex *in, const cw_grid *to,
                          cw_complex *out, size_t count) {
    const size_t terms = cw_min_size(from->basis->order, to->basis->order);
#pragma omp parallel for collapse(2) if (count * from->unknowns > 4000)
    for (size_t v = 0; v < count; v++) {
        for (size_t panel = 0; panel < from->panel_count; panel++) {
            const size_t stride = cw_grid_equation(from, panel)->unknowns;
            for (size_t c = 0; c < stride; c++) {
                cw_complex coefficients[CW_MAX_ORDER], values[CW_MAX_ORDER];
                cw_basis_analyse(from->basis, in + v * from->unknowns + from->first[panel] + c,
                                 stride, coefficients);
                cw_basis_synthesise(to->basis, coefficients, terms, values, 1);
                for (size_t j = 0; j < to->basis->order; j++)
                    out[v * to->unknowns + to->first[panel] + j * stride + c] += values[j];
            }
        }
    }
}

/* Consecutive nodes of one curve. */
typedef struct {
    size_t curve, node, count, unknown, per_node;
} run;

/* The run that holds `unknown` and stops by `end`. */
static run run_from(const cw_grid *grid, size_t unknown, size_t end, size_t most_nodes) {
    const size_t panel = cw_grid_panel_of_unknown(grid, unknown);
    const size_t per_node = cw_grid_equation(grid, panel)->unknowns;
    const size_t skipped = (unknown - grid->first[panel]) / per_node;
    run r = {grid->panels[panel].curve, panel * grid->basis->order + skipped, 0,
             grid->first[panel] + skipped * per_node, per_node};
    end = cw_min_size(end, r.unknown + most_nodes * per_node);
    size_t next = panel + 1;
    while (grid->first[next] < end && grid->panels[next].curve == r.curve)
        next++;
    r.count = (cw_min_size(end, grid->first[next]) - r.unknown + per_node - 1) / per_node;
    return r;
}

CW_VECTORIZED static void append_pairs(const cw_grid *grid, const run *targets, const cw_grid *from,
                                       size_t source, cw_pairs *restrict pairs) {
    const size_t at = pairs->count, count = targets->count;
    const double x = from->x[source], y = from->y[source], weight = from->weight[source];
    const double nx = from->nx[source], ny = from->ny[source];
    const double *xs = grid->x + targets->node, *ys = grid->y + targets->node;
    const double *nxs = grid->nx + targets->node, *nys = grid->ny + targets->node;
#pragma omp simd
    for (size_t n = 0; n < count; n++) {
        pairs->dx[at + n] = xs[n] - x;
        pairs->dy[at + n] = ys[n] - y;
        pairs->target_nx[at + n] = nxs[n];
        pairs->target_ny[at + n] = nys[n];
        pairs->source_nx[at + n] = nx;
        pairs->source_ny[at + n] = ny;
        pairs->weight[at + n] = weight;
    }
    pairs->count += count;
}

typedef struct {
    size_t row, rows, column, columns, stride;
    cw_complex *block;
} window;

CW_VECTORIZED static void store_column(const window *w, const run *targets,
                                       const cw_entries *entries, size_t j, size_t at,
                                       cw_complex *column) {
    const size_t count = targets->count;
    if (targets->per_node == 1) {
        double *restrict out = (double *)(column + (targets->unknown - w->row));
        const double *re = entries->re[0][j] + at, *im = entries->im[0][j] + at;
#pragma omp simd
        for (size_t n = 0; n < count; n++) {
            out[2 * n] = re[n];
            out[2 * n + 1] = im[n];
        }
        return;
    }
    for (size_t n = 0; n < 2 * count; n++) {
        /* A window may cut between the two unknowns of a node; the difference then wraps round. */
        const size_t row = targets->unknown + n - w->row;
        if (row < w->rows)
            column[row] =
                CMPLX(entries->re[n % 2][j][at + n / 2], entries->im[n % 2][j][at + n / 2]);
    }
}

static void fill_runs(const cw_grid *grid, const cw_grid *from, const window *w, const run *targets,
                      const run *sources) {
    const cw_coupling coupling = cw_coupling_of_curves(grid->media, targets->curve, sources->curve);
    const size_t together = CW_BATCH / targets->count;
    for (size_t first = 0; first < sources->count; first += together) {
        const size_t count = cw_min_size(together, sources->count - first);
        cw_pairs pairs;
        cw_entries entries;
        pairs.count = 0;
        for (size_t s = 0; s < count; s++)
            append_pairs(grid, targets, from, sources->node + first + s, &pairs);
        cw_kernel_evaluate(&coupling, CW_KERNEL_WHOLE, &pairs, &entries);
        for (size_t s = 0; s < count; s++) {
            for (size_t j = 0; j < sources->per_node; j++) {
                const size_t column =
                    sources->unknown + (first + s) * sources->per_node + j - w->column;
                if (column < w->columns)
                    store_column(w, targets, &entries, j, s * targets->count,
                                 w->block + column * w->stride);
            }
        }
    }
}

void cw_grid_fill_plain(const cw_grid *grid, const cw_grid *from, size_t row, size_t rows,
                        size_t column, size_t columns, cw_complex *block, size_t stride) {
    const window w = {row, rows, column, columns, stride, block};
    for (size_t c = column; c < column + columns;) {
        const run sources = run_from(from, c, column + columns, columns);
        for (size_t r = row; r < row + rows;) {
            const run targets = run_from(grid, r, row + rows, CW_BATCH);
            fill_runs(grid, from, &w, &targets, &sources);
            r = targets.unknown + targets.count * targets.per_node;
        }
        c = sources.unknown + sources.count * sources.per_node;
    }
}
