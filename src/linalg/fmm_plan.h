/* What a fast multipole sum does: which boxes meet directly and which through expansions. */
#ifndef CW_LINALG_FMM_PLAN_H
#define CW_LINALG_FMM_PLAN_H

#include "linalg/fmm_level.h"

/* Target box b meets the source boxes sources[start[b] .. start[b + 1]), all of its own level. */
typedef struct {
    size_t *start, *sources;
} cw_fmm_lists;

typedef struct {
    cw_fmm_tree sources, targets;
    cw_fmm_lists direct, transfers;
    cw_fmm_level levels[CW_FMM_LEVELS];
} cw_fmm_plan;

/* Given the roots and the levels, splits the trees, fills the lists and marks the expanded boxes.
 * False when out of memory. */
bool cw_fmm_plan_interactions(cw_fmm_plan *plan);

/* Allocates the expansions and makes the translations that the finished trees use. */
bool cw_fmm_plan_translations(cw_fmm_plan *plan);

/* From the source's centre to the target's, in widths: whole numbers. */
static inline cw_complex cw_fmm_offset(const cw_fmm_level *level, const cw_fmm_box *source,
                                       const cw_fmm_box *target) {
    return (target->centre - source->centre) / level->width;
}

static inline double cw_fmm_steps(cw_complex offset) {
    const double across = fabs(creal(offset)), along = fabs(cimag(offset));
    return across > along ? across : along;
}

/* Where a level keeps the transfer for an offset within its reach. */
static inline double **cw_fmm_table_for(cw_fmm_level *level, cw_complex offset) {
    return &level->transfer_tables[(int)creal(offset) + CW_FMM_REACH]
                                  [(int)cimag(offset) + CW_FMM_REACH];
}

static inline cw_fmm_matrix *cw_fmm_matrix_for(cw_fmm_level *level, cw_complex offset) {
    const int steps = (int)cw_fmm_steps(offset);
    return &level->transfer_matrices[steps]
                                    [(int)(fabs(creal(offset)) + fabs(cimag(offset))) - steps];
}

/* Makes whichever of the two a transfer needs and does not have yet. */
bool cw_fmm_make_transfer(const cw_fmm_level *level, cw_complex offset, double **table,
                          cw_fmm_matrix *matrix);

#endif
