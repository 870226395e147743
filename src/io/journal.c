#include "io/journal.h"

#include "base/hash.h"
#include "base/memory.h"
#include "base/progress.h"
#include "io/safe_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { SECONDS_BETWEEN_SYNCS = 10 };

static const char magic[16] = "chebwave resume";

typedef struct {
    char magic[sizeof magic];
    uint64_t fingerprint;
} file_head;

typedef struct {
    uint64_t index, size, checksum;
} record_head;

struct cw_journal {
    char *path;
    int descriptor;
    bool ours; /* locked, and known to be a journal */
    uint64_t fingerprint;
    size_t count, kept;
    off_t *offsets; /* of each record; 0 for one that is missing */
    off_t end;      /* of the last whole record; 0 until this run has one */
    double synced;
};

static bool read_at(const cw_journal *journal, void *bytes, size_t size, off_t offset) {
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            pread(journal->descriptor, (char *)bytes + done, size - done, offset + (off_t)done);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static bool write_at(const cw_journal *journal, const void *bytes, size_t size, off_t offset) {
    for (size_t done = 0; done < size;) {
        const ssize_t put = pwrite(journal->descriptor, (const char *)bytes + done, size - done,
                                   offset + (off_t)done);
        if (put < 0 && errno != EINTR)
            return false;
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

static off_t file_size(const cw_journal *journal) {
    struct stat facts;
    return fstat(journal->descriptor, &facts) == 0 ? facts.st_size : 0;
}

/* CW_ERR_IO if no whole record lies there. */
static cw_status read_record(const cw_journal *journal, off_t offset, record_head *head,
                             void **bytes, cw_error *err) {
    *bytes = NULL;
    if (read_at(journal, head, sizeof *head, offset) && head->index < journal->count &&
        head->size <= (uint64_t)(file_size(journal) - offset)) {
        if (!(*bytes = cw_allocate(head->size, 1)))
            return cw_fail_memory(err);
        if (read_at(journal, *bytes, head->size, offset + (off_t)sizeof *head) &&
            cw_hash(head->index, *bytes, head->size) == head->checksum)
            return CW_OK;
    }
    free(*bytes);
    *bytes = NULL;
    return cw_fail(err, CW_ERR_IO, "%s: the file was damaged during the run", journal->path);
}

static void note_record(cw_journal *journal, const record_head *head, off_t offset) {
    journal->kept += journal->offsets[head->index] == 0;
    journal->offsets[head->index] = offset;
    journal->end = offset + (off_t)(sizeof *head + head->size);
}

static cw_status find_records(cw_journal *journal, cw_error *err) {
    for (off_t offset = sizeof(file_head);; offset = journal->end) {
        record_head head;
        void *bytes;
        const cw_status status = read_record(journal, offset, &head, &bytes, err);
        free(bytes);
        if (status != CW_OK)
            return status == CW_ERR_MEMORY ? status : CW_OK;
        note_record(journal, &head, offset);
    }
}

static cw_status claim_file(cw_journal *journal, const char *output, cw_error *err) {
    journal->descriptor =
        open(journal->path, O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0666);
    struct stat facts;
    if (journal->descriptor < 0 || fstat(journal->descriptor, &facts) != 0)
        return cw_write_failure(journal->path, errno, err);
    /* Some cluster file systems have no locks; the run goes on without one. */
    if (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return cw_fail(err, CW_ERR_IO,
                       "%s: another run is writing this result; wait for it, or choose another "
                       "name with -o",
                       output);
    char start[sizeof magic];
    const size_t length =
        facts.st_size < (off_t)sizeof start ? (size_t)facts.st_size : sizeof start;
    if (!S_ISREG(facts.st_mode) || !read_at(journal, start, length, 0) ||
        memcmp(start, magic, length) != 0)
        return cw_fail(err, CW_ERR_IO,
                       "%s: the run keeps its progress under this name, but something else is "
                       "there; move it away",
                       journal->path);
    journal->ours = true;
    return CW_OK;
}

static cw_status start(cw_journal *journal, const char *output, bool resume, cw_error *err) {
    if (asprintf(&journal->path, "%s.resume", output) < 0)
        journal->path = NULL;
    journal->offsets = CW_NEW(off_t, journal->count);
    if (!journal->path || !journal->offsets)
        return cw_fail_memory(err);
    CW_TRY(claim_file(journal, output, err));
    file_head head;
    if (!resume || !read_at(journal, &head, sizeof head, 0))
        return CW_OK;
    if (head.fingerprint != journal->fingerprint)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: the config, a file that it names or the program has changed since "
                       "this run stopped; undo the change, or start afresh without --resume",
                       journal->path);
    return find_records(journal, err);
}

cw_status cw_journal_open(const char *output, uint64_t fingerprint, size_t count, bool resume,
                          cw_journal **journal, cw_error *err) {
    if (!(*journal = CW_NEW(cw_journal, 1)))
        return cw_fail_memory(err);
    **journal = (cw_journal){
        .descriptor = -1, .fingerprint = fingerprint, .count = count, .synced = cw_seconds()};
    const cw_status status = start(*journal, output, resume, err);
    if (status != CW_OK) {
        cw_journal_close(*journal, false);
        *journal = NULL;
    }
    return status;
}

bool cw_journal_has(const cw_journal *journal, size_t index) {
    return journal->offsets[index] != 0;
}

size_t cw_journal_kept(const cw_journal *journal) {
    return journal->kept;
}

cw_status cw_journal_check_room(const cw_journal *journal, double bytes, cw_error *err) {
    struct statvfs disk;
    if (fstatvfs(journal->descriptor, &disk) != 0 || disk.f_blocks == 0)
        return CW_OK;
    const double room = (double)disk.f_bfree * (double)disk.f_frsize +
                        (journal->kept ? 0.0 : (double)file_size(journal));
    if (bytes <= room)
        return CW_OK;
    return cw_fail(err, CW_ERR_IO,
                   "%s: the run needs %.0f MB of disk and %.0f MB is free; make room, or ask for "
                   "fewer wavenumbers, angles or points",
                   journal->path, bytes / 1e6, room / 1e6);
}

static bool write_file_head(const cw_journal *journal) {
    file_head head = {.fingerprint = journal->fingerprint};
    memcpy(head.magic, magic, sizeof magic);
    /* Cutting an empty file would make ext4 flush it on closing. */
    return (file_size(journal) == 0 || ftruncate(journal->descriptor, 0) == 0) &&
           write_at(journal, &head, sizeof head, 0);
}

cw_status cw_journal_append(cw_journal *journal, size_t index, const void *bytes, size_t size,
                            cw_error *err) {
    const record_head head = {index, size, cw_hash(index, bytes, size)};
    const off_t offset = journal->end ? journal->end : (off_t)sizeof(file_head);
    if ((!journal->end && !write_file_head(journal)) ||
        !write_at(journal, &head, sizeof head, offset) ||
        !write_at(journal, bytes, size, offset + (off_t)sizeof head)) {
        const int cause = errno;
        /* Gives a full disk its room back. Should that fail, the checksum tells the tale. */
        (void)!ftruncate(journal->descriptor, journal->end);
        return cw_write_failure(journal->path, cause, err);
    }
    note_record(journal, &head, offset);
    if (journal->kept < journal->count && cw_seconds() - journal->synced > SECONDS_BETWEEN_SYNCS) {
        if (fdatasync(journal->descriptor) != 0 && errno != EINVAL)
            return cw_write_failure(journal->path, errno, err);
        journal->synced = cw_seconds();
    }
    return CW_OK;
}

cw_status cw_journal_read(const cw_journal *journal, size_t index, void **bytes, size_t *size,
                          cw_error *err) {
    record_head head;
    CW_TRY(read_record(journal, journal->offsets[index], &head, bytes, err));
    *size = head.size;
    return CW_OK;
}

void cw_journal_close(cw_journal *journal, bool finished) {
    if (!journal)
        return;
    if (journal->path && journal->ours &&
        (finished || file_size(journal) <= (off_t)sizeof(file_head)))
        unlink(journal->path);
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    free(journal->path);
    free(journal->offsets);
    free(journal);
}
