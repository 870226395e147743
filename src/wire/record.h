/* From the response at one frequency to the quantities that users read. */
#ifndef CW_WIRE_RECORD_H
#define CW_WIRE_RECORD_H

#include "wire/response.h"
#include "wire/result.h"

/* Fills in all of entry `index` of the result but the error estimate and `interpolated`. The
 * coarser mesh's response serves to estimate the error of the currents. */
cw_status cw_wire_record(const cw_hallen *fine, const cw_complex *response, const cw_hallen *coarse,
                         const cw_complex *coarse_response, size_t index, cw_antenna_result *result,
                         cw_error *err);

#endif
