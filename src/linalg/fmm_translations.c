/* Making, once, the translations that a plan uses. */
#include "linalg/fmm_plan.h"

static bool allocate_expansions(cw_fmm_tree *tree, const cw_fmm_level *levels) {
    const size_t count = tree->level_start[CW_FMM_LEVELS];
    size_t doubles = 0;
    for (size_t i = 0; i < count; i++)
        doubles += 4 * levels[tree->boxes[tree->by_level[i]].level].stride;
    double *next = tree->expansions = cw_fmm_allocate(doubles);
    if (!next)
        return false;
    for (size_t i = 0; i < count; i++) {
        cw_fmm_box *box = &tree->boxes[tree->by_level[i]];
        box->expansion = next;
        next += 4 * levels[box->level].stride;
    }
    return true;
}

static bool make_shifts(cw_fmm_level *level, cw_fmm_direction direction) {
    const size_t least_size = level->order + 2 * level[1].order + CW_FMM_PADDING;
    if (level->spectral) {
        if (level->shift_transform.size == 0 &&
            !cw_fmm_transform_create(&level->shift_transform,
                                     cw_max_size(least_size, 2 * level->order + 1)))
            return false;
    } else if (!level->shift_matrices[direction].columns &&
               !cw_fmm_shift_matrix(level, direction, &level->shift_matrices[direction])) {
        return false;
    }
    if (!level->shift_tables[0]) {
#pragma omp parallel for if (level->order > 500)
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            const cw_complex offset = cw_fmm_quadrant_offset(quadrant);
            level->shift_tables[quadrant] =
                level->spectral ? cw_fmm_shift_spectrum(level, offset) : cw_fmm_turn(level, offset);
        }
    }
    double *const *tables = level->shift_tables;
    return tables[0] && tables[1] && tables[2] && tables[3];
}

static bool prepare_tree(cw_fmm_tree *tree, cw_fmm_level *levels, cw_fmm_direction direction) {
    for (size_t b = 0; b < tree->box_count; b++) {
        const cw_fmm_box *box = &tree->boxes[b];
        if (box->expanded && box->via_children && !make_shifts(&levels[box->level], direction))
            return false;
    }
    return allocate_expansions(tree, levels);
}

bool cw_fmm_make_transfer(const cw_fmm_level *level, cw_complex offset, double **table,
                          cw_fmm_matrix *matrix) {
    if (!*table)
        *table =
            level->spectral ? cw_fmm_transfer_spectrum(level, offset) : cw_fmm_turn(level, offset);
    return *table &&
           (level->spectral || matrix->columns || cw_fmm_transfer_matrix(level, offset, matrix));
}

static bool prepare_transfer(cw_fmm_level *level, cw_complex offset) {
    if (level->spectral && level->transfer_transform.size == 0 &&
        !cw_fmm_transform_create(&level->transfer_transform,
                                 2 * level->order + level->bandwidth + 1))
        return false;
    return cw_fmm_steps(offset) > CW_FMM_REACH ||
           cw_fmm_make_transfer(level, offset, cw_fmm_table_for(level, offset),
                                cw_fmm_matrix_for(level, offset));
}

bool cw_fmm_plan_translations(cw_fmm_plan *plan) {
    for (size_t b = 0; b < plan->targets.box_count; b++) {
        const cw_fmm_box *target = &plan->targets.boxes[b];
        cw_fmm_level *level = &plan->levels[target->level];
        for (size_t i = plan->transfers.start[b]; i < plan->transfers.start[b + 1]; i++) {
            const cw_fmm_box *source = &plan->sources.boxes[plan->transfers.sources[i]];
            if (!prepare_transfer(level, cw_fmm_offset(level, source, target)))
                return false;
        }
    }
    return prepare_tree(&plan->sources, plan->levels, CW_FMM_UP) &&
           prepare_tree(&plan->targets, plan->levels, CW_FMM_DOWN);
}
