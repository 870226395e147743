/* The regions of a scene, and the integral equation on each curve.
 *
 * With G = (i/4) H0(k r), the field in a region is the incident one plus, from each curve round
 * it, a double layer of `dipole` and a single layer of `charge` times the curve's unknowns. The
 * unknowns are the surface values of u and du/dn. Here n points to the right of the direction of
 * travel, so out of every closed curve. docs/method.md derives the equations. */
#ifndef CW_SOLVER_MEDIA_H
#define CW_SOLVER_MEDIA_H

#include "solver/problem.h"

enum { CW_OUTER_REGION = 0 };

typedef struct {
    cw_complex k, density;
    bool solid; /* the inside of an impenetrable body */
    bool lit;   /* some source reaches it */
} cw_region;

/* How a curve meets one region. Equation i takes value[i] u + slope[i] du/dn of its field. */
typedef struct {
    size_t region;
    double sign; /* +1 if n points into the region, else -1 */
    cw_complex dipole[2], charge[2];
    cw_complex value[2], slope[2];
} cw_side;

typedef struct {
    size_t unknowns; /* at each node; 0 if the curve takes no part */
    size_t side_count;
    cw_side sides[2];
    cw_complex diagonal[2];
    double wavenumber; /* the largest |k| beside it */
    bool open;
} cw_equation;

typedef struct {
    const cw_layout *layout;
    cw_region *regions; /* one more than there are curves; some are unused */
    size_t *inside;     /* the region within each closed curve */
    bool *holds_source; /* for each curve between like media */
    cw_equation *equations;
    bool lossy;
} cw_media;

cw_status cw_media_create(const cw_problem *problem, cw_media *media, cw_error *err);

/* Gives equations to the curves that the request's sources reach; *changed if there are new ones.
 */
cw_status cw_media_light(cw_media *media, const cw_problem *problem, const cw_request *request,
                         bool *changed, cw_error *err);

size_t cw_media_region_at(const cw_media *media, cw_complex point);

/* The region where a wave's incident field is given. */
size_t cw_media_region_of_wave(const cw_media *media, const cw_wave *wave);

/* NULL if the curve does not border on the region. */
const cw_side *cw_equation_side(const cw_equation *equation, size_t region);

static inline bool cw_equation_is_hypersingular(const cw_equation *equation) {
    return equation->sides[0].slope[0] != 0 && equation->sides[0].dipole[0] != 0;
}

/* The sum of coefficients[j] times the unknowns of one node. */
static inline cw_complex cw_combine(const cw_equation *equation, const cw_complex coefficients[2],
                                    const cw_complex *unknowns) {
    return coefficients[0] * unknowns[0] +
           (equation->unknowns == 2 ? coefficients[1] * unknowns[1] : 0);
}

void cw_media_release(cw_media *media);

#endif
