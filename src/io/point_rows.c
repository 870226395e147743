#include "io/point_rows.h"

#include "base/memory.h"

#include <string.h>

enum { X, Y, Z, CURVE, POLAR, ROLE_COUNT, NONE = CW_MAX_TABLE_COLUMNS };

typedef struct {
    size_t of[ROLE_COUNT];
    bool rivals; /* two columns have the same claim to be x, or y */
} columns;

static const columns no_columns = {{NONE, NONE, NONE, NONE, NONE}, false};

static size_t role_of(cw_span name) {
    static const char *const words[ROLE_COUNT][10] = {
        {"x", NULL},
        {"y", NULL},
        {"z", NULL},
        {"loop", "curve", "contour", "part", "polygon", "ring", "body", "shape", "path", NULL},
        {"theta", "phi", "angle", "deg", "degrees", "\u03B8", "\u03C6", NULL}};
    for (cw_span part = cw_name_next_part(&name); part.length > 0; part = cw_name_next_part(&name))
        for (size_t role = 0; role < ROLE_COUNT; role++)
            if (cw_name_is_one_of(part, words[role]))
                return role;
    return ROLE_COUNT;
}

/* "x" and "x (mm)" have a better claim to a role than "normal x" or "x_lower". */
static int claim_of(cw_span name) {
    cw_name_next_part(&name);
    name = cw_span_trim(name);
    return name.length == 0 || strchr("([/", name.start[0]) ? 2 : 1;
}

static columns columns_among(const cw_fields *names, const cw_number_table *table) {
    columns named = no_columns;
    int best[ROLE_COUNT] = {0};
    bool tied[ROLE_COUNT] = {false};
    for (size_t i = 0; i < table->row.count; i++) {
        const size_t role = role_of(names->text[i]);
        const int claim = claim_of(names->text[i]);
        if (role == ROLE_COUNT || (role != CURVE && !(table->numeric >> i & 1)) ||
            claim < best[role])
            continue;
        tied[role] = claim == best[role];
        best[role] = claim;
        named.of[role] = i;
    }
    named.rivals = tied[X] || tied[Y];
    return named;
}

/* From the last line of the heading that has a name for each column, and names x and y or an
 * angle. */
static columns named_columns(const cw_number_table *table) {
    columns found = no_columns;
    for (cw_line line = {0}; cw_text_next_line(&table->heading, &line);) {
        cw_fields names;
        cw_number_table_names(table, line.span, &names);
        if (names.count < table->row.count ||
            (table->separator == ' ' && names.count > table->row.count))
            continue;
        const columns named = columns_among(&names, table);
        if ((named.of[X] != NONE && named.of[Y] != NONE) || named.of[POLAR] != NONE)
            found = named;
    }
    return found;
}

/* Whether the first number counts the rows, perhaps starting again with each curve. A third and
 * last column that never changes is z, and the first is then x. */
static cw_status starts_with_row_number(cw_number_table table, bool *counts, cw_error *err) {
    const size_t first = cw_fields_nth_number(&table.row, 0);
    const size_t third = cw_fields_nth_number(&table.row, 2);
    const double start = table.row.values[first], first_z = table.row.values[third];
    bool may_be_z = cw_fields_nth_number(&table.row, 3) == NONE;
    *counts = start == floor(start);
    for (double expected = start; *counts && !table.done;) {
        const double number = table.row.values[first];
        *counts = number == expected || (number == start && table.before != CW_BREAK_NONE);
        may_be_z &= table.row.values[third] == first_z;
        expected = number + 1.0;
        CW_TRY(cw_number_table_next(&table, err));
    }
    *counts &= !may_be_z;
    return CW_OK;
}

static cw_status find_columns(const cw_number_table *table, columns *found, cw_error *err) {
    const char *path = table->text->path;
    *found = named_columns(table);
    if (found->rivals)
        return cw_fail_at(err, path, table->line.number,
                          "the header names more than one column of x or of y; list all points one "
                          "below the other, in columns named x and y");
    if (found->of[X] != NONE && found->of[Y] != NONE)
        return CW_OK;
    if (found->of[POLAR] != NONE)
        return cw_fail_at(err, path, table->line.number,
                          "the header names an angle but not x and "
                          "y; give Cartesian coordinates");
    bool numbered = false;
    if (cw_fields_nth_number(&table->row, 2) != NONE)
        CW_TRY(starts_with_row_number(*table, &numbered, err));
    for (size_t role = X; role <= Z; role++)
        found->of[role] = cw_fields_nth_number(&table->row, role + numbered);
    if (cw_fields_nth_number(&table->row, 3 + (size_t)numbered) != NONE)
        return cw_fail_at(err, path, table->line.number,
                          "it is unclear which of the columns are "
                          "coordinates; add a header that names x and y%s",
                          table->separator == ',' ? ", or use ; between columns if decimals have "
                                                    "commas"
                                                  : "");
    return CW_OK;
}

static bool differ(cw_span a, cw_span b) {
    return a.length != b.length || (a.length > 0 && memcmp(a.start, b.start, a.length) != 0);
}

cw_status cw_point_rows_read(const cw_text *text, cw_point_rows *rows, cw_error *err) {
    *rows = (cw_point_rows){.path = text->path};
    cw_number_table table = {.text = text};
    columns column;
    CW_TRY(cw_number_table_next(&table, err));
    CW_TRY(find_columns(&table, &column, err));
    size_t point_capacity = 0, origin_capacity = 0;
    cw_extent extent = {0};
    cw_span curve = {"", 0};
    while (!table.done) {
        if (!CW_RESERVE(rows->points, point_capacity, rows->count + 1) ||
            !CW_RESERVE(rows->origins, origin_capacity, rows->count + 1))
            return cw_fail_memory(err);
        const double *values = table.row.values;
        const cw_complex point = CMPLX(values[column.of[X]], values[column.of[Y]]);
        cw_point_origin origin = {table.line.number, table.before};
        if (column.of[CURVE] < table.row.count && table.row.text[column.of[CURVE]].length > 0) {
            origin.before =
                differ(curve, table.row.text[column.of[CURVE]]) ? CW_BREAK_NAN : CW_BREAK_NONE;
            curve = table.row.text[column.of[CURVE]];
        }
        cw_extent_add(&extent, point, column.of[Z] == NONE ? 0.0 : values[column.of[Z]],
                      origin.line);
        rows->points[rows->count] = point;
        rows->origins[rows->count++] = origin;
        CW_TRY(cw_number_table_next(&table, err));
    }
    const cw_status status = cw_extent_check_planar(&extent, text->path, err);
    if (status != CW_OK && table.separator == ',' && !table.point_line)
        return cw_fail_at(err, text->path, extent.farthest_place,
                          "the points are not planar, for z varies; if decimals have commas, use ; "
                          "between columns");
    return status;
}

void cw_point_rows_release(cw_point_rows *rows) {
    free(rows->points);
    free(rows->origins);
    *rows = (cw_point_rows){0};
}
