#include "io/table.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "base/numbers.h"
#include "io/safe_file.h"

#include <string.h>

enum { PATH_SIZE = 512, SWEEP_COLUMNS = 3 };

static const cw_column sweep_columns[SWEEP_COLUMNS] = {
    {"frequency_hz", "/frequency", "f", .cell = CW_CELL_VALUE},
    {"wavelength_m", "/wavelength", "f", .cell = CW_CELL_VALUE},
    {"wavenumber", "/wavenumber", "f", .cell = CW_CELL_VALUE}};

typedef struct {
    const cw_column *column;
    bool paired;   /* two numbers to an entry */
    bool stepwise; /* `values` holds only the present entry of the first axis */
    double *values;
    size_t stride[CW_STORE_MAX_RANK]; /* along each of the table's axes */
    const double *spelled;            /* the entry in `text`; slow axes repeat one for many rows */
    const char *text[2];
    char digits[2][CW_NUMBER_TEXT_SIZE];
} field;

typedef struct {
    const cw_table *table;
    cw_store *store;
    FILE *stream;
    cw_store_shape shape;
    size_t field_count;
    field fields[SWEEP_COLUMNS + CW_MAX_COLUMNS];
} writer;

static bool in_step_group(const char *path) {
    return path && path[0] != '/';
}

static const char *path_at(const char *path, size_t step, char buffer[PATH_SIZE]) {
    if (!in_step_group(path))
        return path;
    snprintf(buffer, PATH_SIZE, "/boundary/k%zu/%s", step, path);
    return buffer;
}

/* The table's rank if it has no such axis. */
static int axis_of(const cw_table *table, char letter) {
    int axis = 0;
    while (table->axes[axis] && table->axes[axis] != letter)
        axis++;
    return axis;
}

static cw_status find_shape(const cw_table *table, cw_store *store, size_t step,
                            cw_store_shape *shape, cw_error *err) {
    char buffer[PATH_SIZE];
    const char *path = path_at(table->main, step, buffer);
    CW_TRY(cw_store_inspect(store, path, NULL, shape, err));
    const bool grouped = in_step_group(table->main);
    if ((size_t)shape->rank + grouped != strlen(table->axes))
        return cw_store_damaged(store, path, "has the wrong shape", err);
    if (grouped) {
        cw_store_shape sweep;
        CW_TRY(cw_store_inspect(store, "/wavenumber", NULL, &sweep, err));
        memmove(shape->size + 1, shape->size, (size_t)shape->rank++ * sizeof(size_t));
        shape->size[0] = cw_store_shape_count(sweep);
    }
    return CW_OK;
}

bool cw_table_is_in(const cw_table *table, cw_store *store) {
    cw_store_shape shape;
    return find_shape(table, store, 0, &shape, NULL) == CW_OK;
}

static cw_status add_field(writer *out, const cw_column *column, cw_error *err) {
    char buffer[PATH_SIZE];
    const char *path = path_at(column->path, 0, buffer);
    cw_store_type type = CW_STORE_REAL;
    cw_store_shape shape = {0};
    if (path && !cw_store_has(out->store, path))
        return CW_OK;
    if (path)
        CW_TRY(cw_store_inspect(out->store, path, &type, &shape, err));
    out->fields[out->field_count++] =
        (field){.column = column,
                .paired = type == CW_STORE_COMPLEX || column->cell == CW_CELL_POINT,
                .stepwise = in_step_group(column->path) ||
                            (shape.rank > 2 && column->axes[0] == out->table->axes[0])};
    return CW_OK;
}

static cw_status load_field(const writer *out, field *f, size_t step, cw_error *err) {
    const cw_column *column = f->column;
    const bool sliced = f->stepwise && !in_step_group(column->path);
    cw_store_shape shape = {.rank = (int)strlen(column->axes)};
    size_t count = f->paired ? 2 : 1;
    for (int i = shape.rank - 1; i >= 0; i--) {
        const int axis = axis_of(out->table, column->axes[i]);
        shape.size[i] = out->shape.size[axis];
        if (sliced && i == 0)
            break;
        f->stride[axis] = count;
        count *= shape.size[i];
    }
    if (column->cell == CW_CELL_POINT)
        shape.size[shape.rank++] = 2;
    free(f->values);
    f->spelled = NULL;
    f->values = CW_NEW(double, count);
    if (!f->values)
        return cw_fail_memory(err);
    char buffer[PATH_SIZE];
    const char *path = path_at(column->path, step, buffer);
    const cw_store_type type =
        f->paired && column->cell != CW_CELL_POINT ? CW_STORE_COMPLEX : CW_STORE_REAL;
    return sliced ? cw_store_read_slice(out->store, path, type, shape, step, f->values, err)
                  : cw_store_read(out->store, path, type, shape, f->values, err);
}

