/* Single values in a config: text, flags, and numbers with their units. */
#include "base/number_text.h"
#include "io/tree_node.h"
#include "special/expression.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NUMBER = 255 };

/* A ratio, since dividing by 1000 rounds better than multiplying by 0.001. */
typedef struct {
    const char *name;
    cw_quantity quantity;
    double times, over;
} unit;

/* A name comes before any that is its ending. */
static const unit units[] = {
    {"km", CW_LENGTH, 1e3, 1},     {"cm", CW_LENGTH, 1, 1e2},      {"mm", CW_LENGTH, 1, 1e3},
    {"um", CW_LENGTH, 1, 1e6},     {"\u00b5m", CW_LENGTH, 1, 1e6}, {"\u03bcm", CW_LENGTH, 1, 1e6},
    {"nm", CW_LENGTH, 1, 1e9},     {"m", CW_LENGTH, 1, 1},         {"in", CW_LENGTH, 254, 1e4},
    {"mil", CW_LENGTH, 254, 1e7},  {"ft", CW_LENGTH, 3048, 1e4},   {"kHz", CW_FREQUENCY, 1e3, 1},
    {"MHz", CW_FREQUENCY, 1e6, 1}, {"GHz", CW_FREQUENCY, 1e9, 1},  {"THz", CW_FREQUENCY, 1e12, 1},
    {"Hz", CW_FREQUENCY, 1, 1},    {"deg", CW_ANGLE, 1, 1},        {"\u00b0", CW_ANGLE, 1, 1},
    {"rad", CW_ANGLE, 180, M_PI},  {"m/s", CW_SPEED, 1, 1}};

static const char *const advice[] = {
    [CW_PLAIN] = "write a number with no unit, such as 2.5 or 1e-3",
    [CW_LENGTH] = "write a length, such as 0.25 or 1.5 mm (km, m, cm, mm, um, nm, ft, in, mil)",
    [CW_FREQUENCY] = "write a frequency, such as 440 or 2.4 GHz (Hz, kHz, MHz, GHz, THz)",
    [CW_SPEED] = "write a speed, such as 343 or 1480 m/s",
    [CW_ANGLE] = "write an angle in degrees, such as 22.5, or one such as pi/8 rad"};

cw_status cw_node_text(const cw_node *node, const char **text, cw_error *err) {
    if (!node)
        return CW_OK;
    if (node->kind == CW_NODE_EMPTY)
        return cw_node_fail(node, err, "%s has no value; give one, or remove the key", node->key);
    if (node->kind != CW_NODE_SCALAR)
        return cw_node_fail(node, err, "%s takes a single value here, not a %s", node->key,
                            node->kind == CW_NODE_LIST ? "list" : "group of keys");
    *text = node->text;
    return CW_OK;
}

static bool parse_real(const char *text, double *value) {
    static const cw_expression_syntax syntax = {.dialect = CW_EXPRESSION_REAL};
    return cw_parse_number(text, strlen(text), value) ||
           cw_expression_constant(text, &syntax, value, NULL) == CW_OK;
}

bool cw_parse_quantity(const char *text, cw_quantity quantity, double *value) {
    if (parse_real(text, value))
        return true;
    const size_t length = strlen(text);
    for (size_t i = 0; length <= LONGEST_NUMBER && i < sizeof units / sizeof *units; i++) {
        const size_t rest = length - cw_min_size(length, strlen(units[i].name));
        if (units[i].quantity != quantity || !cw_same_name(text + rest, units[i].name))
            continue;
        /* Case is forgiven, except where it spells another unit. */
        if (strcmp(text + rest, "mHz") == 0 || strcmp(text + rest, "Mm") == 0)
            return false;
        char number[LONGEST_NUMBER + 1] = "";
        snprintf(number, sizeof number, "%.*s", (int)rest, text);
        if (!parse_real(number, value))
            return false;
        *value = *value * units[i].times / units[i].over;
        return isfinite(*value);
    }
    return false;
}

