/* Solving an antenna at all its frequencies, to its tolerance. */
#ifndef CW_WIRE_SWEEP_H
#define CW_WIRE_SWEEP_H

#include "base/progress.h"
#include "wire/keeper.h"
#include "wire/result.h"

/* The size of the first mesh at the highest frequency. Refinement may add to it. */
typedef struct {
    size_t unknowns;
    double bytes;
} cw_wire_plan;

cw_status cw_wire_plan_of(const cw_wire_structure *structure, cw_wire_plan *plan, cw_error *err);

/* There is a result after CW_OK and CW_INACCURATE, and NULL otherwise. */
cw_status cw_wire_sweep(const cw_wire_structure *structure, const cw_progress *progress,
                        cw_antenna_result **result, cw_error *err);

/* The same, solving only what `keeper` does not recall. It may be NULL. */
cw_status cw_wire_sweep_keeping(const cw_wire_structure *structure, const cw_progress *progress,
                                const cw_wire_keeper *keeper, cw_antenna_result **result,
                                cw_error *err);

#endif
