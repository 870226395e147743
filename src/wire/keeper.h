/* Where a sweep leaves its solved responses, and finds those of a run that was stopped. All else
 * in a sweep follows from them at little cost. */
#ifndef CW_WIRE_KEEPER_H
#define CW_WIRE_KEEPER_H

#include "wire/response.h"

/* With the antenna, this settles a response. It has no padding, so its bytes may be compared. */
typedef struct {
    double highest; /* frequency that the meshes are made for */
    double frequency;
    int level;  /* of the finer mesh */
    int coarse; /* 1 for the coarser mesh */
} cw_response_key;

typedef struct {
    /* Fills the `count` values of `response` if it sets `*found`. */
    cw_status (*recall)(void *context, const cw_response_key *key, cw_complex *response,
                        size_t count, bool *found, cw_error *err);
    cw_status (*keep)(void *context, const cw_response_key *key, const cw_complex *response,
                      size_t count, cw_error *err);
    void *context;
} cw_wire_keeper;

#endif
