/* HDF5 does not recover from a write that fails: it can no longer close the file, and crashes at
 * exit. So disk space is claimed ahead of it, and a full disk is met here first. */
#include "io/store_internal.h"

#include "base/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* More than the headers, trees and heaps that one call can add. Heaps of names grow by doubling,
 * which a share of the file's size allows for. */
enum { METADATA_BYTES = 32 * 1024, METADATA_SHARE = 16 };

static int descriptor_of(const cw_store *store) {
    return fileno(cw_safe_file_stream(store->output));
}

static void fail_with(cw_store *store, int code) {
    if (store->status == CW_OK)
        store->status = cw_write_failure(store->name, code, &store->failure);
}

static void expect(cw_store *store, bool success, const char *what) {
    if (!success && store->status == CW_OK)
        store->status =
            cw_fail(&store->failure, CW_ERR_IO,
                    "%s: HDF5 could not write %s; check that disk and memory are not full",
                    store->name, what);
}

static bool past_file_size_limit(size_t bytes) {
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
           bytes > limit.rlim_cur;
}

/* False if the store has failed, now or before. */
static bool reserve(cw_store *store, size_t count, size_t size) {
    hsize_t used = 0;
    if (store->status == CW_OK && store->file >= 0)
        expect(store, H5Fget_filesize(store->file, &used) >= 0, "the file");
    if (count > SIZE_MAX / 4 / size)
        fail_with(store, EFBIG);
    if (store->status != CW_OK)
        return false;
    const size_t needed = used + used / METADATA_SHARE + count * size + METADATA_BYTES;
    if (needed <= store->reserved)
        return true;
    int code = past_file_size_limit(needed) ? EFBIG : EINTR;
    while (code == EINTR)
        code = posix_fallocate(descriptor_of(store), (off_t)store->reserved,
                               (off_t)(needed - store->reserved));
    if (code == ENOSPC || code == EDQUOT || code == EFBIG)
        fail_with(store, code);
    store->reserved = needed;
    return store->status == CW_OK;
}

static cw_status finish(cw_store *store, cw_hdf5_visit *visit, const char *what, cw_error *err) {
    expect(store, cw_hdf5_close_handles(visit), what);
    const cw_status status = store->status;
    if (status != CW_OK && err)
        *err = store->failure;
    cw_hdf5_leave(visit);
    return status;
}

