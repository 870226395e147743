#include "io/nec_cards.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "io/nec_columns.h"
#include "special/expression.h"

#include <string.h>

enum { MAX_SYMBOLS = 2000, MAX_FORMULA = 1000 };

static const struct cw_nec_symbol UNITS[] = {
    {"m", 1.0},   {"cm", 1e-2}, {"mm", 1e-3}, {"in", 0.0254}, {"ft", 0.3048}, {"pF", 1e-12},
    {"nF", 1e-9}, {"uF", 1e-6}, {"nH", 1e-9}, {"uH", 1e-6},   {"mH", 1e-3}};
enum { UNIT_COUNT = sizeof UNITS / sizeof *UNITS };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static cw_span after(cw_span span, size_t count) {
    return (cw_span){span.start + count, span.length - count};
}

/* The letters, digits and underscores at the start of `text`, unless that is a digit. */
static cw_span leading_name(cw_span text) {
    size_t n = 0;
    while (n < text.length &&
           (is_letter(text.start[n]) || text.start[n] == '_' || (n > 0 && is_digit(text.start[n]))))
        n++;
    return (cw_span){text.start, n};
}

static size_t find_symbol(const struct cw_nec_symbol *symbols, size_t count, cw_span name) {
    size_t i = 0;
    while (i < count && !cw_span_is(name, symbols[i].name))
        i++;
    return i;
}

static bool find_constant(void *context, const char *name, size_t length, double *value) {
    const cw_nec_reader *reader = context;
    const size_t own = find_symbol(reader->symbols, reader->count, (cw_span){name, length});
    const size_t unit = find_symbol(UNITS, UNIT_COUNT, (cw_span){name, length});
    if (own == reader->count && unit == UNIT_COUNT)
        return false;
    *value = own < reader->count ? reader->symbols[own].value : UNITS[unit].value;
    return true;
}

static bool hides_unit(const cw_nec_reader *reader, cw_span name) {
    const size_t own = find_symbol(reader->symbols, reader->count, name);
    const size_t unit = find_symbol(UNITS, UNIT_COUNT, name);
    return own < reader->count && unit < UNIT_COUNT &&
           fabs(reader->symbols[own].value / UNITS[unit].value - 1.0) > 1e-12;
}

/* After SY m=3, 0.5m may be half a metre or half of m. */
static cw_status check_units(const cw_nec_reader *reader, cw_span text, cw_error *err) {
    while (text.length > 0) {
        double value = 0.0;
        const size_t number = cw_scan_number(text.start, text.length, &value);
        text = cw_span_trim(after(text, number));
        const cw_span name = leading_name(text);
        if (number > 0 && hides_unit(reader, name))
            return cw_fail(err, CW_ERR_INPUT,
                           "`%.*s` after a number may be the unit or the SY symbol; put * before "
                           "it for the symbol, or rename the symbol",
                           CW_SHOWN(name));
        if (number == 0 && text.length > 0)
            text = after(text, cw_max_size(name.length, 1));
    }
    return CW_OK;
}

/* Writes the radius in metres of the American wire gauge, such as #12, at the start of `text`, and
 * returns the bytes that it took. */
static size_t expand_gauge(cw_span text, char number[CW_NUMBER_TEXT_SIZE]) {
    size_t length = 1;
    int gauge = 0;
    for (; length < text.length && length < 3 && is_digit(text.start[length]); length++)
        gauge = 10 * gauge + (text.start[length] - '0');
    if (text.start[0] != '#' || length == 1 || (length == 3 && text.start[1] == '0'))
        return 0;
    cw_format_number(0.0635e-3 * pow(92.0, (36 - gauge) / 39.0), number);
    return length;
}

static cw_status evaluate(cw_nec_reader *reader, cw_span text, double *value, cw_error *err) {
    if (cw_parse_number(text.start, text.length, value))
        return CW_OK;
    CW_TRY(check_units(reader, text, err));
    char formula[MAX_FORMULA + CW_NUMBER_TEXT_SIZE + 3], number[CW_NUMBER_TEXT_SIZE];
    size_t length = 0;
    for (size_t i = 0; i < text.length;) {
        if (length >= MAX_FORMULA)
            return cw_fail(err, CW_ERR_INPUT, "a formula is over %d characters long; shorten it",
                           MAX_FORMULA);
        const size_t gauge = expand_gauge(after(text, i), number);
        const bool before_unit = is_blank(text.start[i]) && i > 0 && i + 1 < text.length &&
                                 is_digit(text.start[i - 1]) && is_letter(text.start[i + 1]);
        if (gauge)
            length += (size_t)cw_format(formula + length, sizeof formula - length, "(%s)", number);
        else if (before_unit)
            formula[length++] = '*';
        else
            formula[length++] = text.start[i];
        i += gauge ? gauge : 1;
    }
    formula[length] = '\0';
    const cw_expression_syntax syntax = {
        .dialect = CW_EXPRESSION_NEC, .find_constant = find_constant, .context = reader};
    const cw_status status = cw_expression_constant(formula, &syntax, value, err);
    if (status == CW_ERR_INPUT)
        cw_error_prefix(err, "cannot read `%.*s`: ", CW_SHOWN(text));
    return status;
}

