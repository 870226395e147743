/* One line of a table: its comment, its fields, and the words in the name of a column. */
#ifndef CW_IO_FIELDS_H
#define CW_IO_FIELDS_H

#include "io/text.h"

#include <string.h>

enum { CW_MAX_TABLE_COLUMNS = 32 };

typedef struct {
    size_t count; /* without empty fields at the end; one over the limit if there are too many */
    cw_span text[CW_MAX_TABLE_COLUMNS];
    double values[CW_MAX_TABLE_COLUMNS];
    uint32_t numeric; /* a bit for each field that is a number */
} cw_fields;

cw_span cw_line_without_comment(cw_span line);

/* Also without brackets round it and separators at its end. */
cw_span cw_line_content(cw_span line);

/* A separator of ' ' stands for any run of blanks. */
void cw_fields_split(cw_span content, char separator, cw_fields *fields);

static inline int cw_fields_number_count(const cw_fields *fields) {
    return __builtin_popcount(fields->numeric);
}

/* Whether a field was meant as a number, be it one or not. */
bool cw_field_is_like_number(cw_span field);

/* Takes the next run of letters and digits off `rest`; empty if there is none. */
cw_span cw_name_next_part(cw_span *rest);

/* Whether `part` is one of the `words`, which end with NULL, in any case. */
bool cw_name_is_one_of(cw_span part, const char *const *words);

/* The field that holds the row's n-th number, from 0; CW_MAX_TABLE_COLUMNS if there is none. */
size_t cw_fields_nth_number(const cw_fields *fields, size_t n);

/* cw_parse_number, but a comma may stand for the decimal point. */
bool cw_parse_any_decimal(cw_span span, double *value);

static inline bool cw_char_is_one_of(char c, const char *set) {
    for (; *set; set++)
        if (*set == c)
            return true;
    return false;
}

static inline bool cw_span_holds(cw_span span, char c) {
    return memchr(span.start, c, span.length) != NULL;
}

static inline cw_span cw_span_skip(cw_span span, size_t length) {
    return (cw_span){span.start + length, span.length - length};
}

static inline cw_span cw_span_strip(cw_span span, const char *at_start, const char *at_end) {
    while (span.length > 0 && cw_char_is_one_of(span.start[0], at_start))
        span = cw_span_skip(span, 1);
    while (span.length > 0 && cw_char_is_one_of(span.start[span.length - 1], at_end))
        span.length--;
    return span;
}

#endif
