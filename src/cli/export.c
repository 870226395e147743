#include "io/export.h"
#include "cli/commands.h"
#include "cli/result_options.h"

#include <stdlib.h>

static const char help[] =
    "usage: chebwave export RESULT.h5 [options]\n\n"
    "Writes every table of the result as CSV, beside it; or one, with -o or --table.\n\n"
    "  -o, --output FILE    one table as .csv, by default the main one; or an antenna's\n"
    "                       S parameters as Touchstone: .s1p, .s2p, ...\n"
    "  --table NAME         which one, such as near-field or pattern; or any /dataset/path\n"
    "  --list               name the tables of this result\n"
    "  --wavenumber K       only the nearest step of a sweep\n"
    "  --wavelength L       the same, as in 633nm\n"
    "  --frequency F        the same, as in 2.4GHz\n"
    "  --source N           only this source, feed or incident wave, counted from 1\n"
    "  -q, --quiet          do not name the files written\n";

static cw_status write_tables(cw_store *store, cw_result_options *options, cw_error *err) {
    if (!options->output && !options->part)
        return cw_export_every_table(store, &options->plot.selection, cw_announce_file, options,
                                     err);
    if (!options->output && options->part[0] == '/')
        return cw_fail(err, CW_ERR_INPUT, "--table %s: name the file too, as in -o table.csv",
                       options->part);
    char *beside = options->output ? NULL : cw_name_beside(options->input, options->part, "csv");
    const char *path = options->output ? options->output : beside;
    if (!path)
        return cw_fail_memory(err);
    const cw_status status =
        cw_export_file(store, options->part, &options->plot.selection, path, err);
    if (status == CW_OK)
        cw_announce_file(options, path);
    free(beside);
    return status;
}

int cw_command_export(int argc, char **argv) {
    static const struct option known[] = {
        CW_RESULT_OPTIONS, {"table", required_argument, NULL, 'p'}, {NULL, 0, NULL, 0}};
    return cw_result_command_run(&(cw_result_command){known, help, cw_list_tables, write_tables},
                                 argc, argv);
}