/* Takes text up to the first of `stops` outside brackets. */
static cw_span take_until(cw_span *rest, const char *stops) {
    size_t length = 0;
    for (long depth = 0; length < rest->length; length++) {
        const char c = rest->start[length];
        if (depth <= 0 && strchr(stops, c))
            break;
        depth += (c == '(') - (c == ')');
    }
    const cw_span taken = {rest->start, length};
    *rest = after(*rest, length);
    return taken;
}

static bool is_name(cw_span name) {
    return leading_name(name).length == name.length && name.length > 0 &&
           name.length < CW_NEC_NAME_SIZE;
}

static cw_status define_symbol(cw_nec_reader *reader, cw_span text, cw_error *err) {
    const cw_span whole = text, name = cw_span_trim(take_until(&text, "="));
    if (text.length == 0 || !is_name(name))
        return cw_fail(err, CW_ERR_INPUT,
                       "SY: `%.*s` is no definition; write name=value, with a decimal point and a "
                       "name of up to %d letters and digits",
                       CW_SHOWN(whole), CW_NEC_NAME_SIZE - 1);
    struct cw_nec_symbol symbol = {0};
    memcpy(symbol.name, name.start, name.length);
    CW_TRY(evaluate(reader, cw_span_trim(after(text, 1)), &symbol.value, err));
    const size_t index = find_symbol(reader->symbols, reader->count, name);
    if (index == MAX_SYMBOLS)
        return cw_fail(err, CW_ERR_INPUT, "more than %d symbols; that is the limit", MAX_SYMBOLS);
    if (!CW_RESERVE(reader->symbols, reader->capacity, index + 1))
        return cw_fail_memory(err);
    reader->symbols[index] = symbol;
    reader->count += index == reader->count;
    return CW_OK;
}

static cw_status define_symbols(cw_nec_reader *reader, cw_span rest, cw_error *err) {
    while (rest.length > 0) {
        const cw_span definition = cw_span_trim(take_until(&rest, ","));
        rest = after(rest, rest.length > 0);
        if (definition.length > 0)
            CW_TRY(define_symbol(reader, definition, err));
    }
    return CW_OK;
}

static cw_span without_comment(cw_span line) {
    for (size_t i = 0; i < line.length; i++) {
        const char *at = line.start + i;
        const bool last = i + 1 == line.length;
        /* Word processors curl the apostrophe, and DOS ends a file with Ctrl-Z. */
        const bool curled =
            i + 2 < line.length && (!memcmp(at, "\u2018", 3) || !memcmp(at, "\u2019", 3));
        if (*at == '\'' || *at == '!' || *at == '\x1a' || curled ||
            (*at == '#' && (i == 0 || last || !is_digit(at[1]))))
            return cw_span_trim((cw_span){line.start, i});
    }
    return line;
}

cw_status cw_nec_next_card(cw_nec_reader *reader, cw_nec_card *card, cw_error *err) {
    *card = (cw_nec_card){0};
    while (cw_text_next_line(reader->text, &reader->line)) {
        const cw_span line = without_comment(cw_span_trim(reader->line.span));
        const cw_span name = {line.start, line.length < 2 ? line.length : 2};
        if (line.length == 0 || cw_span_is(name, "CM") || cw_span_is(name, "CE"))
            continue;
        if (cw_span_is(name, "SY")) {
            CW_TRY(define_symbols(reader, after(line, 2), err));
            continue;
        }
        const bool is_card =
            name.length == 2 && is_letter(line.start[0]) &&
            (is_letter(line.start[1]) || line.start[1] == '0') &&
            (line.length == 2 || !is_letter(line.start[2]) || cw_span_is(line, "END"));
        if (!is_card)
            return cw_fail(err, CW_ERR_INPUT, "`%.*s` is no NEC card; start a comment with CM",
                           CW_SHOWN(line));
        for (size_t i = 0; i < 2; i++)
            card->name[i] = (char)(line.start[i] - (line.start[i] >= 'a' ? 'a' - 'A' : 0));
        card->line = reader->line.number;
        card->rest = after(line, 2);
        break;
    }
    return CW_OK;
}

