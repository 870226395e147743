#include "io/safe_file.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_WRITERS = 1000, MAX_STEM = 200 };

struct cw_safe_file {
    char name[PATH_MAX];   /* as the user gave it */
    char target[PATH_MAX]; /* with links followed */
    char temporary[PATH_MAX];
    FILE *stream;
};

static const char *advice(int code) {
    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return "create its folder first, or choose another path";
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "free some space, or write to another disk";
    default:
        return "choose another path";
    }
}

cw_status cw_write_failure(const char *path, int code, cw_error *err) {
    if (code == ENOMEM)
        return cw_fail_memory(err);
    char buffer[128];
    return cw_fail(err, CW_ERR_IO, "%s: cannot be written (%s); %s", path,
                   strerror_r(code, buffer, sizeof buffer), advice(code));
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool cw_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && same_inode(&first, &second);
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

const char *cw_path_extension(const char *path) {
    const char *dot = strrchr(path + folder_length(path), '.');
    return dot ? dot + 1 : "";
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. Returns errno. */
static int follow_links(char path[PATH_MAX]) {
    for (int hops = 0; hops < MAX_LINKS; hops++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0)
            return 0;
        const size_t kept = link[0] == '/' ? 0 : folder_length(path);
        if (kept + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(path + kept, link, (size_t)length);
        path[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

static cw_status check_replaceable(const char *path, cw_error *err) {
    struct stat existing;
    if (stat(path, &existing) != 0)
        return errno == ENOENT ? CW_OK : cw_write_failure(path, errno, err);
    if (!S_ISREG(existing.st_mode))
        return cw_fail(err, CW_ERR_IO, "%s: is %s; give the name of an ordinary file", path,
                       S_ISDIR(existing.st_mode) ? "a folder" : "a device or pipe");
    return access(path, W_OK) == 0 ? CW_OK : cw_write_failure(path, errno, err);
}

/* A writer holds a lock on its temporary file, so one without a lock was left by a killed run. */
static int lock(int descriptor) {
    const struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(descriptor, F_OFD_SETLK, &whole) == 0 ? 0 : errno;
}

static bool still_named(int descriptor, const char *path) {
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && lstat(path, &named) == 0 && same_inode(&held, &named);
}

static void remove_if_abandoned(const char *path) {
    struct stat existing;
    if (lstat(path, &existing) != 0 || !S_ISREG(existing.st_mode))
        return;
    const int descriptor = open(path, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return;
    if (lock(descriptor) == 0 && still_named(descriptor, path))
        unlink(path);
    close(descriptor);
}

/* Returns errno. */
static int create_temporary(cw_safe_file *file, int *descriptor) {
    const int kept = (int)folder_length(file->target) + MAX_STEM;
    for (int slot = 0; slot < MAX_WRITERS; slot++) {
        if (snprintf(file->temporary, PATH_MAX, "%.*s.chebwave-%d.tmp", kept, file->target, slot) >=
            PATH_MAX)
            return ENAMETOOLONG;
        remove_if_abandoned(file->temporary);
        *descriptor = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor < 0) {
            if (errno != EEXIST)
                return errno;
            continue;
        }
        const int code = lock(*descriptor);
        if (code != EAGAIN && code != EACCES && still_named(*descriptor, file->temporary))
            return 0;
        close(*descriptor);
    }
    return EEXIST;
}

/* Returns errno. */
static int start(cw_safe_file *file, const char *path) {
    if (strlen(path) >= PATH_MAX)
        return ENAMETOOLONG;
    memcpy(file->name, path, strlen(path) + 1);
    memcpy(file->target, path, strlen(path) + 1);
    int descriptor = -1;
    int code = follow_links(file->target);
    if (code == 0)
        code = create_temporary(file, &descriptor);
    if (code != 0)
        return code;
    struct stat earlier;
    if (stat(file->target, &earlier) == 0)
        fchmod(descriptor, (earlier.st_mode & 0777) | S_IRUSR | S_IWUSR);
    file->stream = fdopen(descriptor, "wb");
    if (file->stream)
        return 0;
    unlink(file->temporary);
    close(descriptor);
    return ENOMEM;
}

cw_status cw_safe_file_open(const char *path, cw_safe_file **file, cw_error *err) {
    *file = NULL;
    if (path[0] == '\0')
        return cw_fail(err, CW_ERR_IO, "the output's name is empty; give the name of a file");
    CW_TRY(check_replaceable(path, err));
    cw_safe_file *opened = CW_NEW(cw_safe_file, 1);
    if (!opened)
        return cw_fail_memory(err);
    const int code = start(opened, path);
    if (code != 0) {
        free(opened);
        return cw_write_failure(path, code, err);
    }
    *file = opened;
    return CW_OK;
}

cw_status cw_safe_file_check(const char *path, cw_error *err) {
    cw_safe_file *file;
    CW_TRY(cw_safe_file_open(path, &file, err));
    cw_safe_file_discard(file);
    return CW_OK;
}

FILE *cw_safe_file_stream(const cw_safe_file *file) {
    return file->stream;
}

const char *cw_safe_file_temporary(const cw_safe_file *file) {
    return file->temporary;
}

/* Returns errno. */
static int flush_to_disk(FILE *stream) {
    const bool failed_before = ferror(stream) != 0;
    /* A stream forgets why it failed. One more byte brings the cause back, if it lasts. */
    if (failed_before)
        fputc(0, stream);
    if (fflush(stream) != 0)
        return errno;
    if (failed_before)
        return EIO;
    return fsync(fileno(stream)) == 0 || errno == EINVAL ? 0 : errno;
}

cw_status cw_safe_file_commit(cw_safe_file *file, cw_error *err) {
    const int code = flush_to_disk(file->stream);
    cw_status status =
        code == 0 ? check_replaceable(file->name, err) : cw_write_failure(file->name, code, err);
    if (status == CW_OK && rename(file->temporary, file->target) != 0)
        status = cw_write_failure(file->name, errno, err);
    if (status != CW_OK)
        unlink(file->temporary);
    fclose(file->stream);
    free(file);
    return status;
}

void cw_safe_file_discard(cw_safe_file *file) {
    if (!file)
        return;
    unlink(file->temporary);
    fclose(file->stream);
    free(file);
}
