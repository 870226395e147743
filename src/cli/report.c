/* What all commands share in talking to the user: messages, progress, Ctrl-C and JSON. */
#include "base/number_text.h"
#include "cli/options.h"
#include "linalg/ranks.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

static atomic_bool stop_asked, nothing_to_lose;

static struct {
    atomic_flag drawing;
    bool wanted, shown;
    double started, drawn;
} line = {.drawing = ATOMIC_FLAG_INIT};

static void ask_to_stop(int signal_number) {
    (void)signal_number;
    static const char message[] = "interrupted\n";
    stop_asked = true;
    if (nothing_to_lose) {
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(1);
    }
}

void cw_stop_at_once(bool allowed) {
    nothing_to_lose = allowed;
}

static void draw(const char *stage, double fraction) {
    const double now = cw_seconds();
    if (now - line.started < 0.5 || now - line.drawn < 0.1)
        return;
    const double part = fmin(fmax(fraction, 0.0), 1.0);
    fprintf(stderr, "\r%-12.12s [%-*.*s] %3.0f%%  %.0f s\033[K", stage, BAR_WIDTH,
            (int)(part * BAR_WIDTH), "##############################", 100.0 * part,
            now - line.started);
    line.drawn = now;
    line.shown = true;
}

static int show_progress(void *context, const char *stage, double fraction) {
    (void)context;
    if (line.wanted && !atomic_flag_test_and_set(&line.drawing)) {
        draw(stage, fraction);
        atomic_flag_clear(&line.drawing);
    }
    return stop_asked;
}

cw_progress cw_progress_line_start(bool quiet) {
    line.wanted = !quiet && cw_rank() == 0 && isatty(STDERR_FILENO);
    line.started = cw_seconds();
    /* The first signal stops the run at its next report; a second one ends it at once. */
    const struct sigaction action = {.sa_handler = ask_to_stop,
                                     .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction inherited;
        if (sigaction(signals[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
    return (cw_progress){show_progress, NULL};
}

void cw_progress_line_clear(void) {
    if (line.shown)
        fputs("\r\033[K", stderr);
    line.shown = false;
}

void cw_print_text(FILE *stream, const char *text) {
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        fputc((*c < ' ' && *c != '\n' && *c != '\t') || *c == 0x7f ? '?' : *c, stream);
}

int cw_exit_status(cw_status status, const cw_error *err) {
    cw_progress_line_clear();
    const bool printed = fflush(stdout) == 0 && !ferror(stdout);
    if (status == CW_OK && !printed)
        fputs("chebwave: cannot write to standard output\n", stderr);
    if (status == CW_OK)
        return printed ? 0 : 1;
    if (cw_launched_rank() == 0) {
        cw_print_text(stderr, err->message);
        fputc('\n', stderr);
    }
    return status == CW_ERR_INPUT ? 2 : status == CW_INACCURATE ? 3 : 1;
}

void cw_print_json_string(const char *text) {
    putchar('"');
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c < ' ' || *c == '"' || *c == '\\')
            printf("\\u%04x", *c);
        else
            putchar(*c);
    }
    putchar('"');
}

void cw_print_json_number(double value) {
    char text[CW_NUMBER_TEXT_SIZE];
    fputs(isfinite(value) ? cw_format_number(value, text) : "null", stdout);
}
