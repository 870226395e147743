/* Writing a quadrature study, in the layout of docs/quadrature.md. */
#ifndef CW_IO_STUDY_RESULT_H
#define CW_IO_STUDY_RESULT_H

#include "io/tree.h"
#include "quadrature/study.h"

cw_status cw_study_result_write(const char *path, cw_tree *tree, const cw_study_subject *subject,
                                const cw_study *study, cw_error *err);

#endif
