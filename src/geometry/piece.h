/* The inside of a piece, for the files of this folder. */
#ifndef CW_GEOMETRY_PIECE_H
#define CW_GEOMETRY_PIECE_H

#include "geometry/pieces.h"

#include <float.h>
#include <stdatomic.h>

/* A function of s that never changes, so that pieces and their copies share it. It is the first
 * member of a larger structure that holds its data. */
typedef struct cw_form cw_form;
struct cw_form {
    void (*evaluate)(const cw_form *form, double s, cw_complex *position, cw_complex *velocity);
    void (*destroy)(cw_form *form); /* NULL if the form is static */
    atomic_size_t users;            /* starts at 1, for its maker */
};

/* Gives up one use. */
void cw_form_release(cw_form *form);

/* The `destroy` of a form that is one allocation. */
void cw_form_destroy_plain(cw_form *form);

/* z(t) = map(form((1 - t) from + t to)) + (1 - t) offsets[0] + t offsets[1]. The offsets close
 * gaps, and are the whole of a segment. */
struct cw_piece {
    cw_form *form; /* NULL for a segment */
    double from, to;
    cw_affine map;
    cw_complex offsets[2];
    size_t knot_count;
    double *knots;
    cw_piece_source source;
    bool stands_alone; /* is never merged with its neighbours */
};

/* Appends a piece that uses `form` from `from` to `to`, with no knots. It is then the list's last.
 */
cw_status cw_pieces_add_form(cw_piece_list *list, cw_form *form, double from, double to,
                             cw_error *err);

static inline cw_piece *cw_last_piece(const cw_piece_list *list) {
    return list->pieces[list->count - 1];
}

/* NULL if memory runs out. */
cw_piece *cw_piece_copy(const cw_piece *piece);
void cw_piece_free(cw_piece *piece);
void cw_piece_reverse(cw_piece *piece);
void cw_piece_transform(cw_piece *piece, cw_affine map);

cw_complex cw_piece_position(const cw_piece *piece, double t);
cw_complex cw_piece_velocity(const cw_piece *piece, double t);

/* `end` is 0 or 1. Curvature is positive in a left turn. */
double cw_piece_end_curvature(const cw_piece *piece, int end);
void cw_piece_move_end(cw_piece *piece, int end, cw_complex target);

/* Accurate for a short, smooth piece, and rough for others. */
double cw_piece_length(const cw_piece *piece);

/* Both their order and each one's direction. */
void cw_pieces_reverse(size_t count, cw_piece **pieces);

void cw_curve_release(cw_curve *curve);
void cw_curve_reverse(cw_curve *curve);

/* The index of the last of `count` rising values that is at most x, or 0. */
size_t cw_find_interval(const double *values, size_t count, double x);

static inline bool cw_point_is_finite(cw_complex z) {
    return isfinite(creal(z)) && isfinite(cimag(z));
}

/* Quicker than cabs, and safe for the points that cw_check_points accepts. */
static inline double cw_norm(cw_complex z) {
    return sqrt(cw_abs2(z));
}

/* How far rounding may have moved a point that was computed near z. */
static inline double cw_rounding_at(cw_complex z) {
    return 8 * DBL_EPSILON * (fabs(creal(z)) + fabs(cimag(z)));
}

/* The angle from one direction to another, in [-pi, pi]. */
static inline double cw_turn(cw_complex from, cw_complex to) {
    return atan2(cw_cross(from, to), cw_dot(from, to));
}

/* For messages: printf("at " CW_PLACE, CW_XY(z)). */
#define CW_PLACE "(%.7g, %.7g)"
#define CW_XY(z) cw_shown(creal(z), cimag(z)), cw_shown(cimag(z), creal(z))

static inline double cw_shown(double coordinate, double other) {
    return fabs(coordinate) <= 1e-12 * fabs(other) ? 0 : coordinate;
}

/* To five digits of `size`, for a place that is known no better. */
static inline cw_complex cw_round_place(cw_complex z, double size) {
    if (!(size > 0))
        return z;
    const double grid = exp10(floor(log10(size)) - 4);
    return CMPLX(grid * rint(creal(z) / grid) + 0.0, grid * rint(cimag(z) / grid) + 0.0);
}

#endif
