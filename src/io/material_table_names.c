#include "io/material_table_names.h"

static bool has_part(cw_span name, const char *const *words) {
    for (cw_span part = cw_name_next_part(&name); part.length; part = cw_name_next_part(&name))
        if (cw_name_is_one_of(part, words))
            return true;
    return false;
}

static const char *const n_words[] = {"n", "refractive", "refraction", NULL};
static const char *const k_words[] = {"k", "kappa", "\u03BA", "extinction", NULL};
static const char *const imaginary_words[] = {"im", "imag", "imaginary", NULL};

/* The name in small letters, without blanks and marks of subscripts. Empty if it is long. */
static cw_span squeeze(cw_span name, char *room, size_t size) {
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        if (length == size)
            return (cw_span){room, 0};
        if (!cw_char_is_one_of(c, " _"))
            room[length++] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    }
    return (cw_span){room, length};
}

/* Such as "n - 1", "n^2" or "k (x1e-3)", whose numbers are not the constant itself. */
static bool is_rescaled(cw_span name) {
    static const char *const forms[] = {"n-1", "1-n", "n^2", NULL};
    static const char *const factors[] = {"x1e", "x10",      "*1e",      "*10",  "/1e",
                                          "/10", "\u00D71e", "\u00D710", "(1e-", "(10^"};
    char room[64];
    name = squeeze(name, room, sizeof room);
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++)
        if (memmem(name.start, name.length, factors[i], strlen(factors[i])))
            return true;
    return cw_name_is_one_of(name, forms);
}

cw_optical_constant cw_constant_by_word(cw_span name) {
    const bool has_n = has_part(name, n_words);
    if (is_rescaled(name))
        return CW_NAMES_NEITHER;
    if (has_part(name, k_words) || (has_n && has_part(name, imaginary_words)))
        return CW_NAMES_K;
    return has_n ? CW_NAMES_N : CW_NAMES_NEITHER;
}

/* Splitting a line takes primes for quotes, so they are looked for beyond the name. */
static bool has_two_primes(cw_span name, cw_span line) {
    const cw_span rest = cw_span_skip(line, (size_t)(name.start - line.start) + name.length);
    const bool quoted = name.start > line.start && name.start[-1] == '"';
    return (rest.length >= 2 && memcmp(rest.start, "''", 2) == 0) ||
           (rest.length >= 1 && rest.start[0] == '"' && !quoted);
}

cw_optical_constant cw_constant_by_short_form(cw_span name, cw_span line) {
    static const char *const n_forms[] = {"index",     "ri",
                                          "ior",       "nr",
                                          "nre",       "nreal",
                                          "ren",       "realn",
                                          "n1",        "n\u2081",
                                          "n\u2032",   "n\u2019",
                                          "no",        "ne",
                                          "nd",        "neff",
                                          "eta",       "\u03B7",
                                          "realindex", "indexreal",
                                          "re(index)", "refractiveindex",
                                          "refindex",  "indice",
                                          "brechzahl", "brechungsindex",
                                          NULL};
    static const char *const k_forms[] = {"ni",
                                          "nim",
                                          "nimag",
                                          "imn",
                                          "imagn",
                                          "n2",
                                          "n\u2082",
                                          "n\u2033",
                                          "n\u2032\u2032",
                                          "n\u2019\u2019",
                                          "kext",
                                          "imagindex",
                                          "imaginaryindex",
                                          "indeximag",
                                          "im(index)",
                                          "extinctioncoefficient",
                                          "extinktionskoeffizient",
                                          NULL};
    char room[32];
    const cw_span form = squeeze(name, room, sizeof room);
    if (cw_name_is_one_of(form, k_forms) || (cw_span_is(form, "n") && has_two_primes(name, line)))
        return CW_NAMES_K;
    return cw_name_is_one_of(form, n_forms) ? CW_NAMES_N : CW_NAMES_NEITHER;
}

bool cw_names_both_constants(cw_span line) {
    return has_part(line, n_words) && has_part(line, k_words);
}

bool cw_names_other_constants(cw_span line) {
    static const char *const others[] = {"eps",          "eps1",         "eps2",
                                         "epsilon",      "epsilon1",     "epsilon2",
                                         "e1",           "e2",           "permittivity",
                                         "alpha",        "absorption",   "\u03B5",
                                         "\u03B51",      "\u03B52",      "\u03B5\u2081",
                                         "\u03B5\u2082", "\u03B5\u2032", "\u03B1",
                                         "psi",          "delta",        NULL};
    return has_part(line, others);
}

bool cw_names_spectral_axis(cw_span name) {
    static const char *const words[] = {"wavelength", "wavelengths", "wl",         "wvl",
                                        "lam",        "lambda",      "\u03BB",     "frequency",
                                        "freq",       "energy",      "wavenumber", NULL};
    return has_part(name, words);
}
