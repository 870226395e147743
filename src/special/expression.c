/* Parsing formulas by recursive descent. */
#include "special/expression_program.h"

#include "base/memory.h"
#include "base/number_text.h"

#include <string.h>

typedef struct {
    const char *text, *at, *end;
    const cw_expression_syntax *syntax;
    cw_expression *program;
    size_t capacity, height, depth;
    bool after_number; /* the last thing read was a number */
    cw_error *err;
} parser;

typedef struct {
    const char *start;
    size_t length;
} name;

static cw_status parse_sum(parser *p);

static void add_place(const parser *p, const char *at) {
    size_t character = 1;
    for (const char *c = p->text; c < at; c++)
        character += (*c & 0xC0) != 0x80;
    if (at == p->end)
        cw_error_prefix(p->err, "at the end of the formula: ");
    else
        cw_error_prefix(p->err, "at character %zu of the formula: ", character);
}

#define fail_at(p, at, ...)                                                                        \
    (cw_error_set((p)->err, __VA_ARGS__), add_place((p), (at)), CW_ERR_INPUT)

static void skip_blanks(parser *p) {
    p->at += strspn(p->at, " \t\r\n");
}

static bool take(parser *p, const char *symbol) {
    skip_blanks(p);
    const size_t length = strlen(symbol);
    if (strncmp(p->at, symbol, length) != 0)
        return false;
    p->at += length;
    p->after_number = false;
    return true;
}

static bool take_minus(parser *p) {
    skip_blanks(p);
    const size_t length = cw_scan_minus(p->at, (size_t)(p->end - p->at));
    p->at += length;
    return length > 0;
}

