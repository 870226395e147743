/* All of the chebwave library. */
#ifndef CHEBWAVE_CHEBWAVE_H
#define CHEBWAVE_CHEBWAVE_H

#include "chebwave/antenna.h"
#include "chebwave/cluster.h"
#include "chebwave/job.h"
#include "chebwave/materials.h"
#include "chebwave/quadrature.h"
#include "chebwave/scattering.h"
#include "chebwave/status.h"
#include "chebwave/stored.h"

#endif
