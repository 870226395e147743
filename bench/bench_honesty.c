/* Random scenes over all boundary types, corners, arcs and nesting, at tolerances from 1e-3 to
 * 1e-11, each against a tighter solve of the same scene turned and reversed.
 *
 * HONESTY_FIRST and HONESTY_COUNT pick other seeds. Scenes that fail are described on stderr, and
 * with HONESTY_VERBOSE all are. */
#include "../tests/support/random_scene.h"

#include <stdlib.h>
#include <time.h>

#define ROUNDING 1e-14

typedef struct {
    int scenes, failed, gave_up, undecided, above_tolerance, underestimated;
    double worst_tolerance, worst_estimate; /* the error over each */
} tally;

static uint64_t from_environment(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

static bool has_result(cw_status status) {
    return status == CW_OK || status == CW_INACCURATE;
}

static void judge(uint64_t seed, tally *count) {
    const random_scene scene = draw_scene(seed, 10);
    const double tolerance = exp10(-3 - (double)(seed % 9));
    const double tighter = fmax(tolerance / 1000, fmin(tolerance / 10, 1e-11));
    const scene_view turned = {.scale = 1, .degrees = 77, .reversed = true};
    scene_result result, exact = {.estimate = NAN};
    cw_error err = {{0}}, exact_err = {{0}};
    const clock_t start = clock();
    const cw_status status = solve_scene(&scene, SCENE_AS_MADE, tolerance, &result, &err);
    const bool solved =
        has_result(status) && has_result(solve_scene(&scene, turned, tighter, &exact, &exact_err));
    /* The part of the difference that the tighter solve cannot account for. */
    const double difference = solved ? scene_error(&result, &exact) : NAN;
    const double error = fmax(0, difference - fmax(exact.estimate, ROUNDING));
    const bool above = status == CW_OK && error > tolerance, under = error > 10 * result.estimate;
    const bool undecided = solved && difference > tolerance && !above && status == CW_OK;
    count->scenes++;
    count->failed += !solved;
    count->gave_up += status == CW_INACCURATE;
    count->undecided += undecided;
    count->above_tolerance += above;
    count->underestimated += under;
    if (status == CW_OK)
        count->worst_tolerance = fmax(count->worst_tolerance, error / tolerance);
    count->worst_estimate = fmax(count->worst_estimate, error / result.estimate);
    if (!solved || status != CW_OK || undecided || above || under || getenv("HONESTY_VERBOSE")) {
        fprintf(stderr,
                "seed %llu: tolerance %.0e, difference %.1e, estimates %.1e and %.1e, %zu and %zu "
                "unknowns; ",
                (unsigned long long)seed, tolerance, difference, result.estimate, exact.estimate,
                result.unknowns, exact.unknowns);
        fprintf(stderr, "%.1f s; ", (double)(clock() - start) / CLOCKS_PER_SEC);
        print_scene(stderr, &scene);
        if (!solved || status != CW_OK)
            fprintf(stderr, "    %s\n", status != CW_OK ? err.message : exact_err.message);
    }
}

int main(void) {
    const uint64_t first = from_environment("HONESTY_FIRST", 1);
    const uint64_t last = first + from_environment("HONESTY_COUNT", 200);
    tally count = {0};
    for (uint64_t seed = first; seed < last; seed++)
        judge(seed, &count);
    printf("random scenes called accurate with an error above the tolerance | %d of %d (the worst "
           "is %.2g of it; %d undecided) | 0\n",
           count.above_tolerance, count.scenes, count.worst_tolerance, count.undecided);
    printf("random scenes with an estimate under a tenth of the error | %d of %d (the worst error "
           "is %.2g estimates) | 0\n",
           count.underestimated, count.scenes, count.worst_estimate);
    printf("random scenes with no result | %d of %d (%d more report missing the tolerance) | 0\n",
           count.failed, count.scenes, count.gave_up);
    return count.failed || count.above_tolerance || count.underestimated;
}
