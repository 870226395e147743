#include "io/gmsh_stream.h"

#include "base/number_text.h"
#include "io/fields.h"

#include <string.h>

cw_span cw_gmsh_word(cw_gmsh_stream *stream) {
    const char *from = stream->rest.start;
    const cw_span word = cw_span_next_word(&stream->rest);
    if (stream->line > 0 && word.length > 0)
        for (; from < word.start; from++)
            stream->line += *from == '\n';
    return word;
}

cw_span cw_gmsh_rest_of_line(cw_gmsh_stream *stream) {
    cw_span *rest = &stream->rest;
    const char *end = memchr(rest->start, '\n', rest->length);
    const cw_span line = {rest->start, end ? (size_t)(end - rest->start) : rest->length};
    /* Binary data starts right after the line's end; in text, the next word counts it. */
    const size_t used = line.length + (end && stream->binary);
    *rest = (cw_span){rest->start + used, rest->length - used};
    return cw_span_trim(line);
}

static cw_status fail_short(cw_gmsh_stream *stream) {
    return cw_gmsh_fail(stream, "the file ends in the middle of a section; it was cut short");
}

static cw_status fail_word(cw_gmsh_stream *stream, cw_span word, const char *wanted) {
    if (word.length == 0)
        return fail_short(stream);
    if (stream->binary)
        return cw_gmsh_fail(stream, "expected %s; the file is damaged", wanted);
    return cw_gmsh_fail(stream, "expected %s, not '%.*s'%s", wanted, CW_SHOWN(word),
                        word.start[0] == '$' ? "; the section has fewer entries than it declares"
                                             : "");
}

cw_status cw_gmsh_text_integer(cw_gmsh_stream *stream, int64_t *value) {
    const cw_span word = cw_gmsh_word(stream);
    long long read;
    if (!cw_parse_integer(word.start, word.length, &read))
        return fail_word(stream, word, "a whole number");
    *value = read;
    return CW_OK;
}

static cw_status read_bytes(cw_gmsh_stream *stream, void *value, size_t size) {
    if (stream->rest.length < size)
        return fail_short(stream);
    for (size_t i = 0; i < size; i++)
        ((char *)value)[i] = stream->rest.start[stream->swapped ? size - 1 - i : i];
    stream->rest = (cw_span){stream->rest.start + size, stream->rest.length - size};
    return CW_OK;
}

cw_status cw_gmsh_int(cw_gmsh_stream *stream, int64_t *value) {
    if (!stream->binary)
        return cw_gmsh_text_integer(stream, value);
    int32_t narrow = 0;
    CW_TRY(read_bytes(stream, &narrow, sizeof narrow));
    *value = narrow;
    return CW_OK;
}

cw_status cw_gmsh_size(cw_gmsh_stream *stream, int64_t *value) {
    *value = 0;
    if (stream->binary && stream->size_bytes == sizeof *value)
        return read_bytes(stream, value, sizeof *value);
    return cw_gmsh_int(stream, value);
}

cw_status cw_gmsh_real(cw_gmsh_stream *stream, double *value) {
    *value = 0.0;
    if (stream->binary) {
        CW_TRY(read_bytes(stream, value, sizeof *value));
        return isfinite(*value) ? CW_OK : cw_gmsh_fail(stream, "a coordinate is not finite");
    }
    const cw_span word = cw_gmsh_word(stream);
    return cw_parse_any_decimal(word, value) ? CW_OK : fail_word(stream, word, "a finite number");
}

cw_status cw_gmsh_skip(cw_gmsh_stream *stream, int64_t count, size_t bytes) {
    if (count < 0)
        return cw_gmsh_fail(stream, "a count is negative; the file is damaged");
    if (stream->binary) {
        if ((size_t)count > stream->rest.length / bytes)
            return fail_short(stream);
        stream->rest.start += (size_t)count * bytes;
        stream->rest.length -= (size_t)count * bytes;
        return CW_OK;
    }
    for (; count > 0; count--) {
        const cw_span word = cw_gmsh_word(stream);
        if (word.length == 0 || word.start[0] == '$')
            return fail_word(stream, word, "a number");
    }
    return CW_OK;
}
