/* What a geometry file was understood as, in a few numbers. */
#ifndef CW_TESTS_OUTLINE_FILE_H
#define CW_TESTS_OUTLINE_FILE_H

#include "support/input.h"

#include "io/geometry_file.h"

typedef struct {
    size_t loops, arcs, corners;
    double length, area; /* holes count against the area */
    cw_complex centroid; /* of the curves as wires */
} outline_facts;

/* `text` is the file's content, or NULL to read the file from the source tree. */
cw_status outline_read(cw_geometry_file request, const char *text, outline_facts *facts,
                       cw_error *err);

/* The same; a refusal fails the test. */
outline_facts outline_of(cw_geometry_file request, const char *text);

/* Fails the test if any beginning of this file of the source tree is taken for a whole file. */
void assert_cuts_refused(const char *path);

#endif
