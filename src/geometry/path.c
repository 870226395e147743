/* Paths given by a function. A window slides along the path, and shrinks until a polynomial fits
 * the velocity in it. Where no window is small enough, the path is cut or refused. */
#include "geometry/piece.h"

#include "base/memory.h"
#include "geometry/panel_basis.h"
#include "quadrature/gauss.h"

#define NODES 16
#define WIDEST 0x1p-4 /* windows, as fractions of the range */
#define NARROW 0x1p-8
#define SURVEY 0x1p-11
#define NARROWEST 0x1p-20
#define MOST_WINDOWS 200000

typedef struct {
    cw_form form;
    cw_path path;
} path_form;

typedef struct {
    cw_piece_list *list;
    path_form *form;
    double nodes[NODES], weights[NODES];
    double tails[2][NODES]; /* give the last two Legendre coefficients */
    double range, mean_speed, reach;
    double nudge;    /* a few roundings of t: enough to be on one side of a kink */
    double start;    /* of the piece to come */
    double surveyed; /* up to where short windows have found nothing */
} scanner;

typedef enum { SMOOTH, ROUGH, STALLING, MISMATCHED, NOT_FINITE } verdict;

static void evaluate_path(const cw_form *form, double s, cw_complex *position,
                          cw_complex *velocity) {
    const cw_path *path = &((const path_form *)form)->path;
    path->evaluate(path->context, s, position, velocity);
}

static void destroy_path(cw_form *form) {
    const cw_path path = ((path_form *)form)->path;
    if (path.release)
        path.release(path.context);
    free(form);
}

static cw_complex position_at(const scanner *scan, double t) {
    cw_complex position, velocity;
    evaluate_path(&scan->form->form, t, &position, &velocity);
    return position;
}

static cw_complex velocity_at(const scanner *scan, double t) {
    cw_complex position, velocity;
    evaluate_path(&scan->form->form, t, &position, &velocity);
    return velocity;
}

static void prepare(scanner *scan, double from) {
    cw_gauss_legendre(NODES, scan->nodes, scan->weights);
    for (int i = 0; i < NODES; i++) {
        double legendre[NODES];
        cw_legendre_values(NODES, scan->nodes[i], legendre);
        scan->tails[0][i] = NODES * scan->weights[i] * legendre[NODES - 2];
        scan->tails[1][i] = NODES * scan->weights[i] * legendre[NODES - 1];
        const double t = from + scan->range * (1 + scan->nodes[i]) / 2;
        const double speed = cw_norm(velocity_at(scan, t)), reach = cw_norm(position_at(scan, t));
        scan->mean_speed += isfinite(speed) ? scan->weights[i] * speed / 2 : 0;
        scan->reach = fmax(scan->reach, isfinite(reach) ? reach : 0);
    }
}

static verdict examine(const scanner *scan, double from, double to) {
    cw_complex tails[2] = {0, 0}, integral = 0, previous = 0;
    double slowest = INFINITY, fastest = 0;
    bool reverses = false;
    for (int i = 0; i < NODES; i++) {
        const cw_complex v = velocity_at(scan, from + (to - from) * (1 + scan->nodes[i]) / 2);
        tails[0] += scan->tails[0][i] * v;
        tails[1] += scan->tails[1][i] * v;
        integral += scan->weights[i] * (to - from) / 2 * v;
        slowest = fmin(slowest, cw_norm(v));
        fastest = fmax(fastest, cw_norm(v));
        reverses = reverses || cw_dot(previous, v) < 0;
        previous = v;
    }
    const double mismatch = cw_norm(position_at(scan, to) - position_at(scan, from) - integral);
    const double speed = fmax(fastest, scan->mean_speed);
    if (!isfinite(mismatch))
        return NOT_FINITE;
    if (cw_norm(tails[0]) + cw_norm(tails[1]) > 1e-10 * speed)
        return ROUGH;
    if (reverses || !(slowest > fastest / 8))
        return STALLING;
    const double noise = 8 * cw_rounding_at(scan->reach) + 4 * speed * scan->nudge;
    return mismatch > 1e-9 * speed * (to - from) + noise ? MISMATCHED : SMOOTH;
}

/* A wide window's nodes could step over a spike, so each stretch is also seen once in short ones.
 */
static bool hides_nothing(scanner *scan, double from, double to) {
    const double step = SURVEY * scan->range;
    scan->surveyed = fmax(scan->surveyed, from);
    while (to - from > step && scan->surveyed + step / 4 < to) {
        const double next = fmin(scan->surveyed + step, to);
        if (examine(scan, scan->surveyed, next) != SMOOTH)
            return false;
        scan->surveyed = next;
    }
    return true;
}

/* Closes in on the place where the velocity bends or jumps most. */
static double locate_break(const scanner *scan, double from, double to) {
    while (to - from > scan->nudge / 2) {
        const double step = (to - from) / 4;
        cw_complex v[5];
        for (int i = 0; i < 5; i++)
            v[i] = velocity_at(scan, i < 4 ? from + i * step : to);
        int worst = 0;
        double largest = -1;
        for (int i = 0; i < 3; i++) {
            const double bend = cw_norm(v[i] - 2 * v[i + 1] + v[i + 2]);
            if (!(bend <= largest)) {
                largest = bend;
                worst = i;
            }
        }
        to = worst < 2 ? from + (worst + 2) * step : to;
        from += worst * step;
    }
    return (from + to) / 2;
}