static bool is_letter(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

static name peek_name(const parser *p) {
    name word = {p->at, 0};
    while (is_letter(p->at[word.length]) ||
           (word.length > 0 && p->at[word.length] >= '0' && p->at[word.length] <= '9'))
        word.length++;
    return word;
}

static bool is_named(name word, const char *known, bool any_case) {
    for (size_t i = 0; i < word.length; i++) {
        const int ignored = any_case && is_letter(known[i]) ? 0x20 : 0;
        if ((word.start[i] | ignored) != (known[i] | ignored))
            return false;
    }
    return known[word.length] == '\0';
}

static cw_status emit(parser *p, cw_expression_step step) {
    cw_expression *program = p->program;
    if (!CW_RESERVE(program->steps, p->capacity, program->count + 1))
        return cw_fail_memory(p->err);
    if (step.kind == CW_STEP_CONSTANT || step.kind == CW_STEP_VARIABLE)
        p->height++;
    else if (step.kind >= CW_STEP_ADD)
        p->height--;
    step.slot = p->height - 1;
    program->slot_count = cw_max_size(program->slot_count, p->height);
    program->steps[program->count++] = step;
    return CW_OK;
}

static cw_status emit_kind(parser *p, cw_step_kind kind) {
    return emit(p, (cw_expression_step){.kind = kind});
}

static cw_status emit_constant(parser *p, cw_complex value) {
    return emit(p, (cw_expression_step){.kind = CW_STEP_CONSTANT, .constant = value});
}

/* Turns the angle on top of the stack between degrees and radians, where the dialect asks. */
static cw_status convert_angle(parser *p, cw_step_kind operation) {
    if (p->syntax->dialect != CW_EXPRESSION_NEC)
        return CW_OK;
    CW_TRY(emit_constant(p, M_PI / 180.0));
    return emit_kind(p, operation);
}

static const cw_function *find_function(const parser *p, name word) {
    for (const cw_function *f = cw_expression_functions(); f->name; f++)
        if ((f->dialects >> p->syntax->dialect & 1) && is_named(word, f->name, true))
            return f;
    return NULL;
}

static cw_status parse_arguments(parser *p, name function, size_t count) {
    for (size_t i = 1; i <= count; i++) {
        CW_TRY(parse_sum(p));
        if (!take(p, i < count ? "," : ")"))
            return fail_at(p, p->at, "expected '%s'; %.*s takes %s", i < count ? "," : ")",
                           (int)function.length, function.start,
                           count == 1 ? "one argument" : "two arguments");
    }
    return CW_OK;
}

static cw_status parse_call(parser *p, name word) {
    static const struct {
        const char *name;
        cw_step_kind kind;
    } of_two[] = {{"atan2", CW_STEP_ATAN2}, {"hypot", CW_STEP_HYPOT}, {"min", CW_STEP_MIN},
                  {"max", CW_STEP_MAX},     {"pow", CW_STEP_POWER},   {"mod", CW_STEP_MOD}};
    for (size_t i = 0; i < sizeof of_two / sizeof *of_two; i++) {
        const cw_step_kind kind = of_two[i].kind;
        if (!is_named(word, of_two[i].name, true) ||
            (kind == CW_STEP_MOD && p->syntax->dialect != CW_EXPRESSION_NEC))
            continue;
        CW_TRY(parse_arguments(p, word, 2));
        CW_TRY(emit_kind(p, kind));
        return kind == CW_STEP_ATAN2 ? convert_angle(p, CW_STEP_DIVIDE) : CW_OK;
    }
    const cw_function *function = find_function(p, word);
    if (!function)
        return fail_at(p, word.start, "there is no function '%.*s'; for a product, write *",
                       (int)cw_min_size(word.length, 40), word.start);
    CW_TRY(parse_arguments(p, word, 1));
    if (function->angle == CW_TAKES_ANGLE)
        CW_TRY(convert_angle(p, CW_STEP_MULTIPLY));
    CW_TRY(emit(p, (cw_expression_step){.kind = CW_STEP_FUNCTION, .function = function}));
    return function->angle == CW_GIVES_ANGLE ? convert_angle(p, CW_STEP_DIVIDE) : CW_OK;
}

static bool is_imaginary_unit(const parser *p, name word) {
    return p->syntax->dialect == CW_EXPRESSION_COMPLEX &&
           (is_named(word, "i", true) || is_named(word, "j", true));
}

static cw_status parse_name(parser *p, name word) {
    const cw_expression_syntax *syntax = p->syntax;
    for (size_t i = 0; i < syntax->variable_count; i++)
        if (is_named(word, syntax->variables[i], syntax->dialect == CW_EXPRESSION_NEC))
            return emit(p, (cw_expression_step){.kind = CW_STEP_VARIABLE, .variable = i});
    double value;
    if (syntax->find_constant &&
        syntax->find_constant(syntax->context, word.start, word.length, &value))
        return emit_constant(p, value);
    if (is_named(word, "pi", true))
        return emit_constant(p, M_PI);
    if (is_named(word, "e", true) && syntax->dialect != CW_EXPRESSION_NEC)
        return emit_constant(p, M_E);
    if (is_imaginary_unit(p, word))
        return emit_constant(p, CW_I);
    const int shown = (int)cw_min_size(word.length, 40);
    if (find_function(p, word))
        return fail_at(p, word.start, "put the argument of %.*s in brackets", shown, word.start);
    const bool one_variable = syntax->variable_count == 1;
    return fail_at(p, word.start, "the name '%.*s' is not known%s%s", shown, word.start,
                   one_variable ? "; the variable is " : "",
                   one_variable ? syntax->variables[0] : "");
}

static cw_status parse_number(parser *p) {
    double value = 0.0;
    const size_t length = cw_scan_number(p->at, (size_t)(p->end - p->at), &value);
    if (length == 0 && *p->at >= '0' && *p->at <= '9')
        return fail_at(p, p->at, "the number is too large");
    if (length == 0)
        return fail_at(p, p->at, "expected a number, a name or '('");
    p->at += length;
    p->after_number = true;
    if (!is_imaginary_unit(p, peek_name(p)))
        return emit_constant(p, value);
    p->at++;
    return emit_constant(p, CMPLX(0.0, value));
}

static cw_status parse_operand(parser *p) {
    p->after_number = false;
    if (take(p, "(")) {
        CW_TRY(parse_sum(p));
        return take(p, ")") ? CW_OK : fail_at(p, p->at, "expected an operator or ')'");
    }
    if (take(p, "\u03C0"))
        return emit_constant(p, M_PI);
    const name word = peek_name(p);
    if (word.length == 0)
        return parse_number(p);
    p->at += word.length;
    return take(p, "(") ? parse_call(p, word) : parse_name(p, word);
}

/* Signs, an operand and its exponent. All recursion passes through here. */
static cw_status parse_factor(parser *p) {
    if (p->depth++ == CW_MAX_EXPRESSION_DEPTH)
        return fail_at(p, p->at, "it is nested more than %d deep", CW_MAX_EXPRESSION_DEPTH);
    bool negative = false;
    for (;;) {
        if (take_minus(p))
            negative = !negative;
        else if (!take(p, "+"))
            break;
    }
    CW_TRY(parse_operand(p));
    if (take(p, "^") || take(p, "**")) {
        CW_TRY(parse_factor(p));
        CW_TRY(emit_kind(p, CW_STEP_POWER));
    }
    p->depth--;
    return negative ? emit_kind(p, CW_STEP_NEGATE) : CW_OK;
}

static bool take_times(parser *p) {
    if (take(p, "*") || take(p, "\u00D7") || take(p, "\u00B7"))
        return true;
    return p->syntax->dialect == CW_EXPRESSION_NEC && p->after_number && is_letter(*p->at);
}

static cw_status parse_product(parser *p) {
    CW_TRY(parse_factor(p));
    for (;;) {
        const bool times = take_times(p);
        if (!times && !take(p, "/"))
            return CW_OK;
        CW_TRY(parse_factor(p));
        CW_TRY(emit_kind(p, times ? CW_STEP_MULTIPLY : CW_STEP_DIVIDE));
    }
}

static cw_status parse_sum(parser *p) {
    CW_TRY(parse_product(p));
    for (;;) {
        const bool plus = take(p, "+");
        if (!plus && !take_minus(p))
            return CW_OK;
        CW_TRY(parse_product(p));
        CW_TRY(emit_kind(p, plus ? CW_STEP_ADD : CW_STEP_SUBTRACT));
    }
}

static cw_status parse_whole(parser *p) {
    CW_TRY(parse_sum(p));
    if (p->at == p->end)
        return CW_OK;
    if (*p->at == ')')
        return fail_at(p, p->at, "this ')' closes nothing");
    if (*p->at == ',')
        return fail_at(p, p->at, "a comma is out of place; write decimals with a point");
    return fail_at(p, p->at, "expected one of + - * / ^; a product needs its *");
}

cw_status cw_expression_parse(const char *text, const cw_expression_syntax *syntax,
                              cw_expression **expression, cw_error *err) {
    *expression = NULL;
    const size_t length = strnlen(text, CW_MAX_EXPRESSION_BYTES + 1);
    if (length > CW_MAX_EXPRESSION_BYTES)
        return cw_fail(err, CW_ERR_INPUT, "the formula is longer than the limit of %d characters",
                       CW_MAX_EXPRESSION_BYTES);
    parser p = {.text = text, .at = text, .end = text + length, .syntax = syntax, .err = err};
    p.program = CW_NEW(cw_expression, 1);
    if (!p.program)
        return cw_fail_memory(err);
    const cw_status status = parse_whole(&p);
    if (status == CW_OK)
        *expression = p.program;
    else
        cw_expression_free(p.program);
    return status;
}

cw_status cw_expression_copy(const cw_expression *expression, cw_expression **copy, cw_error *err) {
    *copy = cw_duplicate(expression, 1, sizeof *expression);
    if (!*copy)
        return cw_fail_memory(err);
    (*copy)->steps = cw_duplicate(expression->steps, expression->count, sizeof *expression->steps);
    if ((*copy)->steps)
        return CW_OK;
    free(*copy);
    *copy = NULL;
    return cw_fail_memory(err);
}

void cw_expression_free(cw_expression *expression) {
    if (expression)
        free(expression->steps);
    free(expression);
}

cw_status cw_expression_constant(const char *text, const cw_expression_syntax *syntax,
                                 double *value, cw_error *err) {
    cw_expression_syntax constants = *syntax;
    constants.variable_count = 0;
    cw_expression *expression;
    CW_TRY(cw_expression_parse(text, &constants, &expression, err));
    const cw_complex result = cw_expression_complex_value(expression, NULL, NULL);
    cw_expression_free(expression);
    if (!isfinite(creal(result)) || cimag(result) != 0.0)
        return cw_fail(err, CW_ERR_INPUT, "the formula has no finite real value");
    *value = creal(result);
    return CW_OK;
}
