#include "solver/integrator.h"

#include "base/vectorize.h"

#include <string.h>

cw_status cw_integrator_create(const cw_basis *basis, const cw_self_rule_choice *choice,
                               double phase, double tolerance, cw_integrator *integrator,
                               cw_error *err) {
    const double order = (double)basis->order;
    /* Gauss's error falls like rho^-2n on a constant, and like rho^-n on the last Legendre term.
     * The cap leaves the next panel but one to Gauss. */
    const double rho = fmin(5.2, pow(tolerance, -0.8 / order));
    *integrator = (cw_integrator){.basis = basis,
                                  .near_ellipse = 1.1 * cw_ellipse_of_rho(rho),
                                  .digits = -log10(tolerance),
                                  .near_digits = -log10(tolerance),
                                  .phase = phase,
                                  .choice = *choice};
    for (size_t i = 0; i < CW_NEAR_RULE_COUNT; i++) {
        integrator->near_rules[i] = cw_basis_of_order(CW_NEAR_RULE_STEP * (i + 1));
        if (!integrator->near_rules[i])
            return cw_fail_memory(err);
    }
    const int degree = (int)(order + fmin(phase, 2 * order));
    for (size_t i = 0; i < basis->order; i++)
        CW_TRY(cw_self_rule_create(choice, basis->nodes[i], degree, tolerance,
                                   &integrator->self_rules[i], err));
    return CW_OK;
}

void cw_integrator_release(cw_integrator *integrator) {
    for (size_t i = 0; i < CW_MAX_ORDER; i++)
        cw_self_rule_release(&integrator->self_rules[i]);
}

size_t cw_integrator_self_nodes(const cw_integrator *integrator) {
    size_t count = 0;
    for (size_t i = 0; i < integrator->basis->order; i++)
        count += integrator->self_rules[i].count * (integrator->self_rules[i].log_weights ? 2 : 1);
    return count;
}

/* The integrals of the kernel against each Legendre polynomial, for one target. */
typedef struct {
    const cw_coupling *coupling;
    const cw_panel *panel;
    size_t order;
    double s;                /* the parameter from which nodes are counted */
    cw_complex away, normal; /* from z(s) to the target, and the normal there */
    double re[2][2][CW_MAX_ORDER], im[2][2][CW_MAX_ORDER];
} moments;

CW_VECTORIZED static void pair_with_trace(const moments *m, const cw_trace *restrict trace,
                                          const double *weights, cw_pairs *restrict pairs) {
    const cw_complex away = m->away, normal = m->normal;
#pragma omp simd
    for (size_t j = 0; j < pairs->count; j++) {
        const double speed = sqrt(trace->vx[j] * trace->vx[j] + trace->vy[j] * trace->vy[j]);
        const double inverse = 1 / speed;
        pairs->dx[j] = creal(away) - trace->x[j];
        pairs->dy[j] = cimag(away) - trace->y[j];
        pairs->target_nx[j] = creal(normal);
        pairs->target_ny[j] = cimag(normal);
        pairs->source_nx[j] = trace->vy[j] * inverse;
        pairs->source_ny[j] = -trace->vx[j] * inverse;
        pairs->weight[j] = weights[j] * speed;
    }
}

enum { LANES = 8 };
typedef double quad __attribute__((vector_size(4 * sizeof(double))));

/* Each lane keeps its own sums while the recurrence runs in registers; the arrays are padded with
 * zeros. */
CW_VECTORIZED static void add_moments(size_t order, size_t padded, const double *restrict t,
                                      const double *restrict re, const double *restrict im,
                                      double *restrict sum_re, double *restrict sum_im) {
    quad a[CW_MAX_ORDER], b[CW_MAX_ORDER];
    double up[CW_MAX_ORDER];
    for (size_t n = 0; n < order; n++) {
        a[n] = b[n] = (quad){0};
        up[n] = (2 * (double)n + 1) / ((double)n + 1);
    }
    for (size_t j = 0; j < padded; j += LANES) {
        quad x[2], u[2], v[2], p[2] = {{1, 1, 1, 1}, {1, 1, 1, 1}}, before[2] = {{0}, {0}};
        memcpy(x, t + j, sizeof x);
        memcpy(u, re + j, sizeof u);
        memcpy(v, im + j, sizeof v);
        for (size_t n = 0; n < order; n++) {
            a[n] += u[0] * p[0] + u[1] * p[1];
            b[n] += v[0] * p[0] + v[1] * p[1];
            const quad first = up[n] * x[0] * p[0] - (up[n] - 1) * before[0];
            const quad second = up[n] * x[1] * p[1] - (up[n] - 1) * before[1];
            before[0] = p[0];
            before[1] = p[1];
            p[0] = first;
            p[1] = second;
        }
    }
    for (size_t n = 0; n < order; n++) {
        sum_re[n] += (a[n][0] + a[n][1]) + (a[n][2] + a[n][3]);
        sum_im[n] += (b[n][0] + b[n][1]) + (b[n][2] + b[n][3]);
    }
}

