/* Vectors in space. */
#ifndef CW_WIRE_VECTOR_H
#define CW_WIRE_VECTOR_H

#include <math.h>

typedef struct {
    double x, y, z;
} cw_vector;

static inline cw_vector cw_vector_of(const double point[3]) {
    return (cw_vector){point[0], point[1], point[2]};
}

static inline void cw_vector_store(cw_vector v, double point[3]) {
    point[0] = v.x;
    point[1] = v.y;
    point[2] = v.z;
}

static inline cw_vector cw_vector_scale(double factor, cw_vector v) {
    return (cw_vector){factor * v.x, factor * v.y, factor * v.z};
}

/* a + factor b */
static inline cw_vector cw_vector_step(cw_vector a, double factor, cw_vector b) {
    return (cw_vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline cw_vector cw_vector_between(const double from[3], const double to[3]) {
    return cw_vector_step(cw_vector_of(to), -1.0, cw_vector_of(from));
}

static inline double cw_vector_dot(cw_vector a, cw_vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline cw_vector cw_vector_cross(cw_vector a, cw_vector b) {
    return (cw_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double cw_vector_norm(cw_vector v) {
    return sqrt(cw_vector_dot(v, v));
}

static inline cw_vector cw_vector_unit(cw_vector v) {
    const double norm = cw_vector_norm(v);
    return (cw_vector){v.x / norm, v.y / norm, v.z / norm};
}

/* The image in the ground. */
static inline cw_vector cw_vector_mirror(cw_vector v) {
    return (cw_vector){v.x, v.y, -v.z};
}

/* Exact at right angles, so that a field that should vanish leaves no rounding to be refined. */
static inline double cw_cos_degrees(double angle) {
    return fabs(remainder(angle, 180.0)) == 90.0 ? 0.0 : cos(angle * (M_PI / 180.0));
}

/* The unit vector at these angles, in degrees. */
static inline cw_vector cw_vector_towards(double theta, double phi) {
    const double sine = cw_cos_degrees(90.0 - theta);
    return (cw_vector){sine * cw_cos_degrees(phi), sine * cw_cos_degrees(90.0 - phi),
                       cw_cos_degrees(theta)};
}

#endif
