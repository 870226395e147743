/* What the libFuzzer harnesses share. */
#ifndef CW_TESTS_FUZZ_H
#define CW_TESTS_FUZZ_H

#include "geometry/layout.h"
#include "io/geometry_file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A run whose only file is the fuzzer's input, so that nothing on the disk can be reached. */
static inline cw_files *fuzz_files(const char *name, const uint8_t *data, size_t size) {
    cw_files *files;
    if (cw_files_create_in_memory("config", &files, NULL) != CW_OK ||
        cw_files_add(files, name, data, size, NULL) != CW_OK)
        abort();
    return files;
}

/* The input with a NUL after it. The caller frees it. */
static inline char *fuzz_string(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    if (!text)
        abort();
    return text;
}

/* A refusal must be for bad input, and must name the file. */
static inline void fuzz_check_refusal(cw_status status, const char *name, const cw_error *err) {
    if (status != CW_OK &&
        (status != CW_ERR_INPUT || strncmp(err->message, name, strlen(name)) != 0))
        abort();
}

/* Reads the input as a geometry file, with options that its size picks, and lays it out. */
static inline void fuzz_geometry(const char *name, const char *group, const uint8_t *data,
                                 size_t size) {
    cw_error doubt;
    const cw_geometry_file request = {.path = name,
                                      .doubt = &doubt,
                                      .group = size % 5 == 0 ? group : NULL,
                                      .interpolate = (cw_file_interpolation)(size % 7 % 3)};
    cw_files *files = fuzz_files(name, data, size);
    cw_curve_list curves = {0};
    cw_error err;
    const cw_status status = cw_geometry_file_read(files, &request, &curves, &err);
    fuzz_check_refusal(status, name, &err);
    cw_layout *layout = NULL;
    if (status == CW_OK && curves.count < 100)
        cw_layout_create(&curves, 1, &layout, NULL, &err);
    cw_layout_free(layout);
    cw_curve_list_release(&curves);
    cw_files_free(files);
}

#endif