static void add_batch(moments *m, cw_kernel_part part, size_t count, const double *offsets,
                      const double *weights) {
    cw_trace trace;
    cw_pairs pairs;
    cw_entries entries;
    cw_panel_trace(m->panel, m->s, count, offsets, &trace);
    pairs.count = count;
    pair_with_trace(m, &trace, weights, &pairs);
    cw_kernel_evaluate(m->coupling, part, &pairs, &entries);
    const size_t padded = (count + LANES - 1) / LANES * LANES;
    double t[CW_BATCH];
    for (size_t n = 0; n < padded; n++)
        t[n] = n < count ? m->s + offsets[n] : 0;
    for (size_t i = 0; i < m->coupling->rows; i++) {
        for (size_t j = 0; j < m->coupling->columns; j++) {
            for (size_t n = count; n < padded; n++)
                entries.re[i][j][n] = entries.im[i][j][n] = 0;
            add_moments(m->order, padded, t, entries.re[i][j], entries.im[i][j], m->re[i][j],
                        m->im[i][j]);
        }
    }
}

static void add_rule(moments *m, cw_kernel_part part, size_t count, const double *offsets,
                     const double *weights) {
    for (size_t at = 0; at < count; at += CW_BATCH)
        add_batch(m, part, cw_min_size(CW_BATCH, count - at), offsets + at, weights + at);
}

CW_VECTORIZED static void write_rows(const moments *m, const cw_basis *basis, cw_complex *rows,
                                     size_t stride) {
    const size_t order = basis->order, columns = m->coupling->columns;
    for (size_t i = 0; i < m->coupling->rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            double re[CW_MAX_ORDER] = {0}, im[CW_MAX_ORDER] = {0};
            for (size_t n = 0; n < order; n++) {
#pragma omp simd
                for (size_t node = 0; node < order; node++) {
                    re[node] += m->re[i][j][n] * basis->to_legendre[n][node];
                    im[node] += m->im[i][j][n] * basis->to_legendre[n][node];
                }
            }
            for (size_t node = 0; node < order; node++)
                rows[i + (node * columns + j) * stride] = CMPLX(re[node], im[node]);
        }
    }
}

/* Gauss rules on intervals that grow fourfold away from the point nearest the target. */
void cw_integrate_near(const cw_integrator *integrator, const cw_coupling *coupling,
                       const cw_panel *panel, cw_place target, cw_complex normal, cw_complex *rows,
                       size_t stride) {
    const cw_foot foot = cw_panel_closest(panel, target);
    moments m = {coupling, panel,  integrator->basis->order, foot.t, foot.away, normal,
                 {{{0}}},  {{{0}}}};
    const double distance = fmax(sqrt(cw_abs2(foot.away) / cw_abs2(foot.velocity)), 1e-40);
    const double k = fmax(cabs(coupling->k[0]), cabs(coupling->k[1]));
    const double degree = 0.8 * (double)m.order + k * panel->length / 2;
    const bool hypersingular = coupling->hypersingular && !coupling->cancels;
    double offsets[CW_BATCH], weights[CW_BATCH];
    size_t count = 0;
    for (int side = -1; side <= 1; side += 2) {
        const double room = 1 - side * foot.t;
        for (double low = 0; low < room;) {
            double high = fmin(fmax(4 * low, 1.4 * distance), low + 1.2);
            high = high > room / 1.1 ? room : high;
            const double sweep = fabs(acos(fmax(-1, fmin(1, foot.t + side * high))) -
                                      acos(fmax(-1, fmin(1, foot.t + side * low))));
            /* Close to the target, 1/r^2 has large parts that cancel, and cost as many digits. */
            const double lost = hypersingular ? fmax(0, -log10(fmax(low, distance))) : 0;
            const double wanted =
                fmin(integrator->near_digits + lost + degree * sweep / 4, CW_MAX_ORDER - 1);
            const cw_basis *rule = integrator->near_rules[(size_t)wanted / CW_NEAR_RULE_STEP];
            if (count + rule->order > CW_BATCH) {
                add_batch(&m, CW_KERNEL_WHOLE, count, offsets, weights);
                count = 0;
            }
            for (size_t j = 0; j < rule->order; j++, count++) {
                offsets[count] = side * (low + (high - low) * (1 + rule->nodes[j]) / 2);
                weights[count] = (high - low) / 2 * rule->weights[j];
            }
            low = high;
        }
    }
    add_batch(&m, CW_KERNEL_WHOLE, count, offsets, weights);
    write_rows(&m, integrator->basis, rows, stride);
}

