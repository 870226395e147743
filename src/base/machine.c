#include "base/machine.h"

#include "base/numbers.h"

#include <limits.h>
#include <omp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { KIB = 1024, CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

/* OpenBLAS maps this much for a thread at work, and retries for ever if it cannot. */
static const size_t blas_buffer_bytes = (size_t)130 << 20;

typedef struct {
    const char *mount, *limit, *usage, *active_cache, *inactive_cache;
} group_files;

static const group_files groups_v1 = {"/sys/fs/cgroup/memory", "memory.limit_in_bytes",
                                      "memory.usage_in_bytes", "total_active_file ",
                                      "total_inactive_file "};
static const group_files groups_v2 = {"/sys/fs/cgroup", "memory.max", "memory.current",
                                      "active_file ", "inactive_file "};

static size_t left_of(size_t limit, size_t used) {
    return limit > used ? limit - used : 0;
}

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && length < PATH_MAX ? fopen(path, "re") : NULL;
}

/* The number after `key` at the start of a line, or `otherwise`. */
static size_t read_number(const char *folder, const char *name, const char *key, size_t otherwise) {
    FILE *file = open_in(folder, name);
    if (!file)
        return otherwise;
    const size_t key_length = strlen(key);
    size_t number = otherwise;
    char line[256];
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, key, key_length) != 0)
            continue;
        char *end;
        const size_t value = strtoul(line + key_length, &end, 10);
        if (end != line + key_length)
            number = value;
        break;
    }
    fclose(file);
    return number;
}

/* Cached file pages count as used, but are given up on demand. */
static size_t group_room(const char *folder, const group_files *files) {
    const size_t limit = read_number(folder, files->limit, "", SIZE_MAX);
    if (limit > SIZE_MAX / 4)
        return SIZE_MAX;
    const size_t cache = read_number(folder, "memory.stat", files->active_cache, 0) +
                         read_number(folder, "memory.stat", files->inactive_cache, 0);
    return left_of(limit, left_of(read_number(folder, files->usage, "", 0), cache));
}

/* Every ancestor's limit binds too. In a container only the topmost may be visible. */
static size_t lineage_room(const char *root, const group_files *files, const char *group) {
    char folder[PATH_MAX];
    const int length = snprintf(folder, sizeof folder, "%s%s%s/", root, files->mount, group);
    if (length < 0 || length >= PATH_MAX)
        return SIZE_MAX;
    char *below_mount = folder + strlen(root) + strlen(files->mount);
    size_t room = SIZE_MAX;
    for (char *slash; (slash = strrchr(below_mount, '/'));) {
        *slash = '\0';
        room = cw_min_size(room, group_room(folder, files));
    }
    return room;
}

static size_t control_group_room(const char *root) {
    FILE *file = open_in(root, "proc/self/cgroup");
    if (!file)
        return SIZE_MAX;
    size_t room = SIZE_MAX;
    char line[PATH_MAX]; /* number:controllers:group */
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        const bool unified = *controllers == '\0';
        if (unified || strstr(controllers, "memory"))
            room = cw_min_size(room, lineage_room(root, unified ? &groups_v2 : &groups_v1, group));
    }
    fclose(file);
    return room;
}

size_t cw_memory_told_under(const char *root) {
    const size_t installed = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    const size_t system = KIB * read_number(root, "proc/meminfo", "MemAvailable:", installed / KIB);
    return cw_min_size(system, control_group_room(root));
}

static size_t limit_room(const struct rlimit *limit, const char *usage_key) {
    if (limit->rlim_cur == RLIM_INFINITY)
        return SIZE_MAX;
    const size_t used = KIB * read_number("/proc/self", "status", usage_key, 0);
    return left_of(limit->rlim_cur, used + blas_buffer_bytes * (size_t)omp_get_max_threads());
}

size_t cw_available_memory_each(size_t processes) {
    size_t room = cw_memory_told_under("") / cw_max_size(processes, 1);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        room = cw_min_size(room, limit_room(&limit, "VmSize:"));
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        room = cw_min_size(room, limit_room(&limit, "VmData:"));
    return cw_max_size(room, 1); /* callers take 0 for "no limit" */
}

size_t cw_available_memory(void) {
    return cw_available_memory_each(1);
}

void *cw_allocate_large(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        return NULL;
    const bool huge = bytes / 2 >= HUGE_PAGE;
    void *memory;
    if (posix_memalign(&memory, huge ? HUGE_PAGE : CACHE_LINE, cw_max_size(bytes, 1)) != 0)
        return NULL;
    if (huge)
        madvise(memory, bytes, MADV_HUGEPAGE); /* only advice: a refusal costs speed alone */
    return memory;
}
