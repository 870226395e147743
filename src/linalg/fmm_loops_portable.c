#define LOOPS_VARIANT cw_fmm_loops_portable
#include "linalg/fmm_loops_body.h"
