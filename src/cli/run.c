/* chebwave run and chebwave check. */
#include "api/job.h"
#include "cli/commands.h"
#include "cli/summary.h"
#include "cli/wire.h"
#include "linalg/ranks.h"
#include "plot/pictures.h"

#include <omp.h>

static const char run_help[] =
    "usage: chebwave run CONFIG [-o OUT.h5] [options]\n"
    "\n"
    "Solves a scattering or antenna problem and writes the result as HDF5. CONFIG is a YAML\n"
    "config, a NEC-2 deck (.nec), or an earlier result, whose run is then repeated.\n"
    "\n"
    "  -o, --output OUT.h5  the result (default: the config's name, in the current folder)\n"
    "  --set KEY=VALUE      override a key: --set wavenumber=20 --set bodies.0.radius=2\n"
    "  --threads N          threads to use (default: all)\n"
    "  --resume             go on with a sweep that was stopped\n"
    "  --plot               also write pictures beside the result\n"
    "  --json               print the summary as JSON\n"
    "  -q, --quiet          print no summary and no progress\n"
    "\n"
    "Exit status: 0 done and within tolerance; 2 bad input; 3 written, but the tolerance was not\n"
    "reached; 1 anything else.\n";

static const char check_help[] =
    "usage: chebwave check CONFIG [options]\n"
    "\n"
    "Validates a config, and tells what it understood and how large the problem is. Solves\n"
    "nothing.\n"
    "\n"
    "  --set KEY=VALUE      override a key\n"
    "  --plot               draw the bodies and their panels, or the wires, in "
    "CONFIG-geometry.png\n"
    "  -o, --output FILE    draw them in this .png, .svg or .pdf\n"
    "  --json               print the report as JSON\n"
    "  -q, --quiet          print only errors and warnings\n";

static void announce_picture(void *context, const char *path) {
    const cw_run_options *options = context;
    if (!options->quiet && !options->json)
        printf("picture      %s\n", path);
}

static cw_status draw_geometry(const cw_job *job, cw_run_options *options, cw_error *err) {
    CW_TRY(cw_job_check_output(job, options->output, err));
    cw_outline outline;
    cw_status status = cw_scattering_job_outline(&job->scattering, &outline, err);
    if (status == CW_OK)
        status = cw_plot_outline(&outline, options->output, err);
    cw_outline_release(&outline);
    if (status == CW_OK)
        announce_picture(options, options->output);
    return status;
}

static cw_status run_scattering(cw_job *job, cw_run_options *options, double started,
                                cw_error *err) {
    cw_job_set_progress(job, options->progress.report, options->progress.context);
    CW_TRY(cw_job_check(job, err));
    cw_stop_at_once(false);
    const bool speaks = cw_rank() == 0;
    cw_progress_line_clear();
    if (speaks)
        cw_summary_before(&job->scattering, options);
    if (options->check_only)
        return speaks && options->plot ? draw_geometry(job, options, err) : CW_OK;

    const cw_status status =
        cw_job_run(job, options->output, options->resume ? CW_JOB_RESUME : 0, err);
    if (!speaks || (status != CW_OK && status != CW_INACCURATE))
        return status;
    cw_progress_line_clear();
    cw_summary_after(&job->scattering, options, cw_seconds() - started);
    return status;
}

/* Antennas are small, so under mpirun the first rank works alone. */
static cw_status run_antenna(cw_job *job, cw_run_options *options, cw_error *err) {
    cw_stop_at_once(false);
    if (!options->check_only || options->plot)
        CW_TRY(cw_job_check_output(job, options->output, err));
    if (cw_rank() != 0)
        return CW_OK;
    CW_TRY(cw_command_wire(options, job->tree, err));
    if (options->check_only && options->plot)
        announce_picture(options, options->output);
    return CW_OK;
}

static cw_status draw_result(cw_run_options *options, cw_error *err) {
    cw_error cause;
    if (cw_plot_all(options->output, announce_picture, options, &cause) != CW_OK)
        return cw_fail(err, CW_ERR_IO, "%s\nthe result itself is in %s", cause.message,
                       options->output);
    return CW_OK;
}

static cw_status run_job(cw_run_options *options, cw_job **job, cw_error *err) {
    const double started = cw_seconds();
    if (options->threads > 0)
        omp_set_num_threads(options->threads);
    cw_stop_at_once(true);
    options->progress = cw_progress_line_start(options->quiet);
    CW_TRY(cw_job_load(options->input, job, err));
    for (size_t i = 0; i < options->set_count; i++)
        CW_TRY(cw_job_set(*job, options->sets[i], err));
    cw_job_kind kind;
    CW_TRY(cw_job_find_kind(*job, &kind, err));
    const cw_status status = kind == CW_JOB_WIRE ? run_antenna(*job, options, err)
                                                 : run_scattering(*job, options, started, err);
    const bool written = !options->check_only && (status == CW_OK || status == CW_INACCURATE);
    if (written && options->plot && cw_rank() == 0)
        CW_TRY(draw_result(options, err));
    return status;
}

int cw_command_run(int argc, char **argv) {
    cw_error err;
    cw_run_options options = {0};
    cw_job *job = NULL;
    cw_status status = cw_ranks_start(&err);
    if (status == CW_OK)
        status = cw_run_options_parse(argc, argv, &options, &err);
    if (status == CW_OK && options.input)
        status = run_job(&options, &job, &err);
    else if (status == CW_OK && cw_rank() == 0)
        fputs(options.check_only ? check_help : run_help, stdout);
    cw_job_free(job);
    cw_run_options_release(&options);
    return cw_exit_status(cw_ranks_finish(status, &err), &err);
}
