#include "io/material_table.h"

#include "base/memory.h"
#include "io/material_table_names.h"
#include "io/number_table.h"

#include <string.h>

#define HERTZ_PER_ELECTRONVOLT (1.602176634e-19 / 6.62607015e-34)

enum { NONE = CW_MAX_TABLE_COLUMNS };

typedef struct {
    const char *names[10];
    enum { WAVELENGTH, FREQUENCY, WAVES_PER_LENGTH } quantity;
    double size; /* in metres, hertz or waves a metre */
} unit;

static const unit units[] = {
    {{"nm", "nanometer", "nanometers", "nanometre", "nanometres"}, WAVELENGTH, 1e-9},
    {{"um", "\u00B5m", "\u03BCm", "micron", "microns", "micrometer", "micrometers", "micrometre",
      "micrometres"},
     WAVELENGTH,
     1e-6},
    {{"angstrom", "angstroms", "\u00C5", "\u212B"}, WAVELENGTH, 1e-10},
    {{"mm"}, WAVELENGTH, 1e-3},
    {{"cm"}, WAVELENGTH, 1e-2},
    {{"m"}, WAVELENGTH, 1.0},
    {{"Hz"}, FREQUENCY, 1.0},
    {{"kHz"}, FREQUENCY, 1e3},
    {{"MHz"}, FREQUENCY, 1e6},
    {{"GHz"}, FREQUENCY, 1e9},
    {{"THz"}, FREQUENCY, 1e12},
    {{"eV"}, FREQUENCY, HERTZ_PER_ELECTRONVOLT},
    {{"meV"}, FREQUENCY, 1e-3 * HERTZ_PER_ELECTRONVOLT},
    {{"keV"}, FREQUENCY, 1e3 * HERTZ_PER_ELECTRONVOLT},
    {{"1/cm", "cm\u207B\u00B9"}, WAVES_PER_LENGTH, 100.0}};
static const char unit_choices[] = "nm, um, angstrom, mm, cm, m, Hz to THz, meV, eV, keV or 1/cm";

typedef struct {
    double at, value;
} sample;

/* n and k are kept apart, since some sources list them over different wavelengths. */
typedef struct {
    size_t count, capacity;
    sample *samples;
} series;

struct cw_material_table {
    char *path;
    const unit *unit;
    series n, k;
};

typedef struct {
    size_t axis, n, k;
    const unit *unit;
} columns;

static const unit *unit_named(cw_span name) {
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (cw_name_is_one_of(name, units[i].names))
            return &units[i];
    return NULL;
}

static bool holds_text(cw_span span, const char *text) {
    return memmem(span.start, span.length, text, strlen(text)) != NULL;
}

/* The one unit in a name such as "Wavelength (nm)" or "freq_GHz", or NULL. */
static const unit *unit_in(cw_span name) {
    const bool inverse =
        holds_text(name, "1/") || holds_text(name, "-1") || holds_text(name, "\u22121");
    /* A factor, as in "10^-6 m", or radians: better no unit than the wrong one. */
    if (holds_text(name, "10") || holds_text(name, "1e") || holds_text(name, "rad"))
        return NULL;
    const unit *found = NULL;
    for (cw_span part = cw_name_next_part(&name); part.length; part = cw_name_next_part(&name)) {
        const unit *named = unit_named(part);
        if (named && inverse)
            named = cw_span_is(part, "cm") ? unit_named((cw_span){"1/cm", 4}) : NULL;
        if (named && found && named != found)
            return NULL;
        found = named ? named : found;
    }
    return found;
}

static bool names_axis(cw_span name) {
    return unit_in(name) || cw_names_spectral_axis(name);
}

