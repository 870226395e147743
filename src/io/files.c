#include "io/files.h"

#include "base/memory.h"
#include "io/text.h"

#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct cw_files {
    char *config_path;
    size_t folder_length; /* of config_path, with the last slash */
    bool in_memory;
    cw_file **entries;
    size_t count, capacity;
    void *by_name; /* a tsearch tree of the entries */
};

cw_status cw_files_create(const char *config_path, cw_files **files, cw_error *err) {
    *files = NULL;
    cw_files *made = CW_NEW(cw_files, 1);
    char *path = strdup(config_path);
    if (!made || !path) {
        free(made);
        free(path);
        return cw_fail_memory(err);
    }
    const char *slash = strrchr(path, '/');
    made->config_path = path;
    made->folder_length = slash ? (size_t)(slash - path) + 1 : 0;
    *files = made;
    return CW_OK;
}

cw_status cw_files_create_in_memory(const char *config_name, cw_files **files, cw_error *err) {
    CW_TRY(cw_files_create(config_name, files, err));
    (*files)->in_memory = true;
    return CW_OK;
}

static void free_entry(void *entry) {
    cw_file *file = entry;
    free((void *)file->name);
    free((void *)file->path);
    free((void *)file->bytes);
    free(file);
}

void cw_files_free(cw_files *files) {
    if (!files)
        return;
    tdestroy(files->by_name, free_entry);
    free(files->entries);
    free(files->config_path);
    free(files);
}

const char *cw_files_config_name(const cw_files *files) {
    return files->config_path + files->folder_length;
}

size_t cw_files_count(const cw_files *files) {
    return files->count;
}

const cw_file *cw_files_at(const cw_files *files, size_t index) {
    return files->entries[index];
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const cw_file *)a)->name, ((const cw_file *)b)->name);
}

static const cw_file *find(const cw_files *files, const char *name) {
    const cw_file key = {.name = name};
    const cw_file *const *found = tfind(&key, &files->by_name, compare_names);
    return found ? *found : NULL;
}

/* NULL if memory runs out. */
static char *path_of(const cw_files *files, const char *name) {
    const int folder_length = name[0] == '/' ? 0 : (int)files->folder_length;
    char *path;
    return asprintf(&path, "%.*s%s", folder_length, files->config_path, name) < 0 ? NULL : path;
}

/* An entry with no bytes yet, or NULL. */
static cw_file *new_entry(const cw_files *files, const char *name) {
    cw_file *file = CW_NEW(cw_file, 1);
    if (!file)
        return NULL;
    file->path = path_of(files, name);
    file->name = strdup(name);
    if (file->name && file->path)
        return file;
    free_entry(file);
    return NULL;
}

/* Takes the entry, whether it succeeds or not. */
static cw_status keep(cw_files *files, cw_file *file, cw_error *err) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers
    if (!file->bytes || !CW_RESERVE(files->entries, files->capacity, files->count + 1) ||
        !tsearch(file, &files->by_name, compare_names)) {
        free_entry(file);
        return cw_fail_memory(err);
    }
    files->entries[files->count++] = file;
    return CW_OK;
}

cw_status cw_files_add(cw_files *files, const char *name, const void *bytes, size_t size,
                       cw_error *err) {
    if (find(files, name))
        return cw_fail(err, CW_ERR_INPUT, "%s: two stored input files have this name", name);
    cw_file *file = new_entry(files, name);
    if (!file)
        return cw_fail_memory(err);
    char *copy = CW_NEW(char, size + 1);
    if (copy && size > 0)
        memcpy(copy, bytes, size);
    file->bytes = copy;
    file->size = size;
    return keep(files, file, err);
}

static cw_status check_size(const char *path, size_t size, size_t max_bytes, cw_error *err) {
    if (size <= max_bytes)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT, "%s: the file has %zu bytes; the limit for its kind is %zu",
                   path, size, max_bytes);
}

