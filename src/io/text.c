#include "io/text.h"

#include "base/memory.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A, MOST_SHOWN = 60 };

typedef struct {
    const unsigned char *at, *end;
    cw_encoding encoding;
} decoder;

/* A byte-order mark, or else mostly ASCII characters of this width. */
static bool looks_like(const unsigned char *bytes, size_t size, cw_encoding encoding) {
    const size_t units = size / encoding.width;
    if (units > 0 && cw_code_unit(bytes, encoding) == BYTE_ORDER_MARK)
        return true;
    size_t seen = 0, ascii = 0;
    for (; seen < units && seen < 4096; seen++) {
        const uint32_t unit = cw_code_unit(bytes + seen * encoding.width, encoding);
        ascii += unit >= '\t' && unit < 0x80;
    }
    return 3 * ascii > seen;
}

cw_encoding cw_encoding_of(const char *bytes, size_t size) {
    for (size_t width = 4; width >= 2; width /= 2)
        for (int big_endian = 0; big_endian <= 1; big_endian++)
            if (looks_like((const unsigned char *)bytes, size, (cw_encoding){width, big_endian}))
                return (cw_encoding){width, big_endian};
    return (cw_encoding){1, false};
}

static bool is_character(uint32_t code) {
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t upper[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte;
}

static uint32_t next_narrow(decoder *d) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char lead = *d->at++;
    if (lead < 0xC2 || lead > 0xF4)
        return from_windows_1252(lead);
    const size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    uint32_t code = lead & (0x3Fu >> more);
    for (size_t i = 0; i < more; i++) {
        if (d->at + i == d->end || (d->at[i] & 0xC0) != 0x80)
            return from_windows_1252(lead);
        code = code << 6 | (d->at[i] & 0x3Fu);
    }
    if (code < smallest[more] || !is_character(code))
        return from_windows_1252(lead);
    d->at += more;
    return code;
}

