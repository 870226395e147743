#define LOOPS_VARIANT cw_fmm_loops_avx512
#include "linalg/fmm_loops_body.h"