static cw_status refuse(const scanner *scan, double t, const char *what, const char *advice,
                        cw_error *err) {
    const double shown = creal(cw_round_place(t, scan->range));
    const cw_complex place = cw_round_place(position_at(scan, t), scan->mean_speed * scan->range);
    if (!cw_point_is_finite(place))
        return cw_fail(err, CW_ERR_INPUT, "the curve %s near t = %.8g; %s", what, shown, advice);
    return cw_fail(err, CW_ERR_INPUT, "the curve %s near t = %.8g, at " CW_PLACE "; %s", what,
                   shown, CW_XY(place), advice);
}

/* Ends a piece at t, and starts the next `skip` further on. */
static cw_status cut(scanner *scan, double t, double skip, cw_error *err) {
    CW_TRY(cw_pieces_add_form(scan->list, &scan->form->form, scan->start, t, err));
    cw_last_piece(scan->list)->stands_alone = true;
    scan->start = t + skip;
    return CW_OK;
}

/* Checks the speed on one side of a break: at `near`, and a little further off. */
static cw_status check_side(const scanner *scan, double near, double far, cw_error *err) {
    const double speed = cw_norm(velocity_at(scan, near));
    if (!(speed <= 2 * fmax(cw_norm(velocity_at(scan, far)), 1e-3 * scan->mean_speed)))
        return refuse(scan, near, "moves infinitely fast",
                      "use a parameter in which it does not, such as cos(t), sin(t) for a circle",
                      err);
    if (!(speed > 1e-4 * scan->mean_speed))
        return refuse(scan, near, "comes to a stop",
                      "remove the cusp, or use a parameter in which it keeps moving", err);
    return CW_OK;
}

/* Deals with trouble between `from` and `to`, and says where to go on. */
static cw_status resolve(scanner *scan, double from, double to, double end, double *resume,
                         cw_error *err) {
    const verdict found = examine(scan, from, to);
    if (found == NOT_FINITE)
        return refuse(scan, to, "is not finite", "change it or the range of t", err);
    if (found == MISMATCHED)
        return refuse(scan, from, "jumps, or moves otherwise than its derivative says,",
                      "make it continuous", err);
    const double t = locate_break(scan, from, to), margin = NARROWEST * scan->range;
    const bool at_start = t<scan->start + margin, at_end = t> end - margin;
    if (!at_start)
        CW_TRY(check_side(scan, at_end ? end : t - scan->nudge, t - margin, err));
    if (!at_end)
        CW_TRY(check_side(scan, at_start ? scan->start : t + scan->nudge, t + margin, err));
    *resume = fmax(t, from) + 4 * margin;
    return at_start || at_end ? CW_OK : cut(scan, t - scan->nudge, 2 * scan->nudge, err);
}

/* A narrow but smooth feature gets a joint too, so that no panel's nodes can step over it. */
typedef struct {
    double width, place; /* of the narrowest window since the last wide one */
    bool broken;
} dip;

static cw_status leave_dip(scanner *scan, dip *last, cw_error *err) {
    const dip left = *last;
    *last = (dip){.width = INFINITY};
    const bool narrow = left.width <= NARROW * scan->range && !left.broken;
    return narrow && left.place > scan->start + left.width ? cut(scan, left.place, 0, err) : CW_OK;
}

static cw_status scan_path(scanner *scan, double end, cw_error *err) {
    const double widest = WIDEST * scan->range;
    double t = scan->start, width = widest;
    dip last = {.width = INFINITY};
    for (int windows = 0; t < end; windows++) {
        if (windows == MOST_WINDOWS)
            return refuse(scan, t, "is too rough to follow", "smooth it, or give it as points",
                          err);
        const double far = fmin(t + width, end);
        if (examine(scan, t, far) == SMOOTH && hides_nothing(scan, t, far)) {
            if (t + width >= end)
                break;
            if (width < last.width)
                last = (dip){width, t + width / 2, last.broken};
            if (width == widest)
                CW_TRY(leave_dip(scan, &last, err));
            t += width / 2;
            width = fmin(2 * width, widest);
        } else if (width > NARROWEST * scan->range) {
            width /= 2;
        } else {
            CW_TRY(resolve(scan, t, fmin(t + 4 * width, end), end, &t, err));
            last.broken = true;
        }
    }
    CW_TRY(leave_dip(scan, &last, err));
    return cut(scan, end, 0, err);
}

static cw_status add_scanned(cw_piece_list *list, path_form *form, cw_error *err) {
    const double from = fmin(form->path.from, form->path.to);
    const double to = fmax(form->path.from, form->path.to), size = fmax(-from, to);
    if (!isfinite(form->path.to - form->path.from) || !(to - from > 1e-6 * size) || size < 1e-60 ||
        size > 1e60)
        return cw_fail(err, CW_ERR_INPUT,
                       "t runs from %g to %g; give two finite values that are well apart",
                       form->path.from, form->path.to);
    scanner scan = {.list = list, .form = form, .range = to - from};
    scan.nudge = 4 * DBL_EPSILON * size;
    scan.start = scan.surveyed = from + scan.nudge;
    prepare(&scan, from);
    const size_t first = list->count;
    CW_TRY(scan_path(&scan, to - scan.nudge, err));
    if (form->path.from > form->path.to)
        cw_pieces_reverse(list->count - first, list->pieces + first);
    return CW_OK;
}

cw_status cw_pieces_add_path(cw_piece_list *list, cw_path path, cw_error *err) {
    path_form *form = CW_NEW(path_form, 1);
    if (!form) {
        if (path.release)
            path.release(path.context);
        return cw_fail_memory(err);
    }
    form->form = (cw_form){evaluate_path, destroy_path, 1};
    form->path = path;
    const cw_status status = add_scanned(list, form, err);
    cw_form_release(&form->form);
    return status;
}