/* Whether blanks alone part the fields, and commas stand singly between digits: 0 1 0 0 144,5. */
static bool has_decimal_commas(cw_span rest) {
    size_t plain = 0, with_comma = 0;
    if (memchr(rest.start, '.', rest.length) || memchr(rest.start, '(', rest.length))
        return false;
    for (cw_span word = cw_span_next_word(&rest); word.length; word = cw_span_next_word(&rest)) {
        const char *comma = memchr(word.start, ',', word.length), *end = word.start + word.length;
        if (comma && (comma == word.start || comma + 1 == end || !is_digit(comma[-1]) ||
                      !is_digit(comma[1]) || memchr(comma + 1, ',', (size_t)(end - comma - 1))))
            return false;
        with_comma += comma != NULL;
        plain += comma == NULL && with_comma == 0;
    }
    return plain >= 2 && with_comma > 0;
}

/* The length of a number as a fixed-column card prints it, with three decimals or more; or 0. */
static size_t printed_number(cw_span text) {
    double value = 0.0;
    const size_t length = cw_scan_number(text.start, text.length, &value);
    const char *point = memchr(text.start, '.', length);
    return point && text.start + length - point > 3 ? length : 0;
}

/* In fixed columns a negative number may abut the one before it. */
static cw_span take_field(cw_span *rest) {
    const size_t length = printed_number(*rest);
    if (length == 0 || length == rest->length || rest->start[length] != '-' ||
        printed_number(after(*rest, length)) == 0)
        return take_until(rest, " \t,;");
    const cw_span field = {rest->start, length};
    *rest = after(*rest, length);
    return field;
}

static size_t skip_separators(cw_span *rest) {
    size_t commas = 0;
    for (; rest->length > 0 && strchr(" \t,;", rest->start[0]); *rest = after(*rest, 1))
        commas += !is_blank(rest->start[0]);
    return commas;
}

/* A word may be a remark or a symbol that was never defined, so it cannot be passed over. */
static cw_status evaluate_field(cw_nec_reader *reader, cw_span field, double *value,
                                cw_error *err) {
    const cw_status status = evaluate(reader, field, value, err);
    if (status == CW_ERR_INPUT && is_name(field))
        return cw_fail(err, status,
                       "`%.*s` is no symbol; define it on an SY card, or put ' before a remark",
                       CW_SHOWN(field));
    return status;
}

static cw_status place_words(const cw_nec_card *card, size_t whole, size_t places[CW_NEC_FIELDS],
                             cw_error *err) {
    cw_span words[CW_NEC_FIELDS] = {0}, rest = card->rest;
    size_t count = 0;
    for (skip_separators(&rest); rest.length > 0 && count < CW_NEC_FIELDS; skip_separators(&rest))
        words[count++] = take_field(&rest);
    return cw_nec_place_words(card, whole, words, count, places, err);
}

cw_status cw_nec_read_fields(cw_nec_reader *reader, size_t whole, size_t most, cw_nec_card *card,
                             cw_error *err) {
    cw_span rest = card->rest;
    const bool semicolons = memchr(rest.start, ';', rest.length) != NULL;
    if (has_decimal_commas(rest) || (semicolons && memchr(rest.start, ',', rest.length)))
        return cw_fail(err, CW_ERR_INPUT,
                       "commas part the fields of a card, but these look like decimal commas; "
                       "write 0.5 for 0,5, or put a blank after each comma");
    size_t places[CW_NEC_FIELDS] = {0};
    CW_TRY(place_words(card, whole, places, err));
    for (size_t word = 0;; word++) {
        const size_t commas = skip_separators(&rest);
        if (rest.length == 0)
            return CW_OK;
        const size_t place = word < CW_NEC_FIELDS ? places[word] : word;
        if (commas > 1)
            return cw_fail(err, CW_ERR_INPUT,
                           "field %zu is empty, which NEC programs read in different ways; write 0",
                           place + 1);
        const cw_span field = take_field(&rest);
        double value = 0.0;
        CW_TRY(evaluate_field(reader, field, &value, err));
        if (place >= most && value != 0.0)
            return cw_fail(err, CW_ERR_INPUT,
                           "there are more than its %zu fields; look for a decimal comma, or a "
                           "blank inside a formula",
                           most);
        if (place < whole && (fabs(value) > 1e8 || fabs(value - round(value)) > 1e-9))
            return cw_fail(err, CW_ERR_INPUT,
                           "field %zu is %g, but must be a whole number of up to 8 digits; look "
                           "for a missing field before it",
                           place + 1, value);
        card->has_plain_gauge |= field.start[0] == '#' && field.length <= 3;
        if (place < most)
            card->fields[place] = place < whole ? round(value) : value;
    }
}
