/* The quadrature study of a job's problem. */
#ifndef CW_API_STUDY_H
#define CW_API_STUDY_H

#include "api/job.h"
#include "quadrature/study.h"

/* The reference solution is asked for this share of the config's tolerance. */
#define CW_STUDY_REFERENCE_SHARE 1e-3

/* For a job that has been checked. Each reads subject->kinds and fills in the rest of `subject`.
 * A sweep is studied at its highest frequency. */
cw_status cw_study_scattering(const cw_job *job, cw_study_subject *subject, cw_study *study,
                              cw_error *err);
cw_status cw_study_antenna(const cw_job *job, cw_study_subject *subject, cw_study *study,
                           cw_error *err);

#endif
