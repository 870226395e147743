/* Antennas of parallel straight wires, solved to a tolerance; docs/wire.md gives the model.
 *
 * Units are metres, hertz, ohms and degrees. Time goes as exp(+jwt), and phasors are peak values.
 * Wires are numbered from 0 as they are added, and so are feeds; messages count wires from 1.
 * A gap is `width` long, with its middle `at` from the wire's centre towards its end. Values are
 * checked when the antenna is solved. Different antennas may be used on different threads. */
#ifndef CHEBWAVE_ANTENNA_H
#define CHEBWAVE_ANTENNA_H

#include "chebwave/quadrature.h"
#include "chebwave/status.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cw_antenna cw_antenna;
typedef struct cw_antenna_result cw_antenna_result;

/* No wires, free space, a tolerance of 1e-6 and a reference impedance of 50 ohms. */
CW_API cw_status cw_antenna_create(cw_antenna **antenna, cw_error *err);
CW_API void cw_antenna_free(cw_antenna *antenna); /* NULL is allowed */

/* `conductivity` is in S/m, or 0 for a perfect conductor. */
CW_API cw_status cw_antenna_add_wire(cw_antenna *antenna, const double start[3],
                                     const double end[3], double radius, double conductivity,
                                     cw_error *err);

CW_API cw_status cw_antenna_add_feed(cw_antenna *antenna, size_t wire, double at, double width,
                                     double volts, double phase, cw_error *err);

/* Flags for loads and lines; 0 for neither. */
enum { CW_ANTENNA_PARALLEL = 1, CW_ANTENNA_CROSSED = 2 };

/* R, L and C in series, or with CW_ANTENNA_PARALLEL side by side. One of value 0 is absent. A fixed
 * `reactance` is in series with them. Loads and a feed on the same gap are in series. */
CW_API cw_status cw_antenna_add_load(cw_antenna *antenna, size_t wire, double at, double width,
                                     double resistance, double inductance, double capacitance,
                                     double reactance, unsigned flags, cw_error *err);

/* A lossless line between two gaps. `length` is its electrical length, or 0 for the distance
 * between the gaps. */
CW_API cw_status cw_antenna_add_line(cw_antenna *antenna, const size_t wires[2], const double at[2],
                                     const double widths[2], double impedance, double length,
                                     unsigned flags, cw_error *err);

/* 1 V/m, arriving from (theta, phi), its field turned `polarization` from theta towards phi. */
CW_API cw_status cw_antenna_add_wave(cw_antenna *antenna, double theta, double phi,
                                     double polarization, cw_error *err);

/* The numbers are fixed; later releases may add more. */
typedef enum {
    CW_ANTENNA_TOLERANCE = 0,
    CW_ANTENNA_REFERENCE_IMPEDANCE = 1,
    CW_ANTENNA_GROUND = 2,      /* 0 for none, 1 for a perfect conductor under z = 0 */
    CW_ANTENNA_INTERPOLATE = 3, /* 0 to solve at every frequency; 1 by default */
    CW_ANTENNA_BISTATIC = 4     /* 1 for each wave's bistatic cross section */
} cw_antenna_option;

CW_API cw_status cw_antenna_set(cw_antenna *antenna, cw_antenna_option option, double value,
                                cw_error *err);

/* The angles of the pattern. With a count of 0 they are chosen to resolve it, as by default. */
CW_API cw_status cw_antenna_set_pattern(cw_antenna *antenna, size_t theta_count,
                                        const double *theta, size_t phi_count, const double *phi,
                                        cw_error *err);

/* The rule for the kernel's logarithm, which is copied. NULL for the default. */
CW_API cw_status cw_antenna_set_rule(cw_antenna *antenna, const cw_panel_rule *rule, cw_error *err);

/* `report` may be NULL. */
CW_API void cw_antenna_set_progress(cw_antenna *antenna, cw_progress_fn report, void *context);

/* There is a result after CW_OK and CW_INACCURATE; otherwise it is NULL. It does not depend on the
 * antenna, which may be changed, solved again or freed. */
CW_API cw_status cw_antenna_solve(const cw_antenna *antenna, size_t frequency_count,
                                  const double *frequencies, cw_antenna_result **result,
                                  cw_error *err);
CW_API void cw_antenna_result_free(cw_antenna_result *result); /* NULL is allowed */

/* The array at a path of docs/wire-output.md, such as "/port/impedance": row-major, with a complex
 * number as two doubles. It belongs to the result. `count`, which may be NULL, is set to the number
 * of doubles. NULL, with a count of 0, if the result has no such array. */
CW_API const double *cw_antenna_result_values(const cw_antenna_result *result, const char *path,
                                              size_t *count);

/* The length of one of that array's axes; 0 if there is no such axis. */
CW_API size_t cw_antenna_result_size(const cw_antenna_result *result, const char *path,
                                     size_t axis);

/* Warnings that the model may not suit the wires, from index 0; NULL after the last. */
CW_API const char *cw_antenna_result_warning(const cw_antenna_result *result, size_t index);

/* Writes an HDF5 file that `chebwave plot` and `chebwave export` read. */
CW_API cw_status cw_antenna_result_write(const cw_antenna_result *result, const char *path,
                                         cw_error *err);

#ifdef __cplusplus
}
#endif
#endif