/* A short form counts only in a header and after the axis: "index" may also number the rows. */
static columns columns_named(const cw_fields *names, cw_span line, bool is_header,
                             const cw_fields *row) {
    columns found = {NONE, NONE, NONE, NULL};
    size_t short_n = NONE, short_k = NONE;
    for (size_t i = 0; i < names->count && i < row->count; i++) {
        const cw_span name = names->text[i];
        const unit *named = unit_in(name);
        if (!(row->numeric >> i & 1))
            continue;
        const cw_optical_constant word = named ? CW_NAMES_NEITHER : cw_constant_by_word(name);
        const cw_optical_constant form = is_header && found.axis != NONE
                                             ? cw_constant_by_short_form(name, line)
                                             : CW_NAMES_NEITHER;
        if (word == CW_NAMES_K)
            found.k = cw_min_size(found.k, i);
        else if (form == CW_NAMES_K)
            short_k = cw_min_size(short_k, i);
        else if (word == CW_NAMES_N)
            found.n = cw_min_size(found.n, i);
        else if (form == CW_NAMES_N)
            short_n = cw_min_size(short_n, i);
        else if (found.axis == NONE || (named && !found.unit) ||
                 (names_axis(name) && !names_axis(names->text[found.axis])))
            found.axis = i, found.unit = named;
    }
    found.n = found.n == NONE ? short_n : found.n;
    found.k = found.k == NONE ? short_k : found.k;
    return found;
}

/* Between blanks, the first name may have several words: "Wavelength in nm". */
static void merge_first_words(cw_fields *names, size_t count) {
    const size_t extra = names->count - count;
    names->text[0].length =
        (size_t)(names->text[extra].start - names->text[0].start) + names->text[extra].length;
    memmove(names->text + 1, names->text + 1 + extra, (count - 1) * sizeof *names->text);
    names->count = count;
}

/* A title may have as many words as there are columns, but is spaced as prose and names no axis. */
static bool is_title(const cw_number_table *table, cw_span line, const cw_fields *names) {
    const bool by_blanks = table->separator == ' ';
    if (names->numeric && (by_blanks || !names_axis(names->text[0])))
        return true;
    line = cw_span_strip(line, " #%!/", " ");
    const bool prose = !cw_span_holds(line, '\t') && !holds_text(line, "  ") &&
                       (by_blanks || holds_text(line, ", ") || holds_text(line, "; "));
    const cw_span first = names->text[0];
    const bool symbol = first.length == 1 || (first.length == 2 && first.start[0] & 0x80);
    return prose && !symbol && !names_axis(first);
}

/* The name over the first numbers that are neither the axis, n nor k. */
static cw_span name_left_over(const cw_fields *names, const cw_fields *row, columns found) {
    for (size_t i = 0; i < names->count && i < row->count; i++) {
        cw_span name = names->text[i];
        if ((row->numeric >> i & 1) && i != found.axis && i != found.n && i != found.k &&
            cw_name_next_part(&name).length > 0)
            return names->text[i];
    }
    return (cw_span){"", 0};
}

/* Finds the columns from the heading above the row, and leaves them as they are if it names none.
 * A unit counts only in a header or in a line of units below it, never in a title. */
static cw_status read_heading(const cw_number_table *table, columns *column, cw_error *err) {
    cw_span last = {"", 0}, unknown = {"", 0};
    bool named = false;
    for (cw_line line = {0}; cw_text_next_line(&table->heading, &line);) {
        cw_fields names;
        cw_number_table_names(table, line.span, &names);
        if (names.count == 0)
            continue;
        if (table->separator == ' ' && names.count > table->row.count)
            merge_first_words(&names, table->row.count);
        const bool whole = names.count >= table->row.count;
        const bool is_header = whole && !is_title(table, line.span, &names);
        const columns found = columns_named(&names, line.span, is_header, &table->row);
        if (whole && found.axis != NONE && (found.n != NONE || found.k != NONE)) {
            *column = found;
            named = true;
        } else if (named && !column->unit && column->axis < names.count) {
            cw_span below = names.text[column->axis];
            const cw_span word = cw_span_next_word(&below);
            column->unit = below.length == 0 ? unit_in(word) : NULL;
        } else if (is_header && unknown.length == 0) {
            unknown = name_left_over(&names, &table->row, found);
        }
        if (whole && (!named || found.n != NONE || found.k != NONE))
            last = line.span;
    }
    const bool complete = named && column->n != NONE && column->k != NONE;
    const bool has_third = cw_fields_nth_number(&table->row, 2) != NONE;
    if (!named && unknown.length > 0)
        return cw_fail_at(
            err, table->text->path, table->line.number,
            "the header names a column '%.*s', which is taken for a quantity other than "
            "n and k; give the refractive index, under the names n and k",
            CW_SHOWN(unknown));
    if (!complete && cw_names_other_constants(last))
        return cw_fail_at(err, table->text->path, table->line.number,
                          "the header names constants "
                          "other than n and k; give the refractive index as columns n and k");
    if ((column->n == NONE || column->k == NONE) && cw_names_both_constants(last) &&
        !(named && has_third))
        return cw_fail_at(err, table->text->path, table->line.number,
                          "the header names k as well as n, but this row has only one of them; "
                          "give both, with 0 for no loss");
    if (named && !complete && has_third)
        return cw_fail_at(err, table->text->path, table->line.number,
                          "the header names only one of the columns n and k; give both, with no "
                          "factor or unit, or remove the column left over");
    if (!named && table->row_count == 1 && cw_fields_nth_number(&table->row, 3) != NONE)
        return cw_fail_at(err, table->text->path, table->line.number,
                          "it is unclear which columns "
                          "hold n and k; add a header such as 'wavelength (nm), n, k'");
    return CW_OK;
}

