/* Reporting long work, and timing it. */
#ifndef CW_BASE_PROGRESS_H
#define CW_BASE_PROGRESS_H

#include "base/error.h"

typedef struct {
    cw_progress_fn report; /* may be NULL */
    void *context;
} cw_progress;

/* CW_ERR_INTERRUPTED if the callback asks to stop. `progress` may be NULL. */
cw_status cw_progress_report(const cw_progress *progress, const char *stage, double fraction,
                             cw_error *err);

/* Seconds on a monotonic clock. */
double cw_seconds(void);

#endif
