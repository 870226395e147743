#include "io/store_internal.h"

#include "base/memory.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Compression can make a dataset larger than its file, but not by more than this. */
enum { MAX_EXPANSION = 1100 };

typedef struct {
    hid_t data, space, stored_type;
    cw_store_type type;
    cw_store_shape shape;
    bool octave_complex, text;
} opened_dataset;

cw_status cw_store_damaged(const cw_store *store, const char *path, const char *fault,
                           cw_error *err) {
    return cw_fail(err, CW_ERR_INPUT,
                   "%s: %s %s; the result is damaged or was changed, so make it again with "
                   "`chebwave run`",
                   store->name, path, fault);
}

static bool has_members(hid_t type, const char *first, const char *second) {
    return H5Tget_member_index(type, first) >= 0 && H5Tget_member_index(type, second) >= 0;
}

static bool classify(opened_dataset *set) {
    const H5T_class_t kind = H5Tget_class(set->stored_type);
    set->text = kind == H5T_STRING;
    if (kind == H5T_COMPOUND) {
        /* HDF5 matches members by name, and silently skips those it does not find. */
        set->type = CW_STORE_COMPLEX;
        set->octave_complex = has_members(set->stored_type, "real", "imag");
        return set->octave_complex || has_members(set->stored_type, "r", "i");
    }
    if (kind == H5T_FLOAT)
        set->type = CW_STORE_REAL;
    else if (kind == H5T_INTEGER && H5Tget_size(set->stored_type) > 1)
        set->type = CW_STORE_INTEGER;
    else
        set->type = CW_STORE_BYTES;
    return kind == H5T_FLOAT || kind == H5T_INTEGER || set->text;
}

static cw_status open_dataset(cw_hdf5_visit *visit, const cw_store *store, const char *path,
                              opened_dataset *set, cw_error *err) {
    *set = (opened_dataset){.data = cw_hdf5_keep(visit, H5Dopen2(store->file, path, H5P_DEFAULT))};
    if (set->data < 0)
        return cw_store_damaged(store, path, "is missing", err);
    set->stored_type = cw_hdf5_keep(visit, H5Dget_type(set->data));
    set->space = cw_hdf5_keep(visit, H5Dget_space(set->data));
    hsize_t size[H5S_MAX_RANK], file_size = 0;
    const int rank = H5Sget_simple_extent_dims(set->space, size, NULL);
    if (rank < 0 || rank > CW_STORE_MAX_RANK || !classify(set))
        return cw_store_damaged(store, path, "is of an unknown kind", err);
    set->shape.rank = rank;
    for (int axis = 0; axis < rank; axis++)
        set->shape.size[axis] = size[axis];
    if (H5Fget_filesize(store->file, &file_size) < 0 ||
        cw_store_shape_count(set->shape) / MAX_EXPANSION > file_size)
        return cw_store_damaged(store, path, "is larger than the file", err);
    return CW_OK;
}

static bool same_shape(cw_store_shape a, cw_store_shape b) {
    return a.rank == b.rank && memcmp(a.size, b.size, (size_t)a.rank * sizeof a.size[0]) == 0;
}

/* All of the dataset if `index` is NULL. */
static cw_status get_values(cw_hdf5_visit *visit, const cw_store *store, const char *path,
                            cw_store_type type, cw_store_shape shape, const size_t *index,
                            void *values, cw_error *err) {
    opened_dataset set;
    CW_TRY(open_dataset(visit, store, path, &set, err));
    if (set.text || (set.type != type && (set.type != CW_STORE_INTEGER || type != CW_STORE_REAL)))
        return cw_store_damaged(store, path, "has the wrong type", err);
    if (!same_shape(set.shape, shape))
        return cw_store_damaged(store, path, "has the wrong shape", err);
    if (cw_store_shape_count(shape) == 0)
        return CW_OK;
    const hid_t memory = index ? cw_hdf5_select_slice(visit, set.space, *index) : set.space;
    if (H5Dread(set.data, cw_hdf5_type(visit, type, set.octave_complex), memory, set.space,
                H5P_DEFAULT, values) < 0)
        return cw_store_damaged(store, path, "cannot be read", err);
    return CW_OK;
}

