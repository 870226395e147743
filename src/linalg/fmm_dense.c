/* Dense translations. By Graf's theorem, moving the centre by d along the x axis takes A_m to A_n
 * with the factor Z_(m-n)(kd) + (-1)^n Z_(m+n)(kd), halved for n = 0, and B_m to B_n with the
 * difference of the two. Z is H in a transfer and J in a shift. */
#include "linalg/fmm_level.h"
#include "special/bessel.h"

#define LONGEST (2 * CW_FMM_DENSE_ORDER + 1)

typedef enum { TRANSFER, SHIFT_UP, SHIFT_DOWN } translation_kind;

/* Each scaled entry is made as a product of factors that cannot overflow. */
typedef struct {
    translation_kind kind;
    cw_complex sequence[LONGEST];
    double scale_powers[2 * LONGEST];
    double ratio_powers[LONGEST]; /* of the child's scale over the parent's */
} translation;

static void fill_powers(double base, size_t last, double *powers) {
    for (size_t n = 0; n <= last; n++)
        powers[n] = pow(base, (double)n);
}

/* Z_order, with the scales of input m and output n. */
static cw_complex scaled_term(const translation *t, size_t order, size_t m, size_t n) {
    if (t->kind == TRANSFER)
        return t->sequence[order] * t->scale_powers[m + n - order];
    const size_t child = t->kind == SHIFT_UP ? m : n, parent = m + n - child;
    return t->sequence[order] * (t->ratio_powers[child] * t->scale_powers[order + child - parent]);
}

static bool fill_matrix(const translation *t, cw_fmm_matrix *matrix) {
    const size_t stride = cw_fmm_stride(matrix->out_order);
    matrix->columns = cw_fmm_allocate(4 * stride * (matrix->in_order + 1));
    if (!matrix->columns)
        return false;
    for (size_t m = 0; m <= matrix->in_order; m++) {
        double *column = matrix->columns + 4 * stride * m;
        for (size_t n = 0; n <= matrix->out_order; n++) {
            const double sign = n > m && (n - m) % 2 ? -1 : 1;
            const cw_complex direct = sign * scaled_term(t, m > n ? m - n : n - m, m, n);
            const cw_complex mirrored = (n % 2 ? -1 : 1) * scaled_term(t, m + n, m, n);
            const cw_complex even = n == 0 ? direct : direct + mirrored, odd = direct - mirrored;
            column[n] = creal(even);
            column[stride + n] = cimag(even);
            column[2 * stride + n] = creal(odd);
            column[3 * stride + n] = cimag(odd);
        }
    }
    return true;
}

bool cw_fmm_transfer_matrix(const cw_fmm_level *level, cw_complex offset, cw_fmm_matrix *matrix) {
    const size_t order = cw_min_size(level->order, cw_fmm_order_between(level, offset));
    translation t = {.kind = TRANSFER};
    cw_hankel_sequence(level->k * level->width * cabs(offset), level->scale, 2 * order, t.sequence);
    fill_powers(level->scale, 2 * order, t.scale_powers);
    *matrix = (cw_fmm_matrix){.in_order = order, .out_order = order};
    return fill_matrix(&t, matrix);
}

bool cw_fmm_shift_matrix(const cw_fmm_level *parent, cw_fmm_direction direction,
                         cw_fmm_matrix *matrix) {
    const cw_fmm_level *child = parent + 1;
    const bool up = direction == CW_FMM_UP;
    translation t = {.kind = up ? SHIFT_UP : SHIFT_DOWN};
    cw_bessel_sequence(parent->k * child->width * M_SQRT1_2, parent->scale,
                       parent->order + child->order, t.sequence);
    fill_powers(parent->scale, 2 * child->order, t.scale_powers);
    fill_powers(child->scale / parent->scale, child->order, t.ratio_powers);
    *matrix = (cw_fmm_matrix){.in_order = up ? child->order : parent->order,
                              .out_order = up ? parent->order : child->order};
    return fill_matrix(&t, matrix);
}

double *cw_fmm_turn(const cw_fmm_level *level, cw_complex offset) {
    double *turn = cw_fmm_allocate(2 * level->stride);
    if (!turn)
        return NULL;
    const long double _Complex step = offset / cabsl(offset);
    long double _Complex power = 1;
    for (size_t n = 0; n <= level->order; n++) {
        turn[n] = (double)creall(power);
        turn[level->stride + n] = (double)cimagl(power);
        power *= step;
    }
    return turn;
}
