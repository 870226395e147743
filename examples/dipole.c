/* Sweeps a copper dipole over the 2 m band, and prints its impedance and where it resonates. */
#include <chebwave/antenna.h>

#include <stdio.h>

enum { COUNT = 5 };

static cw_status build(cw_antenna *antenna, cw_error *err) {
    const double start[] = {0.0, 0.0, -0.49}, end[] = {0.0, 0.0, 0.49};
    const double radius = 0.002, copper = 5.8e7, gap = 0.01;
    const cw_status status = cw_antenna_add_wire(antenna, start, end, radius, copper, err);
    return status == CW_OK ? cw_antenna_add_feed(antenna, 0, 0.0, gap, 1.0, 0.0, err) : status;
}

static void print(const double *frequencies, const cw_antenna_result *result) {
    const double *z = cw_antenna_result_values(result, "/port/impedance", NULL);
    const double *gain = cw_antenna_result_values(result, "/pattern/peak_gain_dbi", NULL);
    for (size_t f = 0; f < COUNT; f++)
        printf("%.1f MHz: %8.4f %+9.4fj ohm, %.3f dBi\n", frequencies[f] / 1e6, z[2 * f],
               z[2 * f + 1], gain[f]);
    size_t count = 0;
    const double *resonances = cw_antenna_result_values(result, "/resonance/frequency", &count);
    for (size_t i = 0; i < count; i++)
        printf("resonant at %.4f MHz\n", resonances[i] / 1e6);
}

int main(void) {
    const double frequencies[COUNT] = {140e6, 142.5e6, 145e6, 147.5e6, 150e6};
    cw_antenna *antenna = NULL;
    cw_antenna_result *result = NULL;
    cw_error err;
    cw_status status = cw_antenna_create(&antenna, &err);
    if (status == CW_OK)
        status = build(antenna, &err);
    if (status == CW_OK)
        status = cw_antenna_solve(antenna, COUNT, frequencies, &result, &err);
    if (result)
        print(frequencies, result);
    if (status != CW_OK)
        fprintf(stderr, "%s\n", err.message);
    cw_antenna_result_free(result);
    cw_antenna_free(antenna);
    return status == CW_OK ? 0 : 1;
}
