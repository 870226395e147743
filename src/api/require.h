/* Checking the arguments of public functions. */
#ifndef CW_API_REQUIRE_H
#define CW_API_REQUIRE_H

#include "base/error.h"

/* Returns from the calling function if an argument is NULL. */
#define CW_REQUIRE(argument)                                                                       \
    CW_TRY((argument) ? CW_OK : cw_fail(err, CW_ERR_INPUT, "`" #argument "` is NULL"))

#endif
