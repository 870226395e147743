#define HANKEL_VARIANT cw_hankel_avx2
#include "special/hankel_body.h"
