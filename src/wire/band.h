/* A band of frequencies on one pair of meshes. The answer is the finer mesh's, and its distance
 * from the coarser one's is the error estimate. */
#ifndef CW_WIRE_BAND_H
#define CW_WIRE_BAND_H

#include "wire/keeper.h"
#include "wire/rational.h"
#include "wire/response.h"

/* The levels between the two meshes: enough to change every panel's degree. */
enum { CW_BAND_LEVEL_STEP = 2 };

typedef struct {
    cw_hallen fine, coarse;
    cw_response_layout layout; /* of the fine response */
    const cw_progress *progress;
    const cw_wire_keeper *keeper; /* may be NULL */
    double highest;
    int level;
    cw_rational rational;
    bool interpolates;
    double lowest;   /* frequency that the interpolant covers */
    double surprise; /* its error at the last frequency that it was checked at */
    size_t solves;
    cw_complex *answer; /* the fine response, then the coarse one */
    cw_complex *scratch;
} cw_band;

/* `level` is the fine mesh's. */
cw_status cw_band_create(const cw_wire_structure *structure, double highest, int level,
                         const cw_progress *progress, const cw_wire_keeper *keeper, cw_band **band,
                         cw_error *err);
void cw_band_free(cw_band *band);

/* Solves at a few of the rising `frequencies` until the others can be interpolated, or that proves
 * no cheaper. It stops at a frequency where the meshes differ by more than `limit`, and sets
 * `*missed` to it and `*estimate` to the difference. */
cw_status cw_band_fit(cw_band *band, const double *frequencies, size_t count, double limit,
                      double *missed, double *estimate, cw_error *err);

/* Sets band->answer, by interpolation if that meets the tolerance and by solving if not. */
cw_status cw_band_answer(cw_band *band, double frequency, double *estimate, bool *interpolated,
                         cw_error *err);

/* Sets only the fine summary at the start of band->answer. A guess takes the interpolant whether or
 * not that has been found good. */
cw_status cw_band_summary(cw_band *band, double frequency, bool guess, cw_error *err);

#endif