cw_status cw_store_read(cw_store *store, const char *path, cw_store_type type, cw_store_shape shape,
                        void *values, cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const cw_status status = get_values(&visit, store, path, type, shape, NULL, values, err);
    cw_hdf5_leave(&visit);
    return status;
}

cw_status cw_store_read_slice(cw_store *store, const char *path, cw_store_type type,
                              cw_store_shape shape, size_t index, void *values, cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const cw_status status = get_values(&visit, store, path, type, shape, &index, values, err);
    cw_hdf5_leave(&visit);
    return status;
}

cw_status cw_store_inspect(cw_store *store, const char *path, cw_store_type *type,
                           cw_store_shape *shape, cw_error *err) {
    opened_dataset set;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const cw_status status = open_dataset(&visit, store, path, &set, err);
    cw_hdf5_leave(&visit);
    *shape = set.shape;
    if (type)
        *type = set.type;
    return status;
}

cw_status cw_store_load(cw_store *store, const char *path, cw_store_type type,
                        cw_store_shape *shape, void *values_address, cw_error *err) {
    void *values = NULL;
    memcpy(values_address, (const void *)&values, sizeof values);
    CW_TRY(cw_store_inspect(store, path, NULL, shape, err));
    values = cw_allocate(cw_store_shape_count(*shape), cw_store_type_size(type));
    if (!values)
        return cw_fail_memory(err);
    const cw_status status = cw_store_read(store, path, type, *shape, values, err);
    if (status == CW_OK)
        memcpy(values_address, (const void *)&values, sizeof values);
    else
        free(values);
    return status;
}

bool cw_store_has(cw_store *store, const char *path) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const bool found = H5Oexists_by_name(store->file, path, H5P_DEFAULT) > 0;
    cw_hdf5_leave(&visit);
    return found;
}

static herr_t read_object(hid_t object, hid_t type, void *buffer) {
    if (H5Iget_type(object) == H5I_ATTR)
        return H5Aread(object, type, buffer);
    return H5Dread(object, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer);
}

/* From a dataset or an attribute, of fixed or variable length. */
static cw_status get_text(const cw_store *store, const char *name, hid_t object, hid_t type,
                          hid_t space, char **text, cw_error *err) {
    if (H5Tget_class(type) != H5T_STRING || H5Sget_simple_extent_npoints(space) != 1)
        return cw_store_damaged(store, name, "is not text", err);
    if (H5Tis_variable_str(type) > 0) {
        char *held = NULL;
        if (read_object(object, type, (void *)&held) < 0)
            return cw_store_damaged(store, name, "cannot be read", err);
        *text = held ? cw_duplicate(held, strlen(held) + 1, 1) : CW_NEW(char, 1);
        H5free_memory(held);
        return *text ? CW_OK : cw_fail_memory(err);
    }
    char *buffer = CW_NEW(char, H5Tget_size(type) + 1);
    if (!buffer)
        return cw_fail_memory(err);
    if (read_object(object, type, buffer) < 0) {
        free(buffer);
        return cw_store_damaged(store, name, "cannot be read", err);
    }
    *text = buffer;
    return CW_OK;
}

cw_status cw_store_read_text(cw_store *store, const char *path, char **text, cw_error *err) {
    *text = NULL;
    opened_dataset set;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    cw_status status = open_dataset(&visit, store, path, &set, err);
    if (status == CW_OK)
        status = get_text(store, path, set.data, set.stored_type, set.space, text, err);
    cw_hdf5_leave(&visit);
    return status;
}

cw_status cw_store_read_attribute(cw_store *store, const char *path, const char *name, char **text,
                                  cw_error *err) {
    *text = NULL;
    cw_status status = CW_OK;
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    if (H5Aexists_by_name(store->file, path, name, H5P_DEFAULT) > 0) {
        const hid_t attribute = cw_hdf5_keep(
            &visit, H5Aopen_by_name(store->file, path, name, H5P_DEFAULT, H5P_DEFAULT));
        const hid_t type = cw_hdf5_keep(&visit, H5Aget_type(attribute));
        const hid_t space = cw_hdf5_keep(&visit, H5Aget_space(attribute));
        status = get_text(store, name, attribute, type, space, text, err);
    }
    cw_hdf5_leave(&visit);
    return status;
}

