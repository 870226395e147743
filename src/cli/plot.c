#include "cli/commands.h"
#include "cli/result_options.h"
#include "io/safe_file.h"
#include "plot/figure.h"

#include <stdlib.h>
#include <strings.h>

static const char help[] =
    "usage: chebwave plot RESULT.h5 [options]\n\n"
    "Draws every picture that suits the result, beside it; or one picture, with -o or "
    "--picture.\n\n"
    "  -o, --output FILE    one picture, as .png, .svg or .pdf; by default the main one\n"
    "  --picture NAME       which one, such as polar, field, smith or geometry\n"
    "  --list               name the pictures of this result\n"
    "  --format FORMAT      png (the default), svg or pdf, when there is no -o\n"
    "  --wavenumber K       the nearest step of a sweep; by default the middle one\n"
    "  --wavelength L       the same, as in 633nm\n"
    "  --frequency F        the same, as in 2.4GHz\n"
    "  --source N           the source, feed or incident wave, counted from 1\n"
    "  --range DB           how far below its peak a pattern is shown\n"
    "  --dpi N              pixels to the inch of a PNG; 216 by default\n"
    "  --no-title           leave out the line above the picture\n"
    "  -q, --quiet          do not name the files written\n";

static cw_status check_format(const cw_result_options *options, cw_error *err) {
    const char *format = options->format;
    if (!format)
        return CW_OK;
    char name[8];
    snprintf(name, sizeof name, ".%s", format);
    if (cw_figure_check_format(name, NULL) != CW_OK ||
        strcasecmp(cw_path_extension(name), format) != 0)
        return cw_fail(err, CW_ERR_INPUT, "--format %s: choose png, svg or pdf", format);
    if (options->output && strcasecmp(cw_path_extension(options->output), format) != 0)
        return cw_fail(err, CW_ERR_INPUT, "--format %s: does not agree with %s; leave it out",
                       format, options->output);
    return CW_OK;
}

static cw_status write_pictures(cw_store *store, cw_result_options *options, cw_error *err) {
    CW_TRY(check_format(options, err));
    const char *format = options->format ? options->format : "png";
    if (!options->output && !options->part)
        return cw_plot_every_picture(store, &options->plot, format, cw_announce_file, options, err);
    char *beside = options->output ? NULL : cw_name_beside(options->input, options->part, format);
    const char *path = options->output ? options->output : beside;
    if (!path)
        return cw_fail_memory(err);
    const cw_status status = cw_plot_picture(store, options->part, &options->plot, path, err);
    if (status == CW_OK)
        cw_announce_file(options, path);
    free(beside);
    return status;
}

int cw_command_plot(int argc, char **argv) {
    static const struct option known[] = {CW_RESULT_OPTIONS,
                                          {"picture", required_argument, NULL, 'p'},
                                          {"format", required_argument, NULL, 'F'},
                                          {"range", required_argument, NULL, 'r'},
                                          {"dpi", required_argument, NULL, 'd'},
                                          {"no-title", no_argument, NULL, 'T'},
                                          {NULL, 0, NULL, 0}};
    return cw_result_command_run(
        &(cw_result_command){known, help, cw_list_pictures, write_pictures}, argc, argv);
}
