/* The input files of one run. Every input is read through this object, which keeps the bytes, so
 * that a result can hold its inputs and the run can be repeated from them. */
#ifndef CW_IO_FILES_H
#define CW_IO_FILES_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

#define CW_MAX_FILE_BYTES ((size_t)256 << 20)
#define CW_MAX_TABLE_BYTES ((size_t)64 << 20)

typedef struct {
    const char *name;  /* as it was asked for, which is how it is found again */
    const char *path;  /* as messages show it */
    const char *bytes; /* `size` of them, then a NUL */
    size_t size;
} cw_file;

typedef struct cw_files cw_files;

/* Files come from the disk, and names are relative to the folder of `config_path`. The config is
 * read like any other file, by the name that cw_files_config_name gives. */
cw_status cw_files_create(const char *config_path, cw_files **files, cw_error *err);

/* The same, but the disk is never touched: only what cw_files_add supplies can be read. */
cw_status cw_files_create_in_memory(const char *config_name, cw_files **files, cw_error *err);

void cw_files_free(cw_files *files);

/* The last part of `config_path`. */
const char *cw_files_config_name(const cw_files *files);

/* Copies bytes that reading `name` then gives. A name may be added once. */
cw_status cw_files_add(cw_files *files, const char *name, const void *bytes, size_t size,
                       cw_error *err);

/* Reads a file, once however often it is asked for. *file lasts as long as `files`. Anything but
 * a regular file of at most `max_bytes` is CW_ERR_INPUT, with a message that starts "path: ". */
cw_status cw_files_read(cw_files *files, const char *name, size_t max_bytes, const cw_file **file,
                        cw_error *err);

/* Finds what cw_files_read would refuse, without loading the file. */
cw_status cw_files_check(const cw_files *files, const char *name, size_t max_bytes, cw_error *err);

/* A file that is open on the disk. */
typedef struct {
    char *path;
    int descriptor; /* -1 if the file is in memory instead */
    size_t size;
} cw_open_file;

/* Checks the file, and opens it unless it is in memory. Close it even after a failure. */
cw_status cw_files_open(const cw_files *files, const char *name, size_t max_bytes,
                        cw_open_file *file, cw_error *err);
void cw_open_file_close(cw_open_file *file);

bool cw_has_extension(const char *path, const char *extension);

/* The most bytes that a file of this name may have: only meshes and drawings may be very large. */
size_t cw_file_limit(const char *name);

/* What was read or added, in that order. */
size_t cw_files_count(const cw_files *files);
const cw_file *cw_files_at(const cw_files *files, size_t index);

#endif
