#include "io/number_table.h"

#include "base/number_text.h"

#include <string.h>

enum { MOST_HEADING_LINES = 10000 };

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
        const bool has_tab = cw_span_holds(content, '\t');
        if (*separator != ' ' && !cw_span_holds(content, *separator))
            continue;
        cw_fields_split(content, *separator, fields);
        if (cw_fields_number_count(fields) < 2)
            continue;
        cw_fields other;
        cw_fields_split(content, ' ', &other);
        if (*separator == ',' && (size_t)cw_fields_number_count(&other) == other.count &&
            count_fields(fields, is_filled) > (size_t)cw_fields_number_count(fields))
            continue;
        /* Tabs are kept apart from spaces only where a label holds a space. */
        if (*separator == ' ' && has_tab &&
            (size_t)cw_fields_number_count(fields) < fields->count) {
            cw_fields_split(content, '\t', &other);
            if (cw_fields_number_count(&other) >= 2)
                continue;
        }
        return *separator;
    }
    return '\0';
}

/* A line with words in it is a row only if the next one has numbers in the same places. */
static bool starts_table(const cw_number_table *table, char separator) {
    if (count_fields(&table->row, is_filled) == (size_t)cw_fields_number_count(&table->row))
        return true;
    for (cw_line line = table->line; cw_text_next_line(table->text, &line);) {
        cw_fields next;
        cw_fields_split(cw_line_content(line.span), separator, &next);
        if (next.count > 0)
            return next.numeric == table->row.numeric;
    }
    return false;
}

static cw_status fail_row(const cw_number_table *table, const cw_line *line, cw_error *err) {
    const char *path = table->text->path;
    cw_fields row;
    cw_fields_split(cw_line_content(line->span), table->separator, &row);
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
                          cw_field_is_like_number(row.text[i])
                              ? "write it without units or marks for thousands, and separate "
                                "columns alike in all rows"
                              : "correct it, or start the line with # if it is a comment");
    }
    return cw_fail_at(err, path, line->number,
                      "this row has %d numbers and the first has %d; give "
                      "every row the same columns%s",
                      cw_fields_number_count(&row), __builtin_popcount(table->numeric),
                      table->separator == ',' ? ", and use ; between them if decimals have commas"
                                              : "");
}

/* Tells a damaged row from a title such as "NACA 0012" or "2412 section". */
static bool is_damaged_row(const cw_number_table *table, cw_span line) {
    cw_fields fields;
    cw_fields_split(cw_line_content(line), table->separator, &fields);
    if (fields.count >= 2 && count_fields(&fields, cw_field_is_like_number) == fields.count)
        return true;
    const bool has_number = (fields.numeric & table->numeric) != 0;
    if (table->separator == ' ')
        return has_number && cw_span_holds(fields.text[0], '.') &&
               cw_field_is_like_number(fields.text[0]);
    return has_number && (fields.count >= 2 || cw_span_holds(line, table->separator));
}

static cw_status fail_too_long(const char *path, size_t line, cw_error *err) {
    return cw_fail_at(err, path, line, "the file has more than the limit of %d rows; thin it out",
                      CW_MAX_TABLE_ROWS);
}

/* Two or more runs of digits and their marks, and nothing else but separators. */
static bool is_plain_row(cw_span line) {
    size_t numbers = 0;
    bool within = false;
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.start[i];
        const bool digit = c >= '0' && c <= '9';
        numbers += digit && !within;
        if (digit || c == ' ' || c == ',' || c == ';' || c == '\t')
            within = digit;
        else if (!cw_char_is_one_of(c, ".-+eEdD"))
            return false;
    }
    return numbers >= 2;
}

cw_status cw_number_table_skim(cw_skimmer *skimmer, const char *path, cw_error *err) {
    size_t filled = 0, plain = 0;
    for (cw_line line = {0}; cw_skim_line(skimmer, &line);) {
        filled += line.span.length > 0;
        plain += is_plain_row(line.span);
        if (plain > CW_MAX_TABLE_ROWS || filled > CW_MAX_TABLE_ROWS + MOST_HEADING_LINES)
            return fail_too_long(path, line.number, err);
    }
    return CW_OK;
}

static cw_status find_first_row(cw_number_table *table, cw_error *err) {
    cw_line above = {0};
    while (cw_text_next_line(table->text, &table->line)) {
        const cw_span content = cw_line_content(table->line.span);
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
           cw_fields_number_count(&table->row) == 0 && table->row.count > 1;
}

static cw_status find_next_row(cw_number_table *table, cw_error *err) {
    while (cw_text_next_line(table->text, &table->line)) {
        const cw_span content = cw_line_content(table->line.span);
        cw_fields_split(content, table->separator, &table->row);
        if (table->row.numeric == table->numeric)
            return CW_OK;
        cw_row_break kind = CW_BREAK_BLANK;
        if (table->row.count == 0) {
            if (cw_line_without_comment(table->line.span).length < table->line.span.length)
                kind = CW_BREAK_COMMENT;
        } else if (count_fields(&table->row, is_nan) == table->row.count) {
            kind = CW_BREAK_NAN;
        } else {
            /* Words may follow a blank line, as a title or a footer, or repeat the header. */
            const bool in_place = table->before == CW_BREAK_BLANK || cw_span_is(content, "end") ||
                                  is_in_heading(table, content);
            if (!in_place || is_damaged_row(table, table->line.span) ||
                (size_t)cw_fields_number_count(&table->row) == table->row.count)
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
    number =
        cw_span_strip(cw_span_skip(number, cw_scan_minus(number.start, number.length)), "+", "");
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
        return fail_too_long(path, line, err);
    for (size_t i = 0; i < table->row.count; i++) {
        const cw_span field = table->row.text[i];
        if (!(table->numeric >> i & 1))
            continue;
        if (cw_span_holds(field, '.'))
            table->point_line = line;
        if (cw_span_holds(field, ',')) {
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
    line = cw_span_strip(line, " #%!/", " ");
    char separator = table->separator;
    if (separator == ' ' && cw_span_holds(line, '\t'))
        separator = '\t';
    else if (separator == ' ' && cw_span_holds(line, ','))
        separator = ',';
    cw_fields_split(line, separator, names);
    if (names->count > CW_MAX_TABLE_COLUMNS)
        names->count = CW_MAX_TABLE_COLUMNS;
    if (table->separator != ' ')
        return;
    /* Between blanks, "(mm)" belongs to the name before it, and no column is empty. */
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        const cw_span name = names->text[i];
        if (kept > 0 && name.length > 0 && cw_char_is_one_of(name.start[0], "(["))
            names->text[kept - 1].length =
                (size_t)(name.start - names->text[kept - 1].start) + name.length;
        else if (name.length > 0)
            names->text[kept++] = name;
    }
    names->count = kept;
}
