/* A scattering config, read and checked. docs/config.md describes the keys. */
#ifndef CW_IO_SCATTERING_CONFIG_H
#define CW_IO_SCATTERING_CONFIG_H

#include "io/material_table.h"
#include "io/rule_config.h"
#include "solver/problem.h"

#define CW_SPEED_OF_LIGHT 299792458.0

enum {
    CW_MAX_WAVENUMBERS = 100000,
    CW_MAX_BODIES = 50000,
    CW_MAX_SOURCES = 100000,
    CW_MAX_ANGLES = 1000000,
    CW_MAX_FIELD_POINTS = 16000000,
    CW_MAX_FIELD_VALUES = 50000000, /* sources x (angles + points), at one wavenumber */
    CW_MAX_WARNINGS = 4
};

typedef enum { CW_ACOUSTIC, CW_POLARIZED_TM, CW_POLARIZED_TE } cw_polarization;
typedef enum { CW_BY_WAVENUMBER, CW_BY_WAVELENGTH, CW_BY_FREQUENCY } cw_sweep_axis;
typedef enum { CW_SURFACE_AUTO, CW_SURFACE_ALWAYS, CW_SURFACE_NEVER } cw_surface_choice;

/* As configs spell them, in the order of cw_sweep_axis, cw_method and cw_wall. */
extern const char *const cw_axis_names[], *const cw_method_names[], *const cw_wall_names[];

typedef struct {
    const cw_node *node;
    cw_material material;
    cw_material_table *table; /* where not NULL, it gives the index */
} cw_body_config;

/* It points into the tree that it was read from. */
typedef struct {
    cw_sweep_axis axis;
    const cw_node *axis_node;
    cw_series sweep;   /* along `axis` */
    double wave_speed; /* 0 if unknown */
    cw_polarization polarization;

    size_t body_count;
    cw_body_config *bodies;
    cw_layout *layout;

    size_t wave_count, wave_capacity;
    cw_wave *waves;
    cw_series angles, monostatic; /* degrees */
    size_t point_count;
    cw_complex *points;
    cw_series grid_x, grid_y; /* empty unless the points form a grid, x running fastest */

    double tolerance;
    cw_method method;
    cw_panel_rule rule;
    int order, panels;

    bool octave_complex;
    cw_surface_choice surface;

    /* What is allowed, but probably not meant. */
    size_t warning_count;
    cw_error warnings[CW_MAX_WARNINGS];
} cw_scattering_config;

/* Release the config even after a failure. */
cw_status cw_scattering_config_read(const cw_tree *tree, cw_scattering_config *config,
                                    cw_error *err);
void cw_scattering_config_release(cw_scattering_config *config);

/* Whole turns come off first, which is exact in degrees. */
static inline double cw_config_radians(double degrees) {
    return fmod(degrees, 360.0) * (M_PI / 180.0);
}

double cw_config_wavenumber(const cw_scattering_config *config, size_t index);
size_t cw_config_highest_wavenumber(const cw_scattering_config *config); /* its index */

/* One material for each body, at a wavenumber of the sweep. Safe across threads. */
cw_status cw_config_materials(const cw_scattering_config *config, size_t index,
                              cw_material *materials, cw_error *err);

/* The parts of cw_scattering_config_read. */
cw_status cw_config_read_bodies(const cw_node *root, cw_scattering_config *config, cw_error *err);
cw_status cw_config_read_request(const cw_node *root, cw_scattering_config *config, cw_error *err);

/* The impenetrable body that fills the inside of a curve, or CW_NO_CURVE, which `curve` may be. */
size_t cw_config_solid_within(const cw_scattering_config *config, size_t curve);

void cw_config_warn(cw_scattering_config *config, const cw_node *node, const char *text);

#endif