static uint32_t next_wide(decoder *d) {
    uint32_t code = cw_code_unit(d->at, d->encoding);
    d->at += d->encoding.width;
    if (d->encoding.width == 2 && code >> 10 == 0xD800 >> 10 && d->at < d->end) {
        const uint32_t low = cw_code_unit(d->at, d->encoding);
        if (low >> 10 == 0xDC00 >> 10) {
            d->at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return is_character(code) ? code : REPLACEMENT;
}

static size_t put_utf8(uint32_t code, char *out) {
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    const size_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    for (size_t i = more; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(leads[more] | code);
    return more + 1;
}

static bool is_odd_space(uint32_t code) {
    return code == '\f' || code == '\v' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) ||
           code == 0x202F || code == 0x3000;
}

static bool has_no_width(uint32_t code) {
    return code == BYTE_ORDER_MARK || (code >= 0x200B && code <= 0x200F) || code == 0x2060;
}

/* Old editors and fixed-size records leave these after the last line. */
static void drop_padding(decoder *d) {
    for (; d->end > d->at; d->end -= d->encoding.width) {
        const uint32_t unit = cw_code_unit(d->end - d->encoding.width, d->encoding);
        if (unit != 0 && unit != DOS_END_OF_FILE)
            return;
    }
}

/* Most files are ASCII throughout; this keeps them from being decoded one character at a time. */
static size_t plain_length(const decoder *d, size_t *line) {
    const unsigned char *at = d->at;
    for (; at < d->end && ((*at >= ' ' && *at < 0x80) || *at == '\n' || *at == '\t'); at++)
        *line += *at == '\n';
    return (size_t)(at - d->at);
}

static cw_status convert(decoder *d, cw_text *text, cw_error *err) {
    size_t capacity = 0, line = 1;
    if (!CW_RESERVE(text->data, capacity, (size_t)(d->end - d->at) / d->encoding.width + 8))
        return cw_fail_memory(err);
    uint32_t before = 0;
    while (d->at < d->end) {
        const size_t plain = d->encoding.width == 1 && before != '\r' ? plain_length(d, &line) : 0;
        if (!CW_RESERVE(text->data, capacity, text->length + plain + 5))
            return cw_fail_memory(err);
        memcpy(text->data + text->length, d->at, plain);
        text->length += plain;
        d->at += plain;
        if (plain > 0)
            continue;
        uint32_t code = d->encoding.width == 1 ? next_narrow(d) : next_wide(d);
        const bool ends_crlf = code == '\n' && before == '\r';
        before = code;
        if (ends_crlf || has_no_width(code))
            continue;
        code = code == '\r' ? '\n' : is_odd_space(code) ? ' ' : code;
        if (code < ' ' && code != '\n' && code != '\t')
            return cw_fail_at(err, text->path, line,
                              "the control character 0x%02X shows that "
                              "this is not plain text; save or export it as text",
                              code);
        line += code == '\n';
        text->length += put_utf8(code, text->data + text->length);
    }
    text->data[text->length] = '\0';
    return CW_OK;
}

static const char *packed_format(const cw_file *file) {
    static const char *const signatures[][2] = {
        {"PK\x03\x04", "a zip archive, such as an .xlsx or .ods workbook"},
        {"\xD0\xCF\x11\xE0", "an Office document, such as an .xls workbook"},
        {"\x1F\x8B", "a gzip archive"},
        {"AC10", "a DWG drawing"},
        {"{\\rtf", "rich text"}};
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++)
        if (strncmp(file->bytes, signatures[i][0], strlen(signatures[i][0])) == 0 &&
            (file->bytes[0] == '{' || memchr(file->bytes, 0, file->size)))
            return signatures[i][1];
    return NULL;
}

cw_status cw_text_decode(const cw_file *file, cw_text *text, cw_error *err) {
    *text = (cw_text){.path = file->path};
    const char *packed = packed_format(file);
    if (packed)
        return cw_fail_at(err, file->path, 1, "this is %s; unpack it or export it as plain text",
                          packed);
    const unsigned char *bytes = (const unsigned char *)file->bytes;
    decoder d = {bytes, bytes + file->size, cw_encoding_of(file->bytes, file->size)};
    if (file->size % d.encoding.width != 0)
        return cw_fail_at(err, file->path, 1,
                          "this UTF-%zu text ends in the middle of a "
                          "character; save it again",
                          8 * d.encoding.width);
    drop_padding(&d);
    const cw_status status = convert(&d, text, err);
    if (status != CW_OK)
        cw_text_release(text);
    return status;
}

cw_status cw_text_load(cw_files *files, const char *name, size_t max_bytes, cw_text *text,
                       cw_error *err) {
    const cw_file *file;
    *text = (cw_text){0};
    CW_TRY(cw_files_read(files, name, max_bytes, &file, err));
    return cw_text_decode(file, text, err);
}

void cw_text_release(cw_text *text) {
    free(text->data);
    *text = (cw_text){0};
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

cw_span cw_span_trim(cw_span span) {
    while (span.length > 0 && is_blank(span.start[0]))
        span.start++, span.length--;
    while (span.length > 0 && is_blank(span.start[span.length - 1]))
        span.length--;
    return span;
}

static int lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool cw_span_is(cw_span span, const char *word) {
    for (size_t i = 0; i < span.length; i++)
        if (word[i] == '\0' || lower_case(word[i]) != lower_case(span.start[i]))
            return false;
    return word[span.length] == '\0';
}

int cw_span_compare(cw_span a, cw_span b) {
    for (size_t i = 0; i < a.length && i < b.length; i++)
        if (lower_case(a.start[i]) != lower_case(b.start[i]))
            return lower_case(a.start[i]) - lower_case(b.start[i]);
    return (a.length > b.length) - (a.length < b.length);
}

cw_span cw_span_next_word(cw_span *rest) {
    while (rest->length > 0 && is_blank(rest->start[0]))
        rest->start++, rest->length--;
    cw_span word = {rest->start, 0};
    while (rest->length > 0 && !is_blank(rest->start[0]))
        rest->start++, rest->length--, word.length++;
    return word;
}

int cw_span_shown_length(cw_span span) {
    if (span.length <= MOST_SHOWN)
        return (int)span.length;
    int length = MOST_SHOWN;
    while (length > 0 && (span.start[length] & 0xC0) == 0x80)
        length--;
    return length;
}

bool cw_text_next_line(const cw_text *text, cw_line *line) {
    if (line->next >= text->length)
        return false;
    const char *start = text->data + line->next;
    const char *end = memchr(start, '\n', text->length - line->next);
    line->span = (cw_span){start, end ? (size_t)(end - start) : text->length - line->next};
    line->number++;
    line->next += line->span.length + 1;
    return true;
}
