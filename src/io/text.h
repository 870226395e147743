/* Text files as people save them, turned into UTF-8 with LF, and taken line by line. */
#ifndef CW_IO_TEXT_H
#define CW_IO_TEXT_H

#include "io/files.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    size_t width; /* bytes in a code unit */
    bool big_endian;
} cw_encoding;

/* From the first bytes of a file. */
cw_encoding cw_encoding_of(const char *bytes, size_t size);

static inline uint32_t cw_code_unit(const unsigned char *at, cw_encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | at[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

typedef struct {
    const char *path; /* for messages; borrowed from the file */
    char *data;       /* valid UTF-8; ends with a NUL and holds no other */
    size_t length;
} cw_text;

/* Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark; bytes that are not UTF-8 are
 * taken as Windows-1252 (Latin-1). CRLF and CR become LF, no-break spaces become spaces, and marks
 * of no width go. Binary files are refused. */
cw_status cw_text_decode(const cw_file *file, cw_text *text, cw_error *err);

/* cw_files_read, then cw_text_decode. */
cw_status cw_text_load(cw_files *files, const char *name, size_t max_bytes, cw_text *text,
                       cw_error *err);
void cw_text_release(cw_text *text);

/* A stretch of text, with no NUL at its end. */
typedef struct {
    const char *start;
    size_t length;
} cw_span;

/* Without blanks at either end. */
cw_span cw_span_trim(cw_span span);

/* Whether the span is `word`, ignoring the case of ASCII letters. */
bool cw_span_is(cw_span span, const char *word);

/* Orders spans as strcmp does, ignoring the case of ASCII letters. */
int cw_span_compare(cw_span a, cw_span b);

/* Takes the next run of characters that are not blanks off `rest`; empty if there is none. */
cw_span cw_span_next_word(cw_span *rest);

/* The arguments for "%.*s" that show a span in a message, cut to a sensible length. */
int cw_span_shown_length(cw_span span);
#define CW_SHOWN(span) cw_span_shown_length(span), (span).start

/* Starts as {0}. */
typedef struct {
    cw_span span;  /* without the line's end */
    size_t number; /* from 1 */
    size_t next;   /* offset of the line after it */
} cw_line;

/* Moves on by one line. At the end it returns false and leaves `line` as it is. */
bool cw_text_next_line(const cw_text *text, cw_line *line);

/* Sets the message "path:line: ..." and yields CW_ERR_INPUT. */
#define cw_fail_at(err, path, line, ...)                                                           \
    (cw_error_set((err), __VA_ARGS__), cw_error_prefix((err), "%s:%zu: ", (path), (size_t)(line)), \
     CW_ERR_INPUT)

#endif
