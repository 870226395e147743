/* The tables of each kind of result, the most wanted first. Scripts read these names, so they
 * never change, and new columns go at the end. */
#include "io/table.h"

#define VALUE(name, path, axes)                                                                    \
    { name, path, axes, .cell = CW_CELL_VALUE }
#define DECIBELS(name, path, axes)                                                                 \
    { name, path, axes, .cell = CW_CELL_DECIBELS }
#define FROM_ONE(name, path, axes)                                                                 \
    { name, path, axes, .cell = CW_CELL_FROM_ONE }
#define POINT(name, path, axes)                                                                    \
    { name, path, axes, .cell = CW_CELL_POINT }
#define COUNTER(name, axis)                                                                        \
    { name, NULL, axis, .cell = CW_CELL_COUNTER }

#define SOURCE COUNTER("source", "s"), VALUE("incidence_deg", "/source/direction", "s")
#define ESTIMATE VALUE("error_estimate", "/diagnostics/error_estimate", "f")
#define UNKNOWNS VALUE("unknowns", "/diagnostics/unknowns", "f")
#define DIRECTION VALUE("theta_deg", "/pattern/theta", "t"), VALUE("phi_deg", "/pattern/phi", "p")
#define WIRE_POINT                                                                                 \
    VALUE("wire", "/current/wire", "c"), VALUE("position_m", "/current/position", "c")

static const char *const solver_names[] = {"auto", "dense", "fast", "distributed", NULL};

/* clang-format off */
static const cw_table scattering_tables[] = {
    {"far-field", "fsa", "/far_field/amplitude", {
        SOURCE,
        VALUE("angle_deg", "/far_field/angle", "a"),
        VALUE("amplitude", "/far_field/amplitude", "fsa"),
        VALUE("width_m", "/far_field/width", "fsa"),
        DECIBELS("width_db", "/far_field/width", "fsa")}},
    {"monostatic", "fa", "/monostatic/amplitude", {
        VALUE("angle_deg", "/monostatic/angle", "a"),
        VALUE("amplitude", "/monostatic/amplitude", "fa"),
        VALUE("width_m", "/monostatic/width", "fa"),
        DECIBELS("width_db", "/monostatic/width", "fa")}},
    {"near-field", "fsp", "/near_field/total", {
        SOURCE,
        POINT("", "/near_field/points", "p"),
        VALUE("total", "/near_field/total", "fsp"),
        VALUE("scattered", "/near_field/scattered", "fsp")}},
    {"near-field", "fsyx", "/near_field/total", {
        SOURCE,
        VALUE("x", "/near_field/x", "x"),
        VALUE("y", "/near_field/y", "y"),
        VALUE("total", "/near_field/total", "fsyx"),
        VALUE("scattered", "/near_field/scattered", "fsyx")}},
    {"cross-section", "fs", "/cross_section/scattering", {
        SOURCE,
        VALUE("scattering_m", "/cross_section/scattering", "fs"),
        VALUE("extinction_m", "/cross_section/extinction", "fs"),
        VALUE("absorption_m", "/cross_section/absorption", "fs")}},
    {"surface", "fsn", "value", {
        SOURCE,
        FROM_ONE("curve", "curve", "n"),
        POINT("", "nodes", "n"),
        POINT("normal_", "normals", "n"),
        VALUE("weight", "weights", "n"),
        VALUE("value", "value", "sn"),
        VALUE("derivative", "derivative", "sn")}},
    {"geometry", "m", "/geometry/curve", {
        FROM_ONE("curve", "/geometry/curve", "m"),
        POINT("", "/geometry/points", "m")}},
    {"diagnostics", "f", "/diagnostics/error_estimate", {
        ESTIMATE,
        UNKNOWNS,
        VALUE("geometry_s", "/diagnostics/seconds/geometry", "f"),
        VALUE("fill_s", "/diagnostics/seconds/fill", "f"),
        VALUE("solve_s", "/diagnostics/seconds/solve", "f"),
        VALUE("evaluate_s", "/diagnostics/seconds/evaluate", "f"),
        {"solver", "/diagnostics/solver", "f", CW_CELL_VALUE, solver_names},
        VALUE("kernel_evaluations", "/diagnostics/kernel_evaluations", "f")}},
    {0}};

