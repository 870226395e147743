/* Result files in HDF5; docs/output.md gives their layout. Separate stores may be used on separate
 * threads, and so may one store that is being filled. HDF5's settings are left as they were.
 *
 * Writing keeps its first failure: later calls do nothing and return it, and so does
 * cw_store_commit. A run of writes therefore needs one check, at its end. */
#ifndef CW_IO_STORE_H
#define CW_IO_STORE_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CW_FORMAT_VERSION 1
#define CW_STORE_MAX_RANK 4

typedef struct cw_store cw_store;

typedef enum {
    CW_STORE_REAL,    /* double */
    CW_STORE_INTEGER, /* int64_t */
    CW_STORE_COMPLEX, /* cw_complex */
    CW_STORE_BYTES    /* unsigned char */
} cw_store_type;

/* Row-major. Rank 0 is one value. */
typedef struct {
    int rank;
    size_t size[CW_STORE_MAX_RANK];
} cw_store_shape;

/* CW_SHAPE(f, s, a), from size_t values or constants. */
#define CW_SHAPE(...)                                                                              \
    ((cw_store_shape){(int)(sizeof((size_t[]){__VA_ARGS__}) / sizeof(size_t)), {__VA_ARGS__}})

size_t cw_store_shape_count(cw_store_shape shape);

typedef struct {
    const char *path; /* such as "/far_field/angle"; groups are made as needed */
    cw_store_type type;
    cw_store_shape shape;
    const char *units, *description; /* units is "1" for a pure number */
} cw_dataset;

typedef struct {
    const char *problem;         /* "scattering", "wire" or "quadrature" */
    const char *time_convention; /* such as "exp(-i omega t)" */
    const char *config;          /* UTF-8 */
    bool octave_complex;         /* {real, imag} in place of {r, i} */
} cw_store_header;

/* For a program's main(), before any other call: stops HDF5 from closing files at exit, where it
 * crashes on one whose writing failed. A library must not call it. */
void cw_store_skip_exit_cleanup(void);

/* Starts a result under another name; `path` is untouched until cw_store_commit. */
cw_status cw_store_create(const char *path, const cw_store_header *header, cw_store **store,
                          cw_error *err);

/* A whole dataset. With `values` NULL it is only declared, full of NaN (or 0), and its disk space
 * is claimed; cw_store_write_slice then fills it, in any order. */
cw_status cw_store_write(cw_store *store, const cw_dataset *dataset, const void *values,
                         cw_error *err);

/* Entry `index` of the first axis. `values` has the dataset's type. */
cw_status cw_store_write_slice(cw_store *store, const char *path, size_t index, const void *values,
                               cw_error *err);

cw_status cw_store_write_text(cw_store *store, const char *path, const char *text,
                              const char *description, cw_error *err);

/* A text attribute of an existing dataset or group, or of the root, "/". */
cw_status cw_store_write_attribute(cw_store *store, const char *path, const char *name,
                                   const char *text, cw_error *err);

/* Puts the file in place, and frees `store` whether it succeeds or not. */
cw_status cw_store_commit(cw_store *store, cw_error *err);

/* Frees a store. What was written without a commit is removed. NULL is allowed. */
void cw_store_close(cw_store *store);

/* Reading. A file that is no result, is damaged, lacks what is asked for or has a newer
 * format_version gives CW_ERR_INPUT, with a message that starts with the file's name. */

/* That failure, for a reader that finds `path` to have the `fault`, such as "is empty". */
cw_status cw_store_damaged(const cw_store *store, const char *path, const char *fault,
                           cw_error *err);

/* Whether the file begins as HDF5 does. */
bool cw_store_is_hdf5(const char *path);

cw_status cw_store_open(const char *path, cw_store **store, cw_error *err);

/* The name given to cw_store_open or cw_store_create. */
const char *cw_store_name(const cw_store *store);

/* Whether there is a dataset or group at `path`. */
bool cw_store_has(cw_store *store, const char *path);

/* `type` may be NULL. Text counts as bytes of rank 0. */
cw_status cw_store_inspect(cw_store *store, const char *path, cw_store_type *type,
                           cw_store_shape *shape, cw_error *err);

/* A whole dataset, which must have `shape`. Integers may be read as real, and both layouts of
 * complex numbers are understood. */
cw_status cw_store_read(cw_store *store, const char *path, cw_store_type type, cw_store_shape shape,
                        void *values, cw_error *err);

/* Entry `index` of the first axis of a dataset whose whole shape must be `shape`. */
cw_status cw_store_read_slice(cw_store *store, const char *path, cw_store_type type,
                              cw_store_shape shape, size_t index, void *values, cw_error *err);

/* A whole dataset of any shape, in a new array whose pointer is put at `values_address`. */
cw_status cw_store_load(cw_store *store, const char *path, cw_store_type type,
                        cw_store_shape *shape, void *values_address, cw_error *err);

/* The caller frees `*text`. */
cw_status cw_store_read_text(cw_store *store, const char *path, char **text, cw_error *err);

/* The caller frees `*text`, which is NULL if there is no such attribute. */
cw_status cw_store_read_attribute(cw_store *store, const char *path, const char *name, char **text,
                                  cw_error *err);

/* The paths of all datasets, in order of name. Starts as {0}. */
typedef struct {
    size_t count, capacity;
    char **paths;
} cw_store_listing;

cw_status cw_store_list(cw_store *store, cw_store_listing *listing, cw_error *err);
void cw_store_listing_release(cw_store_listing *listing);

#endif