static const char *comma_advice(const char *text, const char *otherwise) {
    return strchr(text, ',') ? "write decimals with a point, thousands with no separator, and a "
                               "list in square brackets"
                             : otherwise;
}

cw_status cw_node_number(const cw_node *node, cw_quantity quantity, double *value, cw_error *err) {
    if (!node)
        return CW_OK;
    const char *text = "";
    CW_TRY(cw_node_text(node, &text, err));
    if (!cw_parse_quantity(text, quantity, value))
        return cw_node_fail(node, err, "%s is `%.60s`; %s", node->key, text,
                            comma_advice(text, advice[quantity]));
    return CW_OK;
}

cw_status cw_node_positive(const cw_node *node, cw_quantity quantity, double *value,
                           cw_error *err) {
    CW_TRY(cw_node_number(node, quantity, value, err));
    if (node && !(*value > 0.0))
        return cw_node_fail(node, err, "%s is %.60s; give a value above 0", node->key, node->text);
    return CW_OK;
}

cw_status cw_node_integer(const cw_node *node, int least, int most, int *value, cw_error *err) {
    if (!node)
        return CW_OK;
    const char *text = "";
    CW_TRY(cw_node_text(node, &text, err));
    long long whole = 0;
    if (!cw_parse_integer(text, strlen(text), &whole) || whole < least || whole > most)
        return cw_node_fail(node, err, "%s is `%.60s`; give a whole number from %d to %d",
                            node->key, text, least, most);
    *value = (int)whole;
    return CW_OK;
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static bool take_imaginary_unit(const char **text) {
    const bool found = **text && strchr("ijIJ", **text);
    *text = skip_blanks(*text + found);
    return found;
}

/* One signed term: 4, -2i, +j0.5 or i. Returns what follows it, or NULL. */
static const char *scan_term(const char *text, bool needs_sign, double *value, bool *imaginary) {
    const size_t minus = cw_scan_minus(text, strlen(text)), sign = minus ? minus : *text == '+';
    if (needs_sign && !sign)
        return NULL;
    text = skip_blanks(text + sign);
    *imaginary = take_imaginary_unit(&text);
    *value = 1.0;
    const bool digit = *text == '.' || (*text >= '0' && *text <= '9');
    const size_t digits = digit ? cw_scan_number(text, strlen(text), value) : 0;
    text = skip_blanks(text + digits);
    *imaginary = *imaginary || take_imaginary_unit(&text);
    *value = minus ? -*value : *value;
    return digits || *imaginary ? text : NULL;
}

static bool parse_complex(const char *text, cw_complex *value) {
    const bool bracketed = *text == '('; /* as Python prints it */
    double parts[2] = {0.0, 0.0}, term = 0.0;
    bool seen[2] = {false, false}, imaginary = false;
    text = skip_blanks(text + bracketed);
    do {
        text = scan_term(text, seen[0] || seen[1], &term, &imaginary);
        if (!text || seen[imaginary])
            return false;
        seen[imaginary] = true;
        parts[imaginary] = term + 0.0; /* -0 would lie below a branch cut */
    } while (*text && *text != ')');
    *value = CMPLX(parts[0], parts[1]);
    return strcmp(text, bracketed ? ")" : "") == 0;
}

cw_status cw_node_complex(const cw_node *node, cw_complex *value, cw_error *err) {
    if (!node)
        return CW_OK;
    const char *text = "";
    CW_TRY(cw_node_text(node, &text, err));
    double real = 0.0;
    if (parse_complex(text, value))
        return CW_OK;
    if (!parse_real(text, &real))
        return cw_node_fail(node, err, "%s is `%.60s`; %s", node->key, text,
                            comma_advice(text, "write a number such as 1.5 or 4+0.2i"));
    *value = real;
    return CW_OK;
}

cw_status cw_node_flag(const cw_node *node, bool *value, cw_error *err) {
    static const char *const words[] = {"true", "false", "yes", "no", "on", "off", NULL};
    int index = 0;
    CW_TRY(cw_node_choice(node, words, &index, err));
    if (node)
        *value = index % 2 == 0;
    return CW_OK;
}
