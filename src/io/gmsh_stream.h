/* The values of a Gmsh file in turn, be they text or binary. */
#ifndef CW_IO_GMSH_STREAM_H
#define CW_IO_GMSH_STREAM_H

#include "io/geometry_readers.h"

#include <stdint.h>

typedef struct {
    const char *path;
    cw_span rest;
    size_t line; /* 0 in a binary file */
    bool binary, swapped;
    size_t size_bytes; /* of a binary count or tag */
    cw_error *err;
} cw_gmsh_stream;

#define cw_gmsh_fail(stream, ...)                                                                  \
    (cw_error_set((stream)->err, __VA_ARGS__),                                                     \
     cw_place_failure(CW_ERR_INPUT, (stream)->path, (stream)->line, (stream)->err), CW_ERR_INPUT)

/* Text in either kind of file. A word is empty at the end of the file. */
cw_span cw_gmsh_word(cw_gmsh_stream *stream);
cw_span cw_gmsh_rest_of_line(cw_gmsh_stream *stream);
cw_status cw_gmsh_text_integer(cw_gmsh_stream *stream, int64_t *value);

cw_status cw_gmsh_int(cw_gmsh_stream *stream, int64_t *value);
cw_status cw_gmsh_size(cw_gmsh_stream *stream, int64_t *value);
cw_status cw_gmsh_real(cw_gmsh_stream *stream, double *value);

/* Passes over `count` values of `bytes` each, without reading them. */
cw_status cw_gmsh_skip(cw_gmsh_stream *stream, int64_t count, size_t bytes);

#endif