static cw_status settle_unit(cw_material_table *table, const unit *in_header, size_t line,
                             cw_error *err) {
    if (in_header && table->unit && in_header != table->unit)
        return cw_fail_at(err, table->path, line,
                          "the header gives the unit %s, but %s was given "
                          "before or by the key 'unit'; make them agree",
                          in_header->names[0], table->unit->names[0]);
    if (in_header)
        table->unit = in_header;
    if (!table->unit)
        return cw_fail_at(err, table->path, line,
                          "no header gives the unit of the first column; "
                          "write one such as 'wavelength (nm), n, k', or set the key 'unit' to %s",
                          unit_choices);
    return CW_OK;
}

static cw_status add_sample(series *s, sample added, const char *path, size_t line, cw_error *err) {
    if (!(added.at > 0.0))
        return cw_fail_at(err, path, line, "the wavelength or frequency is %g; it must be above 0",
                          added.at);
    if (added.value < 0.0)
        return cw_fail_at(err, path, line,
                          "n or k is %g; neither may be negative. With time "
                          "dependence exp(-iwt) loss is n + ik, so give k from n - jk as positive",
                          added.value);
    const sample *last = s->count > 0 ? &s->samples[s->count - 1] : NULL;
    if (last && added.at == last->at && added.value == last->value)
        return CW_OK;
    if (last && (added.at == last->at ||
                 (s->count > 1 && (added.at > last->at) != (last->at > last[-1].at))))
        return cw_fail_at(err, path, line,
                          "%g follows %g; sort the rows, rising or falling, and "
                          "give each wavelength or frequency once",
                          added.at, last->at);
    if (!CW_RESERVE(s->samples, s->capacity, s->count + 1))
        return cw_fail_memory(err);
    s->samples[s->count++] = added;
    return CW_OK;
}

static cw_status read_rows(const cw_text *text, cw_material_table *table, cw_error *err) {
    cw_number_table rows = {.text = text};
    CW_TRY(cw_number_table_next(&rows, err));
    columns column = {cw_fields_nth_number(&rows.row, 0), cw_fields_nth_number(&rows.row, 1),
                      cw_fields_nth_number(&rows.row, 2), NULL};
    while (!rows.done) {
        if (rows.row_count == 1 || rows.before >= CW_BREAK_BLANK) {
            CW_TRY(read_heading(&rows, &column, err));
            CW_TRY(settle_unit(table, column.unit, rows.line.number, err));
        }
        const double *values = rows.row.values;
        if (column.n != NONE)
            CW_TRY(add_sample(&table->n, (sample){values[column.axis], values[column.n]},
                              text->path, rows.line.number, err));
        if (column.k != NONE)
            CW_TRY(add_sample(&table->k, (sample){values[column.axis], values[column.k]},
                              text->path, rows.line.number, err));
        CW_TRY(cw_number_table_next(&rows, err));
    }
    if (table->n.count == 0)
        return cw_fail_at(err, text->path, rows.line.number, "the table has k but no n; add it");
    return CW_OK;
}

static cw_status start_table(const char *path, const char *unit_name, cw_material_table **table,
                             cw_error *err) {
    *table = CW_NEW(cw_material_table, 1);
    if (!*table || !((*table)->path = strdup(path)))
        return cw_fail_memory(err);
    if (!unit_name)
        return CW_OK;
    const cw_span name = {unit_name, strlen(unit_name)};
    (*table)->unit = unit_in(name);
    if (!(*table)->unit)
        return cw_fail(err, CW_ERR_INPUT, "%s: the unit '%.*s' is not known; use %s", path,
                       CW_SHOWN(name), unit_choices);
    return CW_OK;
}

