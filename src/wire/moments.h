/* The mean over two panels of P_m(s) P_n(t) K, where K is the exact kernel without its 1/(4 pi).
 *
 * For panels near each other the kernel is expanded in powers of the wavenumber, so the costly
 * singular integrals are done once for a whole band. Others take a product Gauss rule. */
#ifndef CW_WIRE_MOMENTS_H
#define CW_WIRE_MOMENTS_H

#include "wire/mesh.h"
#include "wire/rings.h"

enum { CW_WIRE_MAX_GAUSS = 40 };

/* What all the integrals of one mesh share. */
typedef struct {
    double wavenumber; /* the largest that will be asked for */
    double accuracy;
    /* Row n holds the rule of n points. */
    double nodes[CW_WIRE_MAX_GAUSS + 1][CW_WIRE_MAX_GAUSS];
    double weights[CW_WIRE_MAX_GAUSS + 1][CW_WIRE_MAX_GAUSS];
    /* Half the weight of each point, times the Legendre polynomials there. */
    double means[CW_WIRE_MAX_GAUSS + 1][CW_WIRE_MAX_GAUSS][CW_WIRE_MAX_SHAPES];
    cw_self_rule singular[CW_WIRE_MAX_SHAPES]; /* by the higher degree of two panels */
} cw_wire_rules;

cw_status cw_wire_rules_create(const cw_wire_mesh *mesh, const cw_self_rule_choice *choice,
                               double wavenumber, double accuracy, cw_wire_rules **rules,
                               cw_error *err);
void cw_wire_rules_free(cw_wire_rules *rules);

/* The Gauss points needed over `length` for a polynomial times a wave from `distance` away. */
size_t cw_wire_gauss_count(const cw_wire_rules *rules, size_t degree, double length,
                           double distance);

typedef struct {
    const cw_wire_panel *first, *second;
    const cw_rings *rings;
    double low, high;  /* the second panel on the first one's scale */
    double separation; /* along the axis */
    double distance;   /* between the surfaces */
} cw_panel_pair;

cw_panel_pair cw_panel_pair_of(const cw_wire_panel *first, const cw_wire_panel *second,
                               const cw_rings *rings);

/* The number of coefficients in the pair's series; 0 for panels that are far enough apart. */
size_t cw_panel_pair_series_size(const cw_panel_pair *pair, const cw_wire_rules *rules);

/* Adds the coefficients to `series`, which starts as zeros. Returns the nodes of the log-singular
 * rule that it took. */
size_t cw_panel_pair_expand(const cw_panel_pair *pair, const cw_wire_rules *rules, size_t size,
                            double *series);

/* Moments are stored with the second panel's index running fastest. */
void cw_panel_pair_sum(const cw_panel_pair *pair, const cw_wire_rules *rules, size_t size,
                       const double *series, double wavenumber, cw_complex *moments);
void cw_panel_pair_integrate(const cw_panel_pair *pair, const cw_wire_rules *rules,
                             double wavenumber, cw_complex *moments);

#endif
