/* The impedance of a thick half-wave dipole as its mesh is refined, beside nec2c's.
 * A second argument names a picture to draw. */
#include "plot/figure.h"
#include "wire/response.h"

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POINTS = 12, CURVES = 3, GAPS_IN_LENGTH = 25 };
static const double LENGTH = 0.5, RADIUS = 0.007022;

typedef struct {
    double unknowns[POINTS], parts[2][POINTS];
} curve;

static void set_point(curve *c, size_t i, double unknowns, cw_complex impedance) {
    c->unknowns[i] = unknowns;
    c->parts[0][i] = creal(impedance);
    c->parts[1][i] = cimag(impedance);
}

static cw_status solve_level(const cw_wire_structure *s, int level, curve *c, cw_error *err) {
    cw_hallen hallen;
    cw_complex response[1000];
    cw_status status = cw_hallen_create(s, &s->antenna->rule, 2 * M_PI, level, &hallen, err);
    if (status == CW_OK && cw_response_layout_of(s, hallen.mesh.unknown_count).size > 1000)
        status = cw_fail_memory(err);
    if (status == CW_OK)
        status = cw_response_compute(&hallen, 2 * M_PI, response, NULL, err);
    if (status == CW_OK)
        set_point(c, (size_t)level - 1, (double)hallen.mesh.unknown_count, 1.0 / response[0]);
    cw_hallen_release(&hallen);
    return status;
}

static cw_status run_ours(curve *c, cw_error *err) {
    cw_wire wire = {.start = {0, 0, -LENGTH / 2}, .end = {0, 0, LENGTH / 2}, .radius = RADIUS};
    cw_wire_feed feed = {.gap = {.width = LENGTH / GAPS_IN_LENGTH}, .voltage = 1.0};
    double frequency = CW_WIRE_LIGHT_SPEED;
    cw_antenna antenna = cw_antenna_empty();
    antenna.wires.items = &wire;
    antenna.feeds.items = &feed;
    antenna.frequencies.items = &frequency;
    antenna.wires.count = antenna.feeds.count = antenna.frequencies.count = 1;
    cw_wire_structure structure;
    size_t origin = 0;
    cw_status status = cw_wire_structure_create(&antenna, &structure, &origin, err);
    for (int level = 1; status == CW_OK && level <= POINTS; level++)
        status = solve_level(&structure, level, c, err);
    cw_wire_structure_release(&structure);
    return status;
}

/* The gap keeps its width: the volt is shared among the `per_gap` segments in it. */
static bool write_deck(const char *path, int per_gap, bool extended) {
    FILE *deck = fopen(path, "w");
    if (!deck)
        return false;
    fprintf(deck, "CE\nGW 1 %d 0 0 %g 0 0 %g %g\nGE 0\n%s", GAPS_IN_LENGTH * per_gap, -LENGTH / 2,
            LENGTH / 2, RADIUS, extended ? "EK 0\n" : "");
    for (int i = 1; i <= per_gap; i++)
        fprintf(deck, "EX 0 1 %d 0 %.9f 0\n", GAPS_IN_LENGTH / 2 * per_gap + i, 1.0 / per_gap);
    fputs("FR 0 1 0 0 299.8\nXQ\nEN\n", deck);
    return fclose(deck) == 0;
}

/* The mean current of the fed segments, from the fifth and sixth columns of their table. */
static cw_complex read_current(const char *path, int per_gap) {
    FILE *report = fopen(path, "r");
    char line[256];
    cw_complex sum = 0.0;
    for (int row = 0; report && row < 3 + per_gap && fgets(line, sizeof line, report);) {
        double columns[6];
        char *at = line;
        for (size_t i = 0; i < 6; i++)
            columns[i] = strtod(at, &at);
        sum += row >= 3 ? CMPLX(columns[4], columns[5]) : 0.0;
        row += row > 0 || strstr(line, "ANTENNA INPUT PARAMETERS");
    }
    if (report)
        fclose(report);
    return sum / per_gap;
}

static cw_status run_nec2c(bool extended, curve *c, cw_error *err) {
    char folder[] = "/tmp/chebwave-XXXXXX", deck[64], report[64];
    bool ran = mkdtemp(folder) != NULL;
    snprintf(deck, sizeof deck, "%s/in.nec", folder);
    snprintf(report, sizeof report, "%s/out.txt", folder);
    for (int per_gap = 1; ran && per_gap <= POINTS; per_gap++) {
        char *arguments[] = {"nec2c", "-i", deck, "-o", report, NULL};
        pid_t child = 0;
        int status = 1;
        ran = write_deck(deck, per_gap, extended) &&
              posix_spawnp(&child, "nec2c", NULL, NULL, arguments, environ) == 0 &&
              waitpid(child, &status, 0) == child && status == 0;
        set_point(c, (size_t)per_gap - 1, GAPS_IN_LENGTH * per_gap,
                  1.0 / read_current(report, per_gap));
    }
    remove(deck);
    remove(report);
    remove(folder);
    return ran ? CW_OK : cw_fail(err, CW_ERR_IO, "nec2c did not run");
}

static cw_status draw(const curve *curves, const char *path, cw_error *err) {
    static const char *const names[CURVES] = {"chebwave", "nec2c", "nec2c with EK"};
    static const char *const parts[] = {"resistance (ohm)", "reactance (ohm)"};
    cw_figure *figure =
        cw_figure_create(2, "A half-wave dipole 71 radii long, with a gap of 0.02 wavelengths");
    for (size_t part = 0; part < 2; part++) {
        const cw_axes_options options = {.x = {.label = "unknowns, or segments"},
                                         .y = {.label = parts[part]}};
        cw_axes *axes = cw_figure_add_axes(figure, &options);
        for (size_t i = 0; i < CURVES; i++)
            cw_axes_add_trace(axes, &(cw_trace){.count = POINTS,
                                                .x = curves[i].unknowns,
                                                .y = curves[i].parts[part],
                                                .label = names[i],
                                                .marker = (cw_marker)(CW_MARKER_CIRCLE + i)});
    }
    cw_figure_set_resolution(figure, 110);
    const cw_status status = cw_figure_save(figure, path, err);
    cw_figure_free(figure);
    return status;
}

static double last_step(const curve *c) {
    const cw_complex last = CMPLX(c->parts[0][POINTS - 1], c->parts[1][POINTS - 1]);
    return cabs(CMPLX(c->parts[0][POINTS - 2], c->parts[1][POINTS - 2]) / last - 1.0);
}

int main(int argc, char **argv) {
    curve curves[CURVES];
    cw_error err;
    if (run_ours(&curves[0], &err) != CW_OK || run_nec2c(false, &curves[1], &err) != CW_OK ||
        run_nec2c(true, &curves[2], &err) != CW_OK ||
        (argc > 2 && draw(curves, argv[2], &err) != CW_OK)) {
        fprintf(stderr, "%s\n", err.message);
        return 1;
    }
    printf("change in a thick dipole's impedance at the last refinement, near 300 unknowns | "
           "%.0e (nec2c: %.0e, and %.0e with EK) | under 1e-8\n",
           last_step(&curves[0]), last_step(&curves[1]), last_step(&curves[2]));
    return 0;
}
