#include "io/number_table.h"

#include "base/number_text.h"

#include <string.h>

enum { MOST_HEADING_LINES = 10000 };

static bool is_one_of(char c, const char *set) {
    for (; *set; set++)
        if (*set == c)
            return true;
    return false;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool holds(cw_span span, char c) {
    return memchr(span.start, c, span.length) != NULL;
}

static cw_span skip(cw_span span, size_t length) {
    return (cw_span){span.start + length, span.length - length};
}

static cw_span strip(cw_span span, const char *at_start, const char *at_end) {
    while (span.length > 0 && is_one_of(span.start[0], at_start))
        span = skip(span, 1);
    while (span.length > 0 && is_one_of(span.start[span.length - 1], at_end))
        span.length--;
    return span;
}

/* A spreadsheet's #N/A or #DIV/0! is a damaged value, and must not pass for a comment. */
static bool is_failed_cell(cw_span span) {
    static const char *const marks[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (span.length >= strlen(marks[i]) && memcmp(span.start, marks[i], strlen(marks[i])) == 0)
            return true;
    return false;
}

static cw_span without_comment(cw_span line) {
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.start[i];
        if (c == '`' && i == 0) /* the fence round a table pasted from a web page */
            return (cw_span){line.start, 0};
        if (c > '/')
            continue;
        if (c == '#' && is_failed_cell(skip(line, i)))
            break;
        const bool starts_word = i == 0 || is_one_of(line.start[i - 1], " \t");
        if (c == '#' || (starts_word && (c == '%' || c == '!')) ||
            (c == '/' && i + 1 < line.length && line.start[i + 1] == '/'))
            return (cw_span){line.start, i};
    }
    return line;
}

static cw_span content_of(cw_span line) {
    return strip(without_comment(line), " ([{", " \t,;|)]}");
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
    *rest = skip(*rest, length < rest->length ? length + 1 : length);
    return strip(field, " \t\"'", " \t\"'");
}

static void split(cw_span content, char separator, cw_fields *fields) {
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

static int number_count(const cw_fields *fields) {
    return __builtin_popcount(fields->numeric);
}

size_t cw_fields_nth_number(const cw_fields *fields, size_t n) {
    for (size_t i = 0; i < CW_MAX_TABLE_COLUMNS; i++)
        if ((fields->numeric >> i & 1) && n-- == 0)
            return i;
    return CW_MAX_TABLE_COLUMNS;
}

/* Whether a field was meant as a number, be it one or not. */
static bool is_like_number(cw_span field) {
    static const char *const words[] = {"nan", "inf", "infinity", "na", "n/a", "null", NULL};
    if (field.length == 0)
        return true;
    field = strip(skip(field, cw_scan_minus(field.start, field.length)), "+.", "");
    return (field.length > 0 && is_digit(field.start[0])) || is_failed_cell(field) ||
           cw_name_is_one_of(field, words);
}

static size_t count_fields(const cw_fields *fields, bool (*passes)(cw_span field)) {
    size_t count = 0;
    for (size_t i = 0; i < fields->count && i < CW_MAX_TABLE_COLUMNS; i++)
        count += passes(fields->text[i]);
    return count;
}

static bool is_nan(cw_span field) {
    return cw_span_is(field, "nan");
}

static bool is_filled(cw_span field) {
    return field.length > 0;
}

/* The first separator that yields two numbers; "1,5 2,5" yields none when split at commas. */
static char find_separator(cw_span content, cw_fields *fields) {
    for (const char *separator = ";|, \t"; *separator; separator++) {
        const bool has_tab = holds(content, '\t');
        if (*separator != ' ' && !holds(content, *separator))
            continue;
        split(content, *separator, fields);
        if (number_count(fields) < 2)
            continue;
        cw_fields other;
        split(content, ' ', &other);
        if (*separator == ',' && (size_t)number_count(&other) == other.count &&
            count_fields(fields, is_filled) > (size_t)number_count(fields))
            continue;
        /* Tabs are kept apart from spaces only where a label holds a space. */
        if (*separator == ' ' && has_tab && (size_t)number_count(fields) < fields->count) {
            split(content, '\t', &other);
            if (number_count(&other) >= 2)
                continue;
        }
        return *separator;
    }
    return '\0';
}

/* A line with words in it is a row only if the next one has numbers in the same places. */
static bool starts_table(const cw_number_table *table, char separator) {
    if (count_fields(&table->row, is_filled) == (size_t)number_count(&table->row))
        return true;
    for (cw_line line = table->line; cw_text_next_line(table->text, &line);) {
        cw_fields next;
        split(content_of(line.span), separator, &next);
        if (next.count > 0)
            return next.numeric == table->row.numeric;
    }
    return false;
}

static cw_status fail_row(const cw_number_table *table, const cw_line *line, cw_error *err) {
    const char *path = table->text->path;
    cw_fields row;
    split(content_of(line->span), table->separator, &row);
    for (size_t i = 0; i < CW_MAX_TABLE_COLUMNS; i++) {
        if (!((table->numeric & ~row.numeric) >> i & 1))
            continue;
        if (i >= row.count || row.text[i].length == 0)
            return cw_fail_at(err, path, line->number,
                              "column %zu has no number; complete the "
                              "row, or see whether the file was cut short",
                              i + 1);
        return cw_fail_at(err, path, line->number,
                          "'%.*s' in column %zu is not a finite number; "
                          "%s",
                          CW_SHOWN(row.text[i]), i + 1,
                          is_like_number(row.text[i])
                              ? "write it without units or marks for thousands, and separate "
                                "columns alike in all rows"
                              : "correct it, or start the line with # if it is a comment");
    }
    return cw_fail_at(err, path, line->number,
                      "this row has %d numbers and the first has %d; give "
                      "every row the same columns%s",
                      number_count(&row), __builtin_popcount(table->numeric),
                      table->separator == ',' ? ", and use ; between them if decimals have commas"
                                              : "");
}

/* Tells a damaged row from a title such as "NACA 0012" or "2412 section". */
static bool is_damaged_row(const cw_number_table *table, cw_span line) {
    cw_fields fields;
    split(content_of(line), table->separator, &fields);
    if (fields.count >= 2 && count_fields(&fields, is_like_number) == fields.count)
        return true;
    const bool has_number = (fields.numeric & table->numeric) != 0;
    if (table->separator == ' ')
        return has_number && holds(fields.text[0], '.') && is_like_number(fields.text[0]);
    return has_number && (fields.count >= 2 || holds(line, table->separator));
}

static cw_status fail_too_long(const cw_text *text, size_t line, cw_error *err) {
    return cw_fail_at(err, text->path, line,
                      "the file has more than the limit of %d rows; thin it out",
                      CW_MAX_TABLE_ROWS);
}

/* Before any number is read, so that the refusal is quick. */
static cw_status check_length(const cw_text *text, cw_error *err) {
    size_t filled = 0;
    for (cw_line line = {0}; cw_text_next_line(text, &line);) {
        filled += line.span.length > 0;
        if (filled > CW_MAX_TABLE_ROWS + MOST_HEADING_LINES)
            return fail_too_long(text, line.number, err);
    }
    return CW_OK;
}

static cw_status find_first_row(cw_number_table *table, cw_error *err) {
    CW_TRY(check_length(table->text, err));
    cw_line above = {0};
    while (cw_text_next_line(table->text, &table->line)) {
        const cw_span content = content_of(table->line.span);
        if (content.length == 0)
            continue;
        if (table->line.number > MOST_HEADING_LINES)
            break;
        table->separator = find_separator(content, &table->row);
        if (table->separator && starts_table(table, table->separator)) {
            table->numeric = table->row.numeric;
            return above.number > 0 && is_damaged_row(table, above.span)
                       ? fail_row(table, &above, err)
                       : CW_OK;
        }
        above = table->line;
    }
    if (above.number == 0)
        return cw_fail_at(err, table->text->path, 1, "the file is empty, but for any comments");
    return cw_fail_at(err, table->text->path, above.number,
                      "no row of two or more numbers was "
                      "found up to here; separate columns by commas, semicolons, tabs or spaces");
}

static bool is_in_heading(const cw_number_table *table, cw_span content) {
    const size_t searched = table->line.next < 4096 ? table->line.next : 4096;
    const size_t offset = (size_t)(content.start - table->text->data);
    return memmem(table->text->data, offset < searched ? offset : searched, content.start,
                  content.length) != NULL &&
           number_count(&table->row) == 0 && table->row.count > 1;
}

static cw_status find_next_row(cw_number_table *table, cw_error *err) {
    while (cw_text_next_line(table->text, &table->line)) {
        const cw_span content = content_of(table->line.span);
        split(content, table->separator, &table->row);
        if (table->row.numeric == table->numeric)
            return CW_OK;
        cw_row_break kind = CW_BREAK_BLANK;
        if (table->row.count == 0) {
            if (without_comment(table->line.span).length < table->line.span.length)
                kind = CW_BREAK_COMMENT;
        } else if (count_fields(&table->row, is_nan) == table->row.count) {
            kind = CW_BREAK_NAN;
        } else {
            /* Words may follow a blank line, as a title or a footer, or repeat the header. */
            const bool in_place = table->before == CW_BREAK_BLANK || cw_span_is(content, "end") ||
                                  is_in_heading(table, content);
            if (!in_place || is_damaged_row(table, table->line.span) ||
                (size_t)number_count(&table->row) == table->row.count)
                return fail_row(table, &table->line, err);
        }
        if (kind > table->before)
            table->before = kind;
    }
    table->done = true;
    return CW_OK;
}

/* Whether the comma in a number could be the mark in 1,200. */
static bool may_mark_thousands(cw_span number) {
    number = strip(skip(number, cw_scan_minus(number.start, number.length)), "+", "");
    return number.length >= 5 && number.length <= 7 && number.start[0] != '0' &&
           number.start[number.length - 4] == ',';
}

static cw_status check_row(cw_number_table *table, cw_error *err) {
    const char *path = table->text->path;
    const size_t line = table->line.number;
    if (table->row.count > CW_MAX_TABLE_COLUMNS)
        return cw_fail_at(err, path, line,
                          "this row has more than the limit of %d columns; give "
                          "each entry a line of its own",
                          CW_MAX_TABLE_COLUMNS);
    if (++table->row_count > CW_MAX_TABLE_ROWS)
        return fail_too_long(table->text, line, err);
    for (size_t i = 0; i < table->row.count; i++) {
        const cw_span field = table->row.text[i];
        if (!(table->numeric >> i & 1))
            continue;
        if (holds(field, '.'))
            table->point_line = line;
        if (holds(field, ',')) {
            table->comma_line = line;
            table->comma_is_decimal |= table->separator == ';' || !may_mark_thousands(field);
        }
    }
    if (table->point_line && table->comma_line)
        return cw_fail_at(err, path, line,
                          "numbers hold both a point (line %zu) and a comma (line "
                          "%zu); use one decimal mark, and none for thousands",
                          table->point_line, table->comma_line);
    return CW_OK;
}

cw_status cw_number_table_next(cw_number_table *table, cw_error *err) {
    const cw_text *text = table->text;
    const size_t from = table->line.next;
    table->before = CW_BREAK_NONE;
    CW_TRY(table->row_count == 0 ? find_first_row(table, err) : find_next_row(table, err));
    if (!table->done) {
        const size_t to = (size_t)(table->line.span.start - text->data);
        table->heading = (cw_text){text->path, text->data + from, to - from};
        return check_row(table, err);
    }
    if (table->comma_line && !table->comma_is_decimal)
        return cw_fail_at(err, text->path, table->comma_line,
                          "the comma in a number such as 1,200 "
                          "may mark decimals or thousands; write 1.200 or 1200");
    return CW_OK;
}

void cw_number_table_names(const cw_number_table *table, cw_span line, cw_fields *names) {
    line = strip(line, " #%!/", " ");
    char separator = table->separator;
    if (separator == ' ' && holds(line, '\t'))
        separator = '\t';
    else if (separator == ' ' && holds(line, ','))
        separator = ',';
    split(line, separator, names);
    if (names->count > CW_MAX_TABLE_COLUMNS)
        names->count = CW_MAX_TABLE_COLUMNS;
    if (table->separator != ' ')
        return;
    /* Between blanks, "(mm)" belongs to the name before it, and no column is empty. */
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        const cw_span name = names->text[i];
        if (kept > 0 && name.length > 0 && is_one_of(name.start[0], "(["))
            names->text[kept - 1].length =
                (size_t)(name.start - names->text[kept - 1].start) + name.length;
        else if (name.length > 0)
            names->text[kept++] = name;
    }
    names->count = kept;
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
        *rest = skip(*rest, mark_length(*rest));
    cw_span part = {rest->start, 0};
    for (; rest->length > 0 && mark_length(*rest) == 0; part.length++)
        *rest = skip(*rest, 1);
    return part;
}

bool cw_name_is_one_of(cw_span part, const char *const *words) {
    for (; *words; words++)
        if (cw_span_is(part, *words))
            return true;
    return false;
}