static bool put_attribute(cw_hdf5_visit *visit, hid_t owner, const char *name, hid_t type,
                          const void *value) {
    const hid_t space = cw_hdf5_keep(visit, H5Screate(H5S_SCALAR));
    if (H5Aexists(owner, name) > 0 && H5Adelete(owner, name) < 0)
        return false;
    const hid_t attribute =
        cw_hdf5_keep(visit, H5Acreate2(owner, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
    return H5Awrite(attribute, type, value) >= 0;
}

static bool put_text_attribute(cw_hdf5_visit *visit, hid_t owner, const char *name,
                               const char *text) {
    const char *value = text ? text : "";
    return put_attribute(visit, owner, name, cw_hdf5_text_type(visit, H5T_VARIABLE),
                         (const void *)&value);
}

static hid_t create_space(cw_hdf5_visit *visit, cw_store_shape shape) {
    hsize_t size[CW_STORE_MAX_RANK] = {0};
    for (int axis = 0; axis < shape.rank; axis++)
        size[axis] = shape.size[axis];
    return cw_hdf5_keep(visit, H5Screate_simple(shape.rank, size, NULL));
}

static bool put_dataset(cw_hdf5_visit *visit, hid_t file, const cw_dataset *dataset, hid_t type,
                        const void *values) {
    const hid_t links = cw_hdf5_keep(visit, H5Pcreate(H5P_LINK_CREATE));
    const hid_t layout = cw_hdf5_keep(visit, H5Pcreate(H5P_DATASET_CREATE));
    if (H5Pset_create_intermediate_group(links, 1) < 0)
        return false;
    const bool empty = cw_store_shape_count(dataset->shape) == 0;
    if (!values && !empty) {
        const bool floating = dataset->type == CW_STORE_REAL || dataset->type == CW_STORE_COMPLEX;
        const double blank[2] = {floating ? NAN : 0.0, NAN};
        if (H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY) < 0 ||
            H5Pset_fill_value(layout, type, blank) < 0)
            return false;
    }
    const hid_t space = create_space(visit, dataset->shape);
    const hid_t data = cw_hdf5_keep(
        visit, H5Dcreate2(file, dataset->path, type, space, links, layout, H5P_DEFAULT));
    if (values && !empty && H5Dwrite(data, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) < 0)
        return false;
    return put_text_attribute(visit, data, "units", dataset->units) &&
           put_text_attribute(visit, data, "description", dataset->description);
}

cw_status cw_store_write(cw_store *store, const cw_dataset *dataset, const void *values,
                         cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    if (reserve(store, cw_store_shape_count(dataset->shape), cw_store_type_size(dataset->type))) {
        const hid_t type = cw_hdf5_type(&visit, dataset->type, store->octave_complex);
        expect(store, put_dataset(&visit, store->file, dataset, type, values), dataset->path);
    }
    return finish(store, &visit, dataset->path, err);
}

static bool put_slice(cw_hdf5_visit *visit, hid_t file, const char *path, size_t index,
                      const void *values) {
    const hid_t data = cw_hdf5_keep(visit, H5Dopen2(file, path, H5P_DEFAULT));
    const hid_t type = cw_hdf5_keep(visit, H5Dget_type(data));
    const hid_t space = cw_hdf5_keep(visit, H5Dget_space(data));
    if (H5Sget_simple_extent_npoints(space) == 0)
        return true;
    const hid_t memory = cw_hdf5_select_slice(visit, space, index);
    return H5Dwrite(data, type, memory, space, H5P_DEFAULT, values) >= 0;
}

cw_status cw_store_write_slice(cw_store *store, const char *path, size_t index, const void *values,
                               cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    if (store->status == CW_OK)
        expect(store, put_slice(&visit, store->file, path, index, values), path);
    return finish(store, &visit, path, err);
}

cw_status cw_store_write_text(cw_store *store, const char *path, const char *text,
                              const char *description, cw_error *err) {
    const cw_dataset dataset = {path, CW_STORE_BYTES, {0}, "text", description};
    const size_t size = strlen(text) + 1;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    /* Of fixed length, because Octave cannot load any other kind. */
    if (reserve(store, size, 1))
        expect(store,
               put_dataset(&visit, store->file, &dataset, cw_hdf5_text_type(&visit, size), text),
               path);
    return finish(store, &visit, path, err);
}

cw_status cw_store_write_attribute(cw_store *store, const char *path, const char *name,
                                   const char *text, cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    if (reserve(store, text ? strlen(text) : 0, 1)) {
        const hid_t owner = cw_hdf5_keep(&visit, H5Oopen(store->file, path, H5P_DEFAULT));
        expect(store, put_text_attribute(&visit, owner, name, text), name);
    }
    return finish(store, &visit, name, err);
}

static cw_status start_file(cw_store *store, cw_error *err) {
    const int version = CW_FORMAT_VERSION;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    if (reserve(store, 0, 1)) {
        store->file = H5Fcreate(cw_safe_file_temporary(store->output), H5F_ACC_TRUNC, H5P_DEFAULT,
                                cw_hdf5_file_access(&visit));
        store->reserved = 0; /* creating the file emptied it */
        expect(store, store->file >= 0, "the file");
    }
    if (reserve(store, 0, 1))
        expect(store,
               put_attribute(&visit, store->file, "format_version", H5T_NATIVE_INT, &version),
               "format_version");
    return finish(store, &visit, "the file", err);
}

static cw_status write_header(cw_store *store, const cw_store_header *header, cw_error *err) {
    cw_store_write_attribute(store, "/", "program_version", cw_version(), err);
    cw_store_write_attribute(store, "/", "problem", header->problem, err);
    cw_store_write_attribute(store, "/", "time_convention", header->time_convention, err);
    return cw_store_write_attribute(store, "/", "config", header->config, err);
}

cw_status cw_store_create(const char *path, const cw_store_header *header, cw_store **store,
                          cw_error *err) {
    *store = NULL;
    cw_store *created = cw_store_new(path);
    if (!created)
        return cw_fail_memory(err);
    created->octave_complex = header->octave_complex;
    cw_status status = cw_safe_file_open(path, &created->output, err);
    if (status == CW_OK)
        status = start_file(created, err);
    if (status == CW_OK)
        status = write_header(created, header, err);
    if (status == CW_OK)
        *store = created;
    else
        cw_store_close(created);
    return status;
}

cw_status cw_store_commit(cw_store *store, cw_error *err) {
    hsize_t used = 0;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    expect(store, H5Fflush(store->file, H5F_SCOPE_LOCAL) >= 0, "the file");
    expect(store, H5Fget_filesize(store->file, &used) >= 0, "the file");
    expect(store, H5Fclose(store->file) >= 0, "the file");
    store->file = H5I_INVALID_HID;
    if (store->status == CW_OK && ftruncate(descriptor_of(store), (off_t)used) != 0)
        fail_with(store, errno);
    cw_status status = finish(store, &visit, "the file", err);
    if (status == CW_OK) {
        status = cw_safe_file_commit(store->output, err);
        store->output = NULL;
    }
    cw_store_close(store);
    return status;
}
