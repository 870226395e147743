#include "io/fields.h"

#include "base/number_text.h"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* A spreadsheet's #N/A or #DIV/0! is a damaged value, and must not pass for a comment. */
static bool is_failed_cell(cw_span span) {
    static const char *const marks[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (span.length >= strlen(marks[i]) && memcmp(span.start, marks[i], strlen(marks[i])) == 0)
            return true;
    return false;
}

cw_span cw_line_without_comment(cw_span line) {
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.start[i];
        if (c == '`' && i == 0) /* the fence round a table pasted from a web page */
            return (cw_span){line.start, 0};
        if (c > '/')
            continue;
        if (c == '#' && is_failed_cell(cw_span_skip(line, i)))
            break;
        const bool starts_word = i == 0 || cw_char_is_one_of(line.start[i - 1], " \t");
        if (c == '#' || (starts_word && (c == '%' || c == '!')) ||
            (c == '/' && i + 1 < line.length && line.start[i + 1] == '/'))
            return (cw_span){line.start, i};
    }
    return line;
}

cw_span cw_line_content(cw_span line) {
    return cw_span_strip(cw_line_without_comment(line), " ([{", " \t,;|)]}");
}

bool cw_parse_any_decimal(cw_span span, double *value) {
    const char *comma = memchr(span.start, ',', span.length);
    if (!comma)
        return cw_parse_number(span.start, span.length, value);
    char copy[128];
    if (span.length > sizeof copy)
        return false;
    memcpy(copy, span.start, span.length);
    copy[comma - span.start] = '.';
    return cw_parse_number(copy, span.length, value);
}

static cw_span next_field(cw_span *rest, char separator) {
    if (separator == ' ')
        *rest = cw_span_trim(*rest);
    size_t length = 0;
    for (bool quoted = false; length < rest->length; length++) {
        const char c = rest->start[length];
        quoted ^= c == '"';
        if (!quoted && (c == separator || (separator == ' ' && c == '\t')))
            break;
    }
    const cw_span field = {rest->start, length};
    *rest = cw_span_skip(*rest, length < rest->length ? length + 1 : length);
    return cw_span_strip(field, " \t\"'", " \t\"'");
}

void cw_fields_split(cw_span content, char separator, cw_fields *fields) {
    fields->count = 0;
    fields->numeric = 0;
    for (size_t i = 0; content.length > 0; i++) {
        const cw_span field = next_field(&content, separator);
        if (i == CW_MAX_TABLE_COLUMNS) {
            fields->count = i + 1;
            return;
        }
        fields->text[i] = field;
        fields->values[i] = 0.0;
        if (field.length > 0)
            fields->count = i + 1;
        if (cw_parse_any_decimal(field, &fields->values[i]))
            fields->numeric |= 1u << i;
    }
}

size_t cw_fields_nth_number(const cw_fields *fields, size_t n) {
    for (size_t i = 0; i < CW_MAX_TABLE_COLUMNS; i++)
        if ((fields->numeric >> i & 1) && n-- == 0)
            return i;
    return CW_MAX_TABLE_COLUMNS;
}

bool cw_field_is_like_number(cw_span field) {
    static const char *const words[] = {"nan", "inf", "infinity", "na", "n/a", "null", NULL};
    if (field.length == 0)
        return true;
    field = cw_span_strip(cw_span_skip(field, cw_scan_minus(field.start, field.length)), "+.", "");
    return (field.length > 0 && is_digit(field.start[0])) || is_failed_cell(field) ||
           cw_name_is_one_of(field, words);
}

static bool is_in_name(char c) {
    return (c & 0x80) || is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/* Bytes in the mark at the start of `text`, or 0 if a name goes on there. */
static size_t mark_length(cw_span text) {
    if (text.length >= 3 && memcmp(text.start, "\uFF08", 2) == 0) /* brackets of full width */
        return 3;
    return !is_in_name(text.start[0]);
}

cw_span cw_name_next_part(cw_span *rest) {
    while (rest->length > 0 && mark_length(*rest) > 0)
        *rest = cw_span_skip(*rest, mark_length(*rest));
    cw_span part = {rest->start, 0};
    for (; rest->length > 0 && mark_length(*rest) == 0; part.length++)
        *rest = cw_span_skip(*rest, 1);
    return part;
}

bool cw_name_is_one_of(cw_span part, const char *const *words) {
    for (; *words; words++)
        if (cw_span_is(part, *words))
            return true;
    return false;
}
