/* Finding the frequency at which a feed's reactance passes through 0. */
#ifndef CW_WIRE_RESONANCE_H
#define CW_WIRE_RESONANCE_H

#include "wire/band.h"
#include "wire/result.h"

/* Between two rising frequencies, at which `feed` has reactances of opposite sign. The band must
 * reach up to the second. */
cw_status cw_resonance_locate(cw_band *band, size_t feed, const double frequencies[2],
                              const cw_complex impedances[2], cw_wire_resonance *found,
                              cw_error *err);

#endif
