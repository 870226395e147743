#include "io/touchstone.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "io/safe_file.h"
#include "wire/circuit.h"

size_t cw_touchstone_ports(const char *path) {
    const char *at = cw_path_extension(path);
    size_t ports = 0;
    if (*at != 's' && *at != 'S')
        return 0;
    for (at++; *at >= '0' && *at <= '9' && ports < 100000; at++)
        ports = 10 * ports + (size_t)(*at - '0');
    return (*at == 'p' || *at == 'P') && !at[1] ? ports : 0;
}

typedef struct {
    size_t count, ports;
    double reference, *frequencies;
    const double **order;
    cw_complex *z, *sum, *s;
} network;

static int compare_frequencies(const void *a, const void *b) {
    const double p = **(const double *const *)a, q = **(const double *const *)b;
    return (p > q) - (p < q);
}

static cw_status load_network(cw_store *store, const char *path, network *n, cw_error *err) {
    cw_store_shape shape, frequency_shape;
    const char *name = cw_store_name(store);
    if (!cw_store_has(store, "/port/z_matrix"))
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: Touchstone files need a wire antenna with a feed; export to .csv",
                       name);
    CW_TRY(cw_store_load(store, "/port/z_matrix", CW_STORE_COMPLEX, &shape, &n->z, err));
    CW_TRY(
        cw_store_load(store, "/frequency", CW_STORE_REAL, &frequency_shape, &n->frequencies, err));
    CW_TRY(cw_store_read(store, "/port/reference_impedance", CW_STORE_REAL, CW_SHAPE(1),
                         &n->reference, err));
    n->count = cw_store_shape_count(frequency_shape);
    if (shape.rank != 3 || shape.size[0] != n->count || shape.size[1] != shape.size[2] ||
        shape.size[1] == 0 || !(n->reference > 0.0))
        return cw_fail(err, CW_ERR_INPUT, "%s: its /port is damaged; run the config again", name);
    n->ports = shape.size[1];
    if (cw_touchstone_ports(path) != n->ports)
        return cw_fail(err, CW_ERR_INPUT, "%s: the antenna has %zu feed%s; end the name in .s%zup",
                       path, n->ports, n->ports == 1 ? "" : "s", n->ports);
    n->order = CW_NEW(const double *, n->count);
    n->sum = CW_NEW(cw_complex, n->ports * n->ports);
    n->s = CW_NEW(cw_complex, n->ports * n->ports);
    if (!n->order || !n->sum || !n->s)
        return cw_fail_memory(err);
    for (size_t f = 0; f < n->count; f++)
        n->order[f] = &n->frequencies[f];
    qsort(n->order, n->count, sizeof *n->order, compare_frequencies);
    return CW_OK;
}

/* S = (Z + R)^-1 (Z - R). The factors commute, so rows in give rows out. */
static cw_status scatter(const network *n, size_t index, cw_error *err) {
    const size_t count = n->ports * n->ports;
    for (size_t i = 0; i < count; i++) {
        const double diagonal = i % (n->ports + 1) == 0 ? n->reference : 0.0;
        n->sum[i] = n->z[index * count + i] + diagonal;
        n->s[i] = n->z[index * count + i] - diagonal;
    }
    return cw_circuit_linear_solve(n->ports, n->sum, n->ports, n->s, err);
}

/* Two ports go by columns on one line; more go by rows, four entries to a line. */
static void print_matrix(const network *n, double frequency, FILE *stream) {
    char first[CW_NUMBER_TEXT_SIZE], second[CW_NUMBER_TEXT_SIZE];
    fputs(cw_format_number(frequency, first), stream);
    for (size_t i = 0; i < n->ports; i++)
        for (size_t j = 0; j < n->ports; j++) {
            const cw_complex s = n->ports == 2 ? n->s[j * 2 + i] : n->s[i * n->ports + j];
            if (n->ports > 2 && j % 4 == 0 && i + j > 0)
                fputc('\n', stream);
            fprintf(stream, " %s %s", cw_format_number(creal(s), first),
                    cw_format_number(cimag(s), second));
        }
    fputc('\n', stream);
}

static cw_status print_network(const network *n, FILE *stream, cw_error *err) {
    char reference[CW_NUMBER_TEXT_SIZE];
    fprintf(stream, "! chebwave %s\n# Hz S RI R %s\n", cw_version(),
            cw_format_number(n->reference, reference));
    for (size_t f = 0; f < n->count; f++) {
        if (f > 0 && *n->order[f] == *n->order[f - 1])
            continue;
        CW_TRY(scatter(n, (size_t)(n->order[f] - n->frequencies), err));
        print_matrix(n, *n->order[f], stream);
    }
    return CW_OK;
}

cw_status cw_touchstone_export(cw_store *store, const char *path, cw_error *err) {
    network n = {0};
    cw_safe_file *file = NULL;
    cw_status status = load_network(store, path, &n, err);
    if (status == CW_OK)
        status = cw_safe_file_open(path, &file, err);
    if (status == CW_OK)
        status = print_network(&n, cw_safe_file_stream(file), err);
    if (status == CW_OK)
        status = cw_safe_file_commit(file, err);
    else
        cw_safe_file_discard(file);
    free(n.frequencies);
    free(n.order);
    free(n.z);
    free(n.sum);
    free(n.s);
    return status;
}