static cw_status fail_from_errno(const char *path, cw_error *err) {
    char buffer[128];
    const int cause = errno;
    return cw_fail(err, cause == ENOMEM ? CW_ERR_MEMORY : CW_ERR_INPUT,
                   "%s: cannot read the file: %s%s", path, strerror_r(cause, buffer, sizeof buffer),
                   cause == ENOENT && strchr(path, '\\') ? "; separate folders with /" : "");
}

static cw_status read_bytes(int descriptor, size_t size, cw_file *file, cw_error *err) {
    char *bytes = CW_NEW(char, size + 1);
    if (!bytes)
        return cw_fail_memory(err);
    file->bytes = bytes;
    while (file->size < size) {
        const ssize_t got = read(descriptor, bytes + file->size, size - file->size);
        if (got > 0)
            file->size += (size_t)got;
        else if (got == 0)
            return cw_fail(err, CW_ERR_INPUT,
                           "%s: the file ends before its stated size; is it "
                           "still being written?",
                           file->path);
        else if (errno != EINTR)
            return fail_from_errno(file->path, err);
    }
    return CW_OK;
}

static cw_status open_on_disk(size_t max_bytes, cw_open_file *file, cw_error *err) {
    /* Looked at before it is opened, since opening a pipe or a device can block or act on it. */
    struct stat facts;
    if (stat(file->path, &facts) != 0)
        return fail_from_errno(file->path, err);
    if (!S_ISREG(facts.st_mode))
        return cw_fail(err, CW_ERR_INPUT, "%s: this is %s; name a regular file", file->path,
                       S_ISDIR(facts.st_mode) ? "a folder" : "a pipe, socket or device");
    file->size = (size_t)facts.st_size;
    CW_TRY(check_size(file->path, file->size, max_bytes, err));
    file->descriptor = open(file->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    return file->descriptor < 0 ? fail_from_errno(file->path, err) : CW_OK;
}

cw_status cw_files_open(const cw_files *files, const char *name, size_t max_bytes,
                        cw_open_file *file, cw_error *err) {
    *file = (cw_open_file){.descriptor = -1};
    const cw_file *kept = find(files, name);
    if (kept)
        return check_size(kept->path, kept->size, max_bytes, err);
    if (files->in_memory)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: no such file is stored with this run; run the "
                       "config itself to read other files",
                       name);
    file->path = path_of(files, name);
    return file->path ? open_on_disk(max_bytes, file, err) : cw_fail_memory(err);
}

void cw_open_file_close(cw_open_file *file) {
    if (file->descriptor >= 0)
        close(file->descriptor);
    free(file->path);
    *file = (cw_open_file){.descriptor = -1};
}

cw_status cw_files_check(const cw_files *files, const char *name, size_t max_bytes, cw_error *err) {
    cw_open_file file;
    const cw_status status = cw_files_open(files, name, max_bytes, &file, err);
    cw_open_file_close(&file);
    return status;
}

static cw_status load(cw_files *files, const char *name, const cw_open_file *opened,
                      cw_error *err) {
    cw_file *entry = new_entry(files, name);
    if (!entry)
        return cw_fail_memory(err);
    const cw_status status = read_bytes(opened->descriptor, opened->size, entry, err);
    if (status == CW_OK)
        return keep(files, entry, err);
    free_entry(entry);
    return status;
}

cw_status cw_files_read(cw_files *files, const char *name, size_t max_bytes, const cw_file **file,
                        cw_error *err) {
    cw_open_file opened;
    cw_status status = cw_files_open(files, name, max_bytes, &opened, err);
    if (status == CW_OK && opened.descriptor >= 0)
        status = load(files, name, &opened, err);
    cw_open_file_close(&opened);
    *file = find(files, name);
    return status;
}

bool cw_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && cw_span_is((cw_span){dot, strlen(dot)}, extension);
}

size_t cw_file_limit(const char *name) {
    const bool large = cw_has_extension(name, ".msh") || cw_has_extension(name, ".dxf");
    return large ? CW_MAX_FILE_BYTES : CW_MAX_TABLE_BYTES;
}