static cw_status load_step(writer *out, size_t step, cw_error *err) {
    if (in_step_group(out->table->main))
        CW_TRY(find_shape(out->table, out->store, step, &out->shape, err));
    for (field *f = out->fields; f < out->fields + out->field_count; f++)
        if (f->column->path && (f->stepwise || !f->values))
            CW_TRY(load_field(out, f, step, err));
    return CW_OK;
}

static void write_header(const writer *out) {
    for (size_t i = 0; i < out->field_count; i++) {
        const cw_column *column = out->fields[i].column;
        if (column->cell == CW_CELL_POINT)
            fprintf(out->stream, "%sx,%sy", column->name, column->name);
        else if (out->fields[i].paired)
            fprintf(out->stream, "%s_re,%s_im", column->name, column->name);
        else
            fputs(column->name, out->stream);
        fputc(i + 1 < out->field_count ? ',' : '\n', out->stream);
    }
}

/* In the spellings that Python, Octave, MATLAB and R all read. */
static const char *number_text(double value, char buffer[CW_NUMBER_TEXT_SIZE]) {
    if (isfinite(value))
        return cw_format_number(value, buffer);
    return isnan(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
}

static const char *word_for(const char *const *words, double value) {
    for (int i = 0; words && words[i]; i++)
        if (value == i)
            return words[i];
    return NULL;
}

static void spell(field *f, const double *entry) {
    const cw_cell cell = f->column->cell;
    const double value = cell == CW_CELL_DECIBELS   ? 10 * log10(*entry)
                         : cell == CW_CELL_FROM_ONE ? *entry + 1
                                                    : *entry;
    const char *word = word_for(f->column->words, value);
    f->text[0] = word ? word : number_text(value, f->digits[0]);
    if (f->paired)
        f->text[1] = number_text(entry[1], f->digits[1]);
    f->spelled = entry;
}

static void write_cell(const writer *out, field *f, const size_t at[CW_STORE_MAX_RANK]) {
    if (!f->values) {
        fprintf(out->stream, "%zu", at[axis_of(out->table, f->column->axes[0])] + 1);
        return;
    }
    const double *value = f->values;
    for (int axis = 0; axis < CW_STORE_MAX_RANK; axis++)
        value += at[axis] * f->stride[axis];
    if (value != f->spelled)
        spell(f, value);
    fputs(f->text[0], out->stream);
    if (f->paired)
        fprintf(out->stream, ",%s", f->text[1]);
}

static void write_step(writer *out, size_t step, size_t source) {
    const int source_axis = axis_of(out->table, 's');
    const size_t rows = cw_store_shape_count(out->shape) / cw_max_size(out->shape.size[0], 1);
    for (size_t row = 0; row < rows && !ferror(out->stream); row++) {
        size_t at[CW_STORE_MAX_RANK] = {step}, rest = row;
        for (int axis = out->shape.rank - 1; axis > 0; axis--) {
            at[axis] = rest % out->shape.size[axis];
            rest /= out->shape.size[axis];
        }
        if (source != CW_EVERY && at[source_axis] != source)
            continue;
        for (size_t i = 0; i < out->field_count; i++) {
            write_cell(out, &out->fields[i], at);
            fputc(i + 1 < out->field_count ? ',' : '\n', out->stream);
        }
    }
}

static cw_status write_table(writer *out, const cw_selection *selection, cw_error *err) {
    const cw_table *table = out->table;
    size_t chosen = CW_EVERY, source = CW_EVERY;
    CW_TRY(find_shape(table, out->store, 0, &out->shape, err));
    if (table->axes[0] == 'f') {
        CW_TRY(cw_select_step(out->store, selection, &chosen, err));
        for (int i = 0; i < SWEEP_COLUMNS; i++)
            CW_TRY(add_field(out, &sweep_columns[i], err));
    }
    const int source_axis = axis_of(table, 's');
    if (source_axis < out->shape.rank)
        CW_TRY(cw_select_source(out->store, selection, out->shape.size[source_axis], &source, err));
    for (int i = 0; i < CW_MAX_COLUMNS && table->columns[i].name; i++)
        CW_TRY(add_field(out, &table->columns[i], err));
    write_header(out);
    for (size_t step = 0; step < out->shape.size[0] && !ferror(out->stream); step++)
        if (chosen == CW_EVERY || step == chosen) {
            CW_TRY(load_step(out, step, err));
            write_step(out, step, source);
        }
    return CW_OK;
}

cw_status cw_table_write(const cw_table *table, cw_store *store, const cw_selection *selection,
                         const char *path, cw_error *err) {
    cw_safe_file *file;
    CW_TRY(cw_safe_file_open(path, &file, err));
    writer out = {.table = table, .store = store, .stream = cw_safe_file_stream(file)};
    const cw_status status = write_table(&out, selection, err);
    for (size_t i = 0; i < out.field_count; i++)
        free(out.fields[i].values);
    if (status == CW_OK)
        return cw_safe_file_commit(file, err);
    cw_safe_file_discard(file);
    return status;
}
