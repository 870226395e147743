#define HANKEL_VARIANT cw_hankel_portable
#include "special/hankel_body.h"