static cw_status finish_table(cw_status status, cw_material_table **table) {
    if (status != CW_OK) {
        cw_material_table_free(*table);
        *table = NULL;
    }
    return status;
}

cw_status cw_material_table_read(cw_files *files, const char *path, const char *unit_name,
                                 cw_material_table **table, cw_error *err) {
    *table = NULL;
    cw_text text;
    CW_TRY(cw_skim(files, path, CW_MAX_TABLE_BYTES, cw_number_table_skim, err));
    CW_TRY(cw_text_load(files, path, CW_MAX_TABLE_BYTES, &text, err));
    cw_status status = start_table(text.path, unit_name, table, err);
    if (status == CW_OK)
        status = read_rows(&text, *table, err);
    cw_text_release(&text);
    return finish_table(status, table);
}

static cw_status copy_rows(size_t count, const double *axis, const double *indices,
                           cw_material_table *table, cw_error *err) {
    if (count == 0 || count > CW_MAX_TABLE_ROWS)
        return cw_fail(err, CW_ERR_INPUT, "the table has %zu rows; give from 1 to %d", count,
                       CW_MAX_TABLE_ROWS);
    for (size_t i = 0; i < count; i++) {
        const double n = indices[2 * i], k = indices[2 * i + 1];
        if (!isfinite(axis[i]) || !isfinite(n) || !isfinite(k))
            return cw_fail_at(err, table->path, i + 1, "this row is not finite");
        CW_TRY(add_sample(&table->n, (sample){axis[i], n}, table->path, i + 1, err));
        CW_TRY(add_sample(&table->k, (sample){axis[i], k}, table->path, i + 1, err));
    }
    return CW_OK;
}

cw_status cw_material_table_copy(size_t count, const double *axis, const char *unit_name,
                                 const double *indices, cw_material_table **table, cw_error *err) {
    cw_status status = start_table("material table", unit_name, table, err);
    if (status == CW_OK)
        status = copy_rows(count, axis, indices, *table, err);
    return finish_table(status, table);
}

void cw_material_table_free(cw_material_table *table) {
    if (!table)
        return;
    free(table->path);
    free(table->n.samples);
    free(table->k.samples);
    free(table);
}

static cw_status interpolate(const cw_material_table *table, const series *s, double at,
                             double *value, cw_error *err) {
    const sample *low = s->samples, *high = low + s->count - 1;
    const double least = fmin(low->at, high->at), most = fmax(low->at, high->at);
    /* The slack is for the rounding of a change of units. */
    if (!(at >= least * (1.0 - 1e-12) && at <= most * (1.0 + 1e-12)))
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: %.10g %s lies outside the table, which runs from "
                       "%.10g to %.10g; keep within it or extend it",
                       table->path, at, table->unit->names[0], least, most);
    at = fmin(fmax(at, least), most);
    const bool rising = high->at > low->at;
    while (high - low > 1) {
        const sample *middle = low + (high - low) / 2;
        *((middle->at <= at) == rising ? &low : &high) = middle;
    }
    const double share = high == low ? 0.0 : (at - low->at) / (high->at - low->at);
    *value = (1.0 - share) * low->value + share * high->value;
    return CW_OK;
}

cw_status cw_material_table_index(const cw_material_table *table, double wavelength,
                                  double frequency, cw_complex *index, cw_error *err) {
    const unit *u = table->unit;
    if (u->quantity == FREQUENCY && frequency == 0.0)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: the table runs over %s, but the frequency is not "
                       "known; give 'polarization' or 'wave_speed'",
                       table->path, u->names[0]);
    const double at = (u->quantity == FREQUENCY    ? frequency
                       : u->quantity == WAVELENGTH ? wavelength
                                                   : 1.0 / wavelength) /
                      u->size;
    double n, k = 0.0;
    CW_TRY(interpolate(table, &table->n, at, &n, err));
    if (table->k.count > 0)
        CW_TRY(interpolate(table, &table->k, at, &k, err));
    *index = CMPLX(n, k);
    return CW_OK;
}
