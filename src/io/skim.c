#include "io/skim.h"

#include "base/memory.h"

#include <string.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, LARGE_FILE = 1 << 20 };

struct cw_skimmer {
    int descriptor;
    cw_encoding encoding; /* of width 0 until the first read */
    size_t at, end;
    char buffer[2 * CHUNK];
};

/* One byte for each code unit. */
static size_t narrow(char *bytes, size_t size, cw_encoding encoding) {
    const size_t count = size / encoding.width;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = cw_code_unit((unsigned char *)bytes + i * encoding.width, encoding);
        bytes[i] = (char)(unit < 0x80 ? unit : '?');
    }
    return count;
}

/* Appends to what is unread, of which it keeps a chunk at most. False at the end of the file. */
static bool refill(cw_skimmer *s) {
    const size_t kept = s->end - s->at < CHUNK ? s->end - s->at : CHUNK;
    memmove(s->buffer, s->buffer + s->end - kept, kept);
    s->at = 0;
    s->end = kept;
    char *fresh = s->buffer + kept;
    const ssize_t got = read(s->descriptor, fresh, CHUNK);
    if (got <= 0)
        return false;
    if (s->encoding.width == 0)
        s->encoding = cw_encoding_of(fresh, (size_t)got);
    s->end += s->encoding.width == 1 ? (size_t)got : narrow(fresh, (size_t)got, s->encoding);
    return true;
}

/* The first CR or LF from `at`, or else `end`. Eight bytes at a time, since lines are many. */
static size_t find_line_end(const char *bytes, size_t at, size_t end) {
    const uint64_t ones = 0x0101010101010101U;
    for (; at + 8 <= end; at += 8) {
        uint64_t word;
        memcpy(&word, bytes + at, 8);
        if ((word - ones * ('\r' + 1)) & ~word & ones * 0x80)
            break;
    }
    while (at < end && bytes[at] != '\n' && bytes[at] != '\r')
        at++;
    return at;
}

bool cw_skim_line(cw_skimmer *s, cw_line *line) {
    size_t stop = find_line_end(s->buffer, s->at, s->end);
    /* One byte more tells a CR from a CRLF. */
    for (bool more = true; more && stop + 1 >= s->end;) {
        more = refill(s);
        stop = find_line_end(s->buffer, s->at, s->end);
    }
    if (s->at == s->end)
        return false;
    line->span = (cw_span){s->buffer + s->at, stop - s->at};
    line->number++;
    const bool crlf = stop + 1 < s->end && s->buffer[stop] == '\r' && s->buffer[stop + 1] == '\n';
    s->at = stop + (stop < s->end) + crlf;
    return true;
}

cw_span cw_skim_peek(cw_skimmer *s, size_t size) {
    if (s->end - s->at < size)
        refill(s);
    return (cw_span){s->buffer + s->at, s->end - s->at < size ? s->end - s->at : size};
}

cw_status cw_skim(const cw_files *files, const char *name, size_t max_bytes, cw_skim_fn skim,
                  cw_error *err) {
    cw_open_file file;
    cw_status status = cw_files_open(files, name, max_bytes, &file, err);
    if (status == CW_OK && file.descriptor >= 0 && file.size >= LARGE_FILE) {
        cw_skimmer *skimmer = CW_NEW(cw_skimmer, 1);
        if (skimmer)
            skimmer->descriptor = file.descriptor;
        status = skimmer ? skim(skimmer, file.path, err) : cw_fail_memory(err);
        free(skimmer);
    }
    cw_open_file_close(&file);
    return status;
}
