/* A record is a key and then its response. Records are found by key and not by turn, since with
 * other threads or less free memory a sweep may choose other samples and meshes. */
#include "io/wire_journal.h"

#include "base/memory.h"
#include "io/journal.h"

#include <string.h>

/* A run that solves more than this goes on without keeping the rest. */
enum { MOST_RECORDS = 1 << 20 };

typedef struct {
    cw_response_key key; /* first, so that an entry compares as its key */
    size_t index;
} entry;

struct cw_wire_journal {
    cw_journal *file;
    cw_wire_keeper keeper;
    entry *earlier; /* the records of earlier runs, sorted */
    size_t earlier_count;
};

static int compare_keys(const void *a, const void *b) {
    return memcmp(a, b, sizeof(cw_response_key));
}

static cw_status recall(void *context, const cw_response_key *key, cw_complex *response,
                        size_t count, bool *found, cw_error *err) {
    const cw_wire_journal *journal = context;
    const entry *match =
        bsearch(key, journal->earlier, journal->earlier_count, sizeof *match, compare_keys);
    *found = false;
    if (!match)
        return CW_OK;
    void *bytes = NULL;
    size_t size = 0;
    CW_TRY(cw_journal_read(journal->file, match->index, &bytes, &size, err));
    *found = size == sizeof *key + count * sizeof *response;
    if (*found)
        memcpy(response, (const char *)bytes + sizeof *key, count * sizeof *response);
    free(bytes);
    return CW_OK;
}

static cw_status keep(void *context, const cw_response_key *key, const cw_complex *response,
                      size_t count, cw_error *err) {
    const cw_wire_journal *journal = context;
    const size_t index = cw_journal_kept(journal->file);
    if (index == MOST_RECORDS)
        return CW_OK;
    const size_t size = sizeof *key + count * sizeof *response;
    char *bytes = CW_NEW(char, size);
    if (!bytes)
        return cw_fail_memory(err);
    memcpy(bytes, key, sizeof *key);
    memcpy(bytes + sizeof *key, response, count * sizeof *response);
    const cw_status status = cw_journal_append(journal->file, index, bytes, size, err);
    free(bytes);
    return status;
}

static cw_status list_earlier(cw_wire_journal *journal, cw_error *err) {
    const size_t kept = cw_journal_kept(journal->file);
    journal->earlier = CW_NEW(entry, kept + 1);
    if (!journal->earlier)
        return cw_fail_memory(err);
    for (size_t index = 0; index < kept; index++) {
        void *bytes = NULL;
        size_t size = 0;
        CW_TRY(cw_journal_read(journal->file, index, &bytes, &size, err));
        if (size >= sizeof(cw_response_key)) {
            entry *next = &journal->earlier[journal->earlier_count++];
            memcpy(&next->key, bytes, sizeof next->key);
            next->index = index;
        }
        free(bytes);
    }
    qsort(journal->earlier, journal->earlier_count, sizeof *journal->earlier, compare_keys);
    return CW_OK;
}

cw_status cw_wire_journal_open(const char *output, uint64_t fingerprint, bool resume,
                               cw_wire_journal **out, cw_error *err) {
    cw_wire_journal *journal = CW_NEW(cw_wire_journal, 1);
    *out = NULL;
    if (!journal)
        return cw_fail_memory(err);
    journal->keeper = (cw_wire_keeper){recall, keep, journal};
    cw_status status =
        cw_journal_open(output, fingerprint, MOST_RECORDS, resume, &journal->file, err);
    if (status == CW_OK)
        status = list_earlier(journal, err);
    if (status == CW_OK)
        *out = journal;
    else
        cw_wire_journal_close(journal, false);
    return status;
}

const cw_wire_keeper *cw_wire_journal_keeper(const cw_wire_journal *journal) {
    return &journal->keeper;
}

size_t cw_wire_journal_kept(const cw_wire_journal *journal) {
    return cw_journal_kept(journal->file);
}

void cw_wire_journal_close(cw_wire_journal *journal, bool finished) {
    if (!journal)
        return;
    cw_journal_close(journal->file, finished);
    free(journal->earlier);
    free(journal);
}