enum { LISTING_OUT_OF_MEMORY = 1 };

static herr_t list_link(hid_t root, const char *name, const H5L_info_t *link, void *context) {
    cw_store_listing *listing = context;
    if (link->type != H5L_TYPE_HARD)
        return 0;
    const hid_t object = H5Oopen(root, name, H5P_DEFAULT);
    const bool dataset = H5Iget_type(object) == H5I_DATASET;
    if (H5Oclose(object) < 0)
        return -1;
    if (!dataset)
        return 0;
    char *path;
    if (!CW_RESERVE(listing->paths, listing->capacity, listing->count + 1) ||
        asprintf(&path, "/%s", name) < 0)
        return LISTING_OUT_OF_MEMORY;
    listing->paths[listing->count++] = path;
    return 0;
}

cw_status cw_store_list(cw_store *store, cw_store_listing *listing, cw_error *err) {
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const herr_t outcome = H5Lvisit(store->file, H5_INDEX_NAME, H5_ITER_INC, list_link, listing);
    cw_hdf5_leave(&visit);
    if (outcome == 0)
        return CW_OK;
    cw_store_listing_release(listing);
    if (outcome == LISTING_OUT_OF_MEMORY)
        return cw_fail_memory(err);
    return cw_store_damaged(store, "its index", "cannot be read", err);
}

void cw_store_listing_release(cw_store_listing *listing) {
    for (size_t i = 0; i < listing->count; i++)
        free(listing->paths[i]);
    free((void *)listing->paths);
    *listing = (cw_store_listing){0};
}

bool cw_store_is_hdf5(const char *path) {
    static const char signature[] = "\211HDF\r\n\032\n";
    char start[sizeof signature - 1];
    struct stat file;
    /* Reading from a pipe would use it up. */
    FILE *stream = stat(path, &file) == 0 && S_ISREG(file.st_mode) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return false;
    const bool whole = fread(start, 1, sizeof start, stream) == sizeof start;
    fclose(stream);
    return whole && memcmp(start, signature, sizeof start) == 0;
}

static cw_status open_file(cw_hdf5_visit *visit, cw_store *store, cw_error *err) {
    store->file = H5Fopen(store->name, H5F_ACC_RDONLY, cw_hdf5_file_access(visit));
    if (store->file < 0)
        return cw_store_damaged(store, "the file", "is cut short or unreadable", err);
    int version = 0;
    const hid_t attribute =
        cw_hdf5_keep(visit, H5Aopen(store->file, "format_version", H5P_DEFAULT));
    if (H5Sget_simple_extent_npoints(cw_hdf5_keep(visit, H5Aget_space(attribute))) != 1 ||
        H5Aread(attribute, H5T_NATIVE_INT, &version) < 0 || version < 1)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: this HDF5 file has no format_version, so it is not a chebwave result; "
                       "give a file that `chebwave run` wrote",
                       store->name);
    if (version > CW_FORMAT_VERSION)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: has format_version %d, and chebwave %s reads up to %d; install a newer "
                       "release",
                       store->name, version, cw_version(), CW_FORMAT_VERSION);
    return CW_OK;
}

cw_status cw_store_open(const char *path, cw_store **store, cw_error *err) {
    *store = NULL;
    char reason[128];
    if (access(path, R_OK) != 0)
        return cw_fail(err, CW_ERR_INPUT, "%s: cannot be read (%s); check the path", path,
                       strerror_r(errno, reason, sizeof reason));
    if (!cw_store_is_hdf5(path))
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: is not an HDF5 file; give the .h5 result that `chebwave run` wrote",
                       path);
    cw_store *opened = cw_store_new(path);
    if (!opened)
        return cw_fail_memory(err);
    cw_hdf5_visit visit;
    cw_hdf5_enter(&visit);
    const cw_status status = open_file(&visit, opened, err);
    cw_hdf5_leave(&visit);
    if (status == CW_OK)
        *store = opened;
    else
        cw_store_close(opened);
    return status;
}
