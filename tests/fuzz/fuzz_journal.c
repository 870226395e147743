/* The file of a stopped run: the input is tried as a record, and as all that follows a record. */
#include "fuzz.h"

#include "io/answer_record.h"
#include "io/journal.h"

#include <stdio.h>
#include <unistd.h>

enum { RECORDS = 4 };

static void unpack(const cw_journal *journal, size_t index) {
    void *bytes;
    size_t size;
    cw_answer_record record;
    if (cw_journal_read(journal, index, &bytes, &size, NULL) != CW_OK)
        abort();
    const cw_request request = {.wave_count = index % 2, .angle_count = 1, .monostatic_count = 1};
    if (cw_answer_unpack(&request, bytes, size, &record, NULL) == CW_OK) {
        void *again;
        if (cw_answer_pack(&request, &record, &again, &size, NULL) != CW_OK)
            abort();
        free(again);
    }
    free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char output[64], path[80];
    snprintf(output, sizeof output, P_tmpdir "/chebwave-fuzz-%d", (int)getpid());
    snprintf(path, sizeof path, "%s.resume", output);
    cw_journal *journal;
    if (cw_journal_open(output, 1, RECORDS, false, &journal, NULL) != CW_OK ||
        cw_journal_append(journal, size / 8 % RECORDS, data, size, NULL) != CW_OK)
        abort();
    cw_journal_close(journal, false);
    FILE *file = fopen(path, "ab");
    if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0 ||
        cw_journal_open(output, 1, RECORDS, true, &journal, NULL) != CW_OK ||
        cw_journal_kept(journal) == 0)
        abort();
    for (size_t i = 0; i < RECORDS; i++)
        if (cw_journal_has(journal, i))
            unpack(journal, i);
    cw_journal_close(journal, true);
    return 0;
}
