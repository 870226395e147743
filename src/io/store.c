#include "io/store_internal.h"

#include "base/memory.h"

#include <pthread.h>
#include <string.h>

/* Not every build of HDF5 is safe across threads. */
static pthread_mutex_t hdf5_lock = PTHREAD_MUTEX_INITIALIZER;

void cw_store_skip_exit_cleanup(void) {
    H5dont_atexit();
}

void cw_hdf5_enter(cw_hdf5_visit *visit) {
    pthread_mutex_lock(&hdf5_lock);
    *visit = (cw_hdf5_visit){0};
    visit->silenced = H5Eget_auto2(H5E_DEFAULT, &visit->printer, &visit->printer_context) >= 0 &&
                      H5Eset_auto2(H5E_DEFAULT, NULL, NULL) >= 0;
}

bool cw_hdf5_close_handles(cw_hdf5_visit *visit) {
    bool closed = true;
    while (visit->handle_count > 0)
        closed &= H5Idec_ref(visit->handles[--visit->handle_count]) >= 0;
    return closed;
}

void cw_hdf5_leave(cw_hdf5_visit *visit) {
    cw_hdf5_close_handles(visit);
    if (visit->silenced)
        H5Eset_auto2(H5E_DEFAULT, visit->printer, visit->printer_context);
    pthread_mutex_unlock(&hdf5_lock);
}

hid_t cw_hdf5_keep(cw_hdf5_visit *visit, hid_t handle) {
    if (handle < 0)
        return H5I_INVALID_HID;
    if (visit->handle_count == CW_HDF5_MAX_HANDLES) {
        H5Idec_ref(handle);
        return H5I_INVALID_HID;
    }
    visit->handles[visit->handle_count++] = handle;
    return handle;
}

hid_t cw_hdf5_file_access(cw_hdf5_visit *visit) {
    const hid_t access = cw_hdf5_keep(visit, H5Pcreate(H5P_FILE_ACCESS));
    /* Results never change in place, so HDF5's locks could only get in the way of viewers. */
    if (H5Pset_fapl_sec2(access) < 0 || H5Pset_file_locking(access, false, true) < 0)
        return H5I_INVALID_HID;
    return access;
}

hid_t cw_hdf5_type(cw_hdf5_visit *visit, cw_store_type type, bool octave_complex) {
    if (type == CW_STORE_REAL)
        return H5T_NATIVE_DOUBLE;
    if (type == CW_STORE_INTEGER)
        return H5T_NATIVE_INT64;
    if (type == CW_STORE_BYTES)
        return H5T_NATIVE_UCHAR;
    const hid_t pair = cw_hdf5_keep(visit, H5Tcreate(H5T_COMPOUND, 2 * sizeof(double)));
    if (H5Tinsert(pair, octave_complex ? "real" : "r", 0, H5T_NATIVE_DOUBLE) < 0 ||
        H5Tinsert(pair, octave_complex ? "imag" : "i", sizeof(double), H5T_NATIVE_DOUBLE) < 0)
        return H5I_INVALID_HID;
    return pair;
}

hid_t cw_hdf5_text_type(cw_hdf5_visit *visit, size_t size) {
    const hid_t type = cw_hdf5_keep(visit, H5Tcopy(H5T_C_S1));
    /* Octave stops loading a file at a dataset that is marked as UTF-8. */
    const H5T_cset_t mark = size == H5T_VARIABLE ? H5T_CSET_UTF8 : H5T_CSET_ASCII;
    if (H5Tset_size(type, size) < 0 || H5Tset_cset(type, mark) < 0)
        return H5I_INVALID_HID;
    return type;
}

hid_t cw_hdf5_select_slice(cw_hdf5_visit *visit, hid_t space, size_t index) {
    hsize_t size[H5S_MAX_RANK], start[H5S_MAX_RANK] = {index};
    const int rank = H5Sget_simple_extent_dims(space, size, NULL);
    if (rank < 1 || index >= size[0])
        return H5I_INVALID_HID;
    size[0] = 1;
    if (H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, size, NULL) < 0)
        return H5I_INVALID_HID;
    return cw_hdf5_keep(visit, H5Screate_simple(rank, size, NULL));
}

size_t cw_store_type_size(cw_store_type type) {
    if (type == CW_STORE_BYTES)
        return 1;
    return type == CW_STORE_COMPLEX ? 2 * sizeof(double) : sizeof(double);
}

size_t cw_store_shape_count(cw_store_shape shape) {
    size_t count = 1;
    for (int axis = 0; axis < shape.rank; axis++)
        if (__builtin_mul_overflow(count, shape.size[axis], &count))
            count = SIZE_MAX;
    return count;
}

cw_store *cw_store_new(const char *name) {
    cw_store *store = CW_NEW(cw_store, 1);
    if (!store)
        return NULL;
    store->file = H5I_INVALID_HID;
    store->name = cw_duplicate(name, strlen(name) + 1, 1);
    if (store->name)
        return store;
    free(store);
    return NULL;
}

const char *cw_store_name(const cw_store *store) {
    return store->name;
}

void cw_store_close(cw_store *store) {
    if (!store)
        return;
    if (store->file >= 0) {
        cw_hdf5_visit visit;
        cw_hdf5_enter(&visit);
        H5Fclose(store->file);
        cw_hdf5_leave(&visit);
    }
    cw_safe_file_discard(store->output);
    free(store->name);
    free(store);
}
