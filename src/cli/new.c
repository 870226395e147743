/* chebwave new: configs to start from. */
#include "cli/commands.h"
#include "cli/options.h"
#include "io/safe_file.h"
#include "io/tree.h"

#include <string.h>
#include <unistd.h>

static const char scattering[] =
    "# A plane wave meets an obstacle. Solve it with: chebwave run THIS.yaml --plot\n"
    "wavenumber: 10                # or `wavelength`, or `frequency` with `wave_speed`\n"
    "tolerance: 1e-8               # relative error of the result, from 1e-2 to 1e-13\n"
    "bodies:\n"
    "  - shape: ellipse            # or circle, kite, star, polygon, formula, file, ...\n"
    "    semi_axes: [1, 0.5]\n"
    "    rotate: 30                # degrees; there are also `scale` and `center`\n"
    "    boundary: soft            # or hard, pec, impedance, penetrable\n"
    "incident: {plane_wave: 0}     # direction of travel; or {line_source: [x, y]}\n"
    "far_field: {from: 0, to: 359, count: 360}\n"
    "near_field:                   # a map of the field; remove it if the pattern is enough\n"
    "  x: {from: -3, to: 3, count: 200}\n"
    "  y: {from: -2, to: 2, count: 134}\n";

static const char radar[] =
    "# Backscatter from a conducting cylinder. Solve it with: chebwave run THIS.yaml --plot\n"
    "frequency: 3 GHz\n"
    "polarization: tm              # tm: E along the cylinder; te: H along it\n"
    "tolerance: 1e-6\n"
    "bodies:\n"
    "  - shape: polygon            # or `shape: file` with `path:` to a .csv, .dat, .msh or .dxf\n"
    "    vertices: [[0, 0], [30 cm, -8 cm], [30 cm, 8 cm]]\n"
    "    boundary: pec\n"
    "monostatic: {from: 0, to: 359, count: 360}   # directions in which the wave travels\n";

static const char dielectric[] =
    "# Light on a coated rod. Solve it with: chebwave run THIS.yaml --plot\n"
    "wavelength: 633 nm\n"
    "polarization: te              # tm: E along the rod; te: H along it\n"
    "bodies:                       # which lies inside which is found from the shapes\n"
    "  - shape: circle\n"
    "    radius: 500 nm\n"
    "    boundary: penetrable\n"
    "    medium: {permittivity: 2.25}\n"
    "  - shape: circle\n"
    "    radius: 200 nm\n"
    "    boundary: penetrable\n"
    "    medium: {permittivity: 12+0.5i}   # loss is a positive imaginary part\n"
    "incident: {plane_wave: 0}\n"
    "near_field:\n"
    "  x: {from: -1 um, to: 2 um, count: 180}\n"
    "  y: {from: -1 um, to: 1 um, count: 120}\n";

static const char sweep[] =
    "# Cross sections of a lined column over a band. Solve it with: chebwave run THIS.yaml --plot\n"
    "# If the run is stopped, --resume goes on from there.\n"
    "frequency: {from: 50 Hz, to: 2 kHz, count: 40}   # add `spacing: log` for even ratios\n"
    "wave_speed: 343\n"
    "tolerance: 1e-6\n"
    "bodies:\n"
    "  - shape: circle\n"
    "    radius: 25 cm\n"
    "    boundary: impedance\n"
    "    admittance: 0.3+0.1i      # over that of air; the real part absorbs\n"
    "incident: {plane_wave: 0}\n";

static const char wire[] =
    "# A half-wave dipole. Solve it with: chebwave run THIS.yaml --plot\n"
    "problem: wire\n"
    "frequency: {from: 130 MHz, to: 160 MHz, count: 16}\n"
    "tolerance: 1e-6               # relative error of the impedance\n"
    "ground: none                  # or perfect: the plane z = 0\n"
    "wires:                        # all parallel to z\n"
    "  - length: 0.98\n"
    "    radius: 2 mm\n"
    "    center: [0, 0, 0]\n"
    "    feed: {gap: 10 mm, at: 0, voltage: 1}   # a wire with no feed is a passive element\n";

static const char *const kinds[] = {"scattering", "radar", "dielectric", "sweep", "wire", NULL};
static const char *const templates[] = {scattering, radar, dielectric, sweep, wire};

static const char help[] = "usage: chebwave new KIND [-o FILE.yaml]\n"
                           "\n"
                           "Prints a commented config to start from. KIND is one of:\n"
                           "\n"
                           "  scattering  a plane wave on an obstacle: pattern and field map\n"
                           "  radar       backscatter from a conductor\n"
                           "  dielectric  light on a coated rod\n"
                           "  sweep       cross sections over a band of frequencies\n"
                           "  wire        a dipole antenna\n"
                           "\n"
                           "  -o, --output FILE  write it to this file, which must be new\n";

static cw_status find_template(const char *kind, const char **text, cw_error *err) {
    const int nearest = cw_nearest_name(kind, kinds);
    if (nearest < 0)
        return cw_fail(err, CW_ERR_INPUT, "chebwave new: name a kind of config\n\n%s", help);
    if (strcmp(kind, kinds[nearest]) != 0)
        return cw_fail(err, CW_ERR_INPUT, "chebwave new: unknown kind `%s`; did you mean `%s`?",
                       kind, kinds[nearest]);
    *text = templates[nearest];
    return CW_OK;
}

static cw_status write_new_file(const char *path, const char *text, cw_error *err) {
    if (access(path, F_OK) == 0)
        return cw_fail(err, CW_ERR_INPUT, "%s: this file exists; choose another name", path);
    cw_safe_file *file;
    CW_TRY(cw_safe_file_open(path, &file, err));
    fputs(text, cw_safe_file_stream(file));
    return cw_safe_file_commit(file, err);
}

static cw_status make_config(int argc, char **argv, cw_error *err) {
    const char *kind = "", *output = NULL, *text = NULL;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h")) {
            fputs(help, stdout);
            return CW_OK;
        }
        if ((!strcmp(argv[i], "-o") || !strcmp(argv[i], "--output")) && i + 1 < argc)
            output = argv[++i];
        else if (!*kind && argv[i][0] != '-')
            kind = argv[i];
        else
            return cw_fail(err, CW_ERR_INPUT, "usage: chebwave new KIND [-o FILE.yaml]");
    }
    CW_TRY(find_template(kind, &text, err));
    if (output)
        return write_new_file(output, text, err);
    fputs(text, stdout);
    return CW_OK;
}

int cw_command_new(int argc, char **argv) {
    cw_error err;
    return cw_exit_status(make_config(argc, argv, &err), &err);
}
