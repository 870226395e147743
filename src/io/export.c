#include "io/export.h"

#include "io/safe_file.h"
#include "io/table.h"
#include "io/touchstone.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static cw_status find_tables(cw_store *store, const cw_table **tables, cw_error *err) {
    cw_result_kind kind;
    CW_TRY(cw_result_kind_of(store, &kind, err));
    *tables = cw_tables_of(kind);
    return CW_OK;
}

cw_status cw_list_tables(cw_store *store, char list[CW_CHOICES_SIZE], cw_error *err) {
    const cw_table *table;
    list[0] = '\0';
    CW_TRY(find_tables(store, &table, err));
    for (; table->name; table++)
        if (cw_table_is_in(table, store))
            cw_choices_add(list, table->name);
    return CW_OK;
}

static cw_status no_such_table(cw_store *store, const char *name, cw_error *err) {
    char list[CW_CHOICES_SIZE];
    CW_TRY(cw_list_tables(store, list, err));
    if (name && list[0])
        return cw_fail(err, CW_ERR_INPUT, "%s: has no table '%s'; choose from %s",
                       cw_store_name(store), name, list);
    return cw_fail(err, CW_ERR_INPUT,
                   "%s: has no ready-made tables; name a dataset, as in --table /group/name",
                   cw_store_name(store));
}

static cw_status export_dataset(cw_store *store, const char *dataset, const cw_selection *selection,
                                const char *path, cw_error *err) {
    static const char *const axes[] = {"i", "ij", "ijk", "ijkl"};
    static const char *const letters[] = {"i", "j", "k", "l"};
    cw_store_type type;
    cw_store_shape shape;
    if (selection->quantity || selection->source)
        return cw_fail(err, CW_ERR_INPUT, "%s: a dataset is exported whole; leave out --%s",
                       cw_store_name(store), selection->source ? "source" : selection->quantity);
    if (cw_store_inspect(store, dataset, &type, &shape, NULL) != CW_OK || shape.rank == 0 ||
        type == CW_STORE_BYTES)
        return cw_fail(err, CW_ERR_INPUT, "%s: has no array of numbers at %s; check the path",
                       cw_store_name(store), dataset);
    cw_table table = {.name = dataset, .axes = axes[shape.rank - 1], .main = dataset};
    for (int i = 0; i < shape.rank; i++)
        table.columns[i] = (cw_column){letters[i], NULL, letters[i], .cell = CW_CELL_COUNTER};
    table.columns[shape.rank] = (cw_column){"value", dataset, table.axes, .cell = CW_CELL_VALUE};
    return cw_table_write(&table, store, selection, path, err);
}

static cw_status export_table(cw_store *store, const char *name, const cw_selection *selection,
                              const char *path, cw_error *err) {
    if (name && name[0] == '/')
        return export_dataset(store, name, selection, path, err);
    const cw_table *table;
    CW_TRY(find_tables(store, &table, err));
    for (; table->name; table++)
        if ((!name || strcmp(name, table->name) == 0) && cw_table_is_in(table, store))
            return cw_table_write(table, store, selection, path, err);
    return no_such_table(store, name, err);
}

cw_status cw_export_file(cw_store *store, const char *name, const cw_selection *selection,
                         const char *path, cw_error *err) {
    if (strcasecmp(cw_path_extension(path), "csv") == 0)
        return export_table(store, name, selection, path, err);
    if (cw_touchstone_ports(path) == 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: the name does not say the table's format; end it in .csv, or in .s1p, "
                       ".s2p, ... for Touchstone",
                       path);
    if (name || selection->quantity || selection->source)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: a Touchstone file holds every feed and frequency; leave out --%s", path,
                       name                ? "table"
                       : selection->source ? "source"
                                           : selection->quantity);
    return cw_touchstone_export(store, path, err);
}

cw_status cw_export_every_table(cw_store *store, const cw_selection *selection,
                                cw_written_fn written, void *context, cw_error *err) {
    const cw_table *table;
    CW_TRY(find_tables(store, &table, err));
    bool any = false;
    for (; table->name; table++) {
        if (!cw_table_is_in(table, store))
            continue;
        char *path = cw_name_beside(cw_store_name(store), table->name, "csv");
        if (!path)
            return cw_fail_memory(err);
        const cw_status status = cw_table_write(table, store, selection, path, err);
        if (status == CW_OK)
            written(context, path);
        free(path);
        CW_TRY(status);
        any = true;
    }
    return any ? CW_OK : no_such_table(store, NULL, err);
}