/* Laplace's hypersingular kernel is Re z'(s) z'(t) / (z(t) - z(s))^2 / (2 pi |z'(s)|): a finite
 * part of 1 / (t - s)^2, and a smooth rest that tends to a sixth of the Schwarzian derivative. */
static void add_laplace_rows(const cw_coupling *coupling, const cw_panel *panel,
                             const cw_basis *basis, size_t node, cw_complex *rows, size_t stride) {
    const double s = basis->nodes[node];
    double offsets[CW_MAX_ORDER];
    for (size_t n = 0; n < basis->order; n++)
        offsets[n] = basis->nodes[n] - s;
    cw_trace trace;
    cw_panel_trace(panel, s, basis->order, offsets, &trace);
    const cw_complex velocity = CMPLX(trace.vx[node], trace.vy[node]);
    const double scale = 1 / (2 * M_PI * cabs(velocity));
    for (size_t n = 0; n < basis->order; n++) {
        double smooth = 0;
        if (n == node) {
            smooth = creal(cw_panel_schwarzian(panel, s)) / 6;
        } else if (panel->terms > 1) {
            const cw_complex chord = CMPLX(trace.x[n], trace.y[n]);
            const cw_complex inverse = conj(chord) / cw_abs2(chord);
            smooth = creal(velocity * inverse * CMPLX(trace.vx[n], trace.vy[n]) * inverse) -
                     1 / (offsets[n] * offsets[n]);
        }
        const double entry = scale * (basis->finite_part[node][n] + basis->weights[n] * smooth);
        for (size_t i = 0; i < coupling->rows; i++)
            for (size_t j = 0; j < coupling->columns; j++)
                rows[i + (n * coupling->columns + j) * stride] += coupling->laplace[i][j] * entry;
    }
}

static void integrate_self(const cw_integrator *integrator, const cw_grid *grid, size_t index,
                           const cw_coupling *coupling, cw_complex *block, size_t stride) {
    const cw_basis *basis = integrator->basis;
    const cw_panel *panel = &grid->panels[index];
    for (size_t n = 0; n < basis->order; n++) {
        const size_t node = index * basis->order + n;
        const cw_self_rule *rule = &integrator->self_rules[n];
        moments m = {.coupling = coupling,
                     .panel = panel,
                     .order = basis->order,
                     .s = basis->nodes[n],
                     .normal = CMPLX(grid->nx[node], grid->ny[node])};
        add_rule(&m, CW_KERNEL_WEAK, rule->count, rule->offsets, rule->weights);
        if (rule->log_weights)
            add_rule(&m, CW_KERNEL_LOG, rule->count, rule->offsets, rule->log_weights);
        cw_complex *rows = block + n * coupling->rows;
        write_rows(&m, basis, rows, stride);
        if (coupling->hypersingular && !coupling->cancels)
            add_laplace_rows(coupling, panel, basis, n, rows, stride);
        for (size_t i = 0; i < coupling->rows; i++)
            rows[i + (n * coupling->rows + i) * stride] +=
                cw_grid_equation(grid, index)->diagonal[i];
    }
}

void cw_integrate_block(const cw_integrator *integrator, const cw_grid *grid, size_t target,
                        const cw_grid *from, size_t source, cw_complex *block, size_t stride) {
    const cw_panel *panel = &from->panels[source];
    const cw_coupling coupling =
        cw_coupling_of_curves(grid->media, grid->panels[target].curve, panel->curve);
    if (grid == from && target == source) {
        integrate_self(integrator, grid, source, &coupling, block, stride);
        return;
    }
    cw_grid_fill_plain(grid, from, grid->first[target], cw_grid_panel_size(grid, target),
                       from->first[source], cw_grid_panel_size(from, source), block, stride);
    for (size_t n = 0; n < grid->basis->order; n++) {
        const size_t node = target * grid->basis->order + n;
        if (cw_panel_ellipse(panel, grid->places[node]) < integrator->near_ellipse)
            cw_integrate_near(integrator, &coupling, panel, grid->places[node],
                              CMPLX(grid->nx[node], grid->ny[node]), block + n * coupling.rows,
                              stride);
    }
}
