#define HANKEL_VARIANT cw_hankel_avx512
#include "special/hankel_body.h"
