#define LOOPS_VARIANT cw_fmm_loops_avx2
#include "linalg/fmm_loops_body.h"
