#include "base/progress.h"

#include <time.h>

cw_status cw_progress_report(const cw_progress *progress, const char *stage, double fraction,
                             cw_error *err) {
    if (progress && progress->report && progress->report(progress->context, stage, fraction))
        return cw_fail(err, CW_ERR_INTERRUPTED, "interrupted");
    return CW_OK;
}

double cw_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
