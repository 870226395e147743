/* The counts that a Gmsh file declares, and their limit. */
#include "io/gmsh_mesh.h"

#include "base/number_text.h"

#include <string.h>

cw_status cw_gmsh_check_count(int64_t count, size_t used, const char *items, cw_error *err) {
    if (count >= 0 && count <= CW_GMSH_MAX_ITEMS - (int64_t)used)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "%lld %s are declared, and the limit in all is %d; mesh only the outline, with "
                   "'gmsh -1'",
                   (long long)count, items, CW_GMSH_MAX_ITEMS);
}

typedef struct {
    bool known, format_4, binary;
} header;

static long long nth_integer(cw_span line, int n) {
    cw_span word = cw_span_next_word(&line);
    while (n-- > 0)
        word = cw_span_next_word(&line);
    long long value = 0;
    return cw_parse_integer(word.start, word.length, &value) ? value : 0;
}

static bool peek(cw_skimmer *skimmer, void *value, size_t size) {
    const cw_span bytes = cw_skim_peek(skimmer, size);
    memcpy(value, bytes.start, bytes.length);
    return bytes.length == size;
}

/* Binary counts of another size or byte order than this machine's are left to the reader. */
static header read_header(cw_skimmer *skimmer, cw_line *line) {
    if (!cw_skim_line(skimmer, line))
        return (header){0};
    cw_span words = line->span;
    const header found = {true, cw_span_is(cw_span_next_word(&words), "4.1"),
                          nth_integer(line->span, 1) != 0};
    int32_t one = 0;
    if (found.format_4 && found.binary &&
        !(nth_integer(line->span, 2) == 8 && peek(skimmer, &one, sizeof one) && one == 1))
        return (header){0};
    return found;
}

/* Format 4 gives the number of blocks first. */
static int64_t read_count(cw_skimmer *skimmer, header format, cw_line *line) {
    int64_t counts[2];
    if (format.format_4 && format.binary)
        return peek(skimmer, counts, sizeof counts) ? counts[1] : 0;
    return cw_skim_line(skimmer, line) ? nth_integer(line->span, format.format_4) : 0;
}

cw_status cw_gmsh_skim(cw_skimmer *skimmer, const char *path, cw_error *err) {
    header format = {0};
    for (cw_line line = {0}; cw_skim_line(skimmer, &line);) {
        /* A byte-order mark may stand before the first word. */
        while (line.number == 1 && line.span.length > 0 && line.span.start[0] != '$')
            line.span = (cw_span){line.span.start + 1, line.span.length - 1};
        if (line.span.length == 0 || line.span.start[0] != '$')
            continue;
        const cw_span section = cw_span_trim(line.span);
        const bool of_elements = cw_span_is(section, "$Elements");
        if (cw_span_is(section, "$MeshFormat")) {
            format = read_header(skimmer, &line);
        } else if (format.known && (of_elements || cw_span_is(section, "$Nodes"))) {
            const cw_status status = cw_gmsh_check_count(read_count(skimmer, format, &line), 0,
                                                         of_elements ? "elements" : "nodes", err);
            if (status != CW_OK || of_elements)
                return cw_place_failure(status, path, format.binary ? 0 : line.number, err);
        }
    }
    return CW_OK;
}
