/* What the reading and the writing of result files share. */
#ifndef CW_IO_STORE_INTERNAL_H
#define CW_IO_STORE_INTERNAL_H

#include "io/safe_file.h"
#include "io/store.h"

#include <hdf5.h>

struct cw_store {
    hid_t file;
    char *name;
    /* Writing only. */
    cw_safe_file *output;
    bool octave_complex;
    size_t reserved; /* bytes of disk claimed */
    cw_status status;
    cw_error failure;
};

enum { CW_HDF5_MAX_HANDLES = 16 };

/* One use of HDF5: holds the lock, silences HDF5's printing, and closes the handles it keeps. */
typedef struct {
    H5E_auto2_t printer;
    void *printer_context;
    bool silenced;
    int handle_count;
    hid_t handles[CW_HDF5_MAX_HANDLES];
} cw_hdf5_visit;

void cw_hdf5_enter(cw_hdf5_visit *visit);
void cw_hdf5_leave(cw_hdf5_visit *visit);

/* Returns `handle`, which may be the negative mark of a failure. */
hid_t cw_hdf5_keep(cw_hdf5_visit *visit, hid_t handle);

/* False if closing failed, which is where HDF5 reports a write that it had put off. */
bool cw_hdf5_close_handles(cw_hdf5_visit *visit);

hid_t cw_hdf5_file_access(cw_hdf5_visit *visit);
hid_t cw_hdf5_type(cw_hdf5_visit *visit, cw_store_type type, bool octave_complex);

/* UTF-8 of `size` bytes, or H5T_VARIABLE. */
hid_t cw_hdf5_text_type(cw_hdf5_visit *visit, size_t size);

/* Selects entry `index` of the first axis in `space`, and returns the matching space in memory. */
hid_t cw_hdf5_select_slice(cw_hdf5_visit *visit, hid_t space, size_t index);

size_t cw_store_type_size(cw_store_type type);

/* With no file yet. NULL if memory runs out. */
cw_store *cw_store_new(const char *name);

#endif