static const cw_table wire_tables[] = {
    {"impedance", "fs", "/port/impedance", {
        COUNTER("port", "s"),
        VALUE("impedance", "/port/impedance", "fs"),
        VALUE("reflection", "/port/reflection", "fs"),
        VALUE("vswr", "/port/vswr", "fs")}},
    {"z-matrix", "fij", "/port/z_matrix", {
        COUNTER("row", "i"),
        COUNTER("column", "j"),
        VALUE("z", "/port/z_matrix", "fij")}},
    {"pattern", "ftp", "/pattern/gain_dbi", {
        DIRECTION,
        VALUE("gain_dbi", "/pattern/gain_dbi", "ftp")}},
    {"gain", "f", "/pattern/peak_directivity_dbi", {
        VALUE("directivity_dbi", "/pattern/peak_directivity_dbi", "f"),
        VALUE("gain_dbi", "/pattern/peak_gain_dbi", "f"),
        VALUE("theta_deg", "/pattern/peak_theta", "f"),
        VALUE("phi_deg", "/pattern/peak_phi", "f"),
        VALUE("front_to_back_db", "/pattern/front_to_back_db", "f"),
        VALUE("input_w", "/power/input", "f"),
        VALUE("radiated_w", "/power/radiated", "f"),
        VALUE("dissipated_w", "/power/dissipated", "f"),
        VALUE("efficiency", "/power/efficiency", "f"),
        VALUE("balance", "/power/balance", "f")}},
    {"current", "fc", "/current/amplitude", {
        WIRE_POINT,
        VALUE("current", "/current/amplitude", "fc")}},
    {"resonance", "r", "/resonance/frequency", {
        VALUE("frequency_hz", "/resonance/frequency", "r"),
        VALUE("port", "/resonance/port", "r"),
        VALUE("resistance", "/resonance/resistance", "r"),
        VALUE("slope", "/resonance/slope", "r")}},
    {"rcs", "fs", "/reception/rcs", {
        COUNTER("wave", "s"),
        VALUE("theta_deg", "/reception/theta", "s"),
        VALUE("phi_deg", "/reception/phi", "s"),
        VALUE("polarization_deg", "/reception/polarization", "s"),
        VALUE("rcs_m2", "/reception/rcs", "fs"),
        DECIBELS("rcs_dbsm", "/reception/rcs", "fs")}},
    {"bistatic-rcs", "fstp", "/reception/bistatic_rcs", {
        COUNTER("wave", "s"),
        DIRECTION,
        VALUE("rcs_m2", "/reception/bistatic_rcs", "fstp"),
        DECIBELS("rcs_dbsm", "/reception/bistatic_rcs", "fstp")}},
    {"reception", "fsp", "/reception/short_circuit_current", {
        COUNTER("wave", "s"),
        COUNTER("port", "p"),
        VALUE("short_circuit_current", "/reception/short_circuit_current", "fsp"),
        VALUE("open_circuit_voltage", "/reception/open_circuit_voltage", "fsp")}},
    {"induced-current", "fsc", "/reception/current", {
        COUNTER("wave", "s"),
        WIRE_POINT,
        VALUE("current", "/reception/current", "fsc")}},
    {"diagnostics", "f", "/diagnostics/error_estimate", {
        ESTIMATE,
        UNKNOWNS,
        VALUE("current_error_estimate", "/diagnostics/current_error_estimate", "f"),
        VALUE("interpolated", "/diagnostics/interpolated", "f")}},
    {0}};

static const char *const rule_names[] = {
    "logcheb", "graded", "gauss", "tanh-sinh", "kernel-split", "custom", NULL};

static const cw_table study_tables[] = {
    {"study", "t", "/study/rule", {
        {"rule", "/study/rule", "t", CW_CELL_VALUE, rule_names},
        VALUE("n1", "/study/n1", "t"),
        VALUE("n2", "/study/n2", "t"),
        VALUE("levels", "/study/levels", "t"),
        VALUE("kernel_evaluations", "/study/kernel_evaluations", "t"),
        VALUE("unknowns", "/study/unknowns", "t"),
        VALUE("error", "/study/error", "t"),
        VALUE("error_estimate", "/study/error_estimate", "t"),
        VALUE("seconds", "/study/seconds", "t")}},
    {0}};
/* clang-format on */

const cw_table *cw_tables_of(cw_result_kind kind) {
    if (kind == CW_RESULT_SCATTERING)
        return scattering_tables;
    return kind == CW_RESULT_WIRE ? wire_tables : study_tables;
}
