/* Joining loose pieces. Ends are matched through a hashed grid, so the work is linear. */
#include "geometry/join.h"

#include "base/memory.h"
#include "geometry/chain.h"
#include "geometry/model_corners.h"
#include "geometry/nearest.h"

#include <stdint.h>

#define NONE SIZE_MAX
#define GAPS_PER_SQUARE 8
#define WIDEST_SLACK 0.02 /* of the shorter piece */
#define MOST_DRAWN_LINES 1000

/* A place where ends meet. End e of piece p has the number 2p + e. */
typedef struct {
    cw_complex place;
    size_t ends[2], end_count;
    size_t next; /* in the same bucket */
} junction;

typedef struct {
    cw_piece_list *list;
    double gap;
    cw_complex origin;
    size_t last_bucket, junction_count;
    size_t *buckets, *junction_of_end;
    junction *junctions;
} network;

static size_t *bucket_at(const network *net, cw_complex place) {
    const cw_complex square = (place - net->origin) / (GAPS_PER_SQUARE * net->gap);
    uint64_t hash = (uint64_t)(int64_t)floor(creal(square)) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 29) ^ (uint64_t)(int64_t)floor(cimag(square))) * 0xBF58476D1CE4E5B9U;
    return &net->buckets[(hash ^ (hash >> 32)) & net->last_bucket];
}

static size_t junction_at(network *net, cw_complex place) {
    size_t nearest = NONE;
    double distance = net->gap;
    for (int corner = 0; corner < 4; corner++) {
        const cw_complex probe = place + net->gap * CMPLX(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1);
        for (size_t j = *bucket_at(net, probe); j != NONE; j = net->junctions[j].next) {
            if (cw_norm(net->junctions[j].place - place) <= distance) {
                distance = cw_norm(net->junctions[j].place - place);
                nearest = j;
            }
        }
    }
    if (nearest != NONE)
        return nearest;
    size_t *bucket = bucket_at(net, place);
    net->junctions[net->junction_count] = (junction){.place = place, .next = *bucket};
    *bucket = net->junction_count;
    return net->junction_count++;
}

/* Whether the piece shrinks to a point, or repeats one that is already linked. */
static bool is_redundant(const network *net, size_t index) {
    const cw_piece *piece = net->list->pieces[index];
    const size_t start = net->junction_of_end[2 * index], end = net->junction_of_end[2 * index + 1];
    if (start == end && cw_piece_length(piece) <= 4 * net->gap)
        return true;
    const junction *shared = &net->junctions[start];
    for (size_t i = 0; i < shared->end_count; i++) {
        const size_t other = shared->ends[i];
        const double t = other % 2 ? 0.7 : 0.3;
        if (net->junction_of_end[other ^ 1] == end &&
            cw_norm(cw_piece_position(net->list->pieces[other / 2], t) -
                    cw_piece_position(piece, 0.3)) <= 2 * net->gap)
            return true;
    }
    return false;
}

static cw_status link_piece(network *net, size_t index, cw_error *err) {
    for (size_t e = 0; e < 2; e++)
        net->junction_of_end[2 * index + e] =
            junction_at(net, cw_piece_position(net->list->pieces[index], (double)e));
    if (is_redundant(net, index)) {
        cw_piece_free(net->list->pieces[index]);
        net->list->pieces[index] = NULL;
        return CW_OK;
    }
    for (size_t end = 2 * index; end < 2 * index + 2; end++) {
        junction *meeting = &net->junctions[net->junction_of_end[end]];
        if (meeting->end_count == 2)
            return cw_fail(err, CW_ERR_INPUT,
                           "three or more lines meet at " CW_PLACE "; an outline cannot branch, so "
                           "remove the extra line or pick one outline with `group`",
                           CW_XY(meeting->place));
        meeting->ends[meeting->end_count++] = end;
    }
    return CW_OK;
}

/* The end that meets `end`, or NONE. */
static size_t partner(const network *net, size_t end) {
    const junction *meeting = &net->junctions[net->junction_of_end[end]];
    return meeting->end_count < 2 ? NONE : meeting->ends[meeting->ends[0] == end];
}

static bool meet_within_slack(const network *net, const junction *a, const junction *b) {
    const cw_piece *first = net->list->pieces[a->ends[0] / 2];
    const cw_piece *second = net->list->pieces[b->ends[0] / 2];
    const double gap = cw_norm(a->place - b->place);
    return first != second && gap <= first->source.slack + second->source.slack &&
           gap <= WIDEST_SLACK * fmin(cw_piece_length(first), cw_piece_length(second));
}

/* Joins loose ends that are each other's nearest. The arrays have room for every junction. */
static cw_status pair_loose_ends(network *net, double reach, size_t *loose, cw_complex *places,
                                 size_t *nearest, cw_error *err) {
    size_t count = 0;
    for (size_t j = 0; j < net->junction_count; j++)
        if (net->junctions[j].end_count == 1) {
            loose[count] = j;
            places[count++] = net->junctions[j].place;
        }
    if (count > 0)
        CW_TRY(cw_find_nearest(count, places, reach, nearest, err));
    for (size_t i = 0; i < count; i++) {
        if (nearest[i] > i || nearest[nearest[i]] != i)
            continue;
        junction *kept = &net->junctions[loose[i]];
        const junction *other = &net->junctions[loose[nearest[i]]];
        if (!meet_within_slack(net, kept, other))
            continue;
        kept->ends[kept->end_count++] = other->ends[0];
        net->junction_of_end[other->ends[0]] = loose[i];
    }
    return CW_OK;
}

static cw_status take_up_slack(network *net, cw_error *err) {
    double slack = 0;
    for (size_t i = 0; i < net->list->count; i++)
        if (net->list->pieces[i])
            slack = fmax(slack, net->list->pieces[i]->source.slack);
    if (slack == 0)
        return CW_OK;
    size_t *loose = CW_NEW(size_t, net->junction_count),
           *nearest = CW_NEW(size_t, net->junction_count);
    cw_complex *places = CW_NEW(cw_complex, net->junction_count);
    const cw_status status = loose && nearest && places
                                 ? pair_loose_ends(net, 2 * slack, loose, places, nearest, err)
                                 : cw_fail_memory(err);
    free(places);
    free(nearest);
    free(loose);
    return status;
}

static bool is_sampled(const cw_piece_list *chain) {
    size_t counts[CW_SEGMENT_SIDE + 1] = {0};
    for (size_t i = 0; i < chain->count; i++) {
        if (chain->pieces[i]->form)
            return false;
        counts[chain->pieces[i]->source.role]++;
    }
    return counts[CW_SEGMENT_SAMPLE] > 0 || counts[CW_SEGMENT_SAMPLE_IF_MANY] > MOST_DRAWN_LINES;
}

static cw_status add_through_vertices(cw_curve_list *curves, const cw_piece_list *chain,
                                      bool closed, cw_interpolation fit, cw_error *err) {
    cw_complex *points = CW_NEW(cw_complex, chain->count + 1);
    bool *corners = CW_NEW(bool, chain->count + 1);
    if (!points || !corners) {
        free(corners);
        free(points);
        return cw_fail_memory(err);
    }
    if (fit.corner_angle == 0)
        cw_find_model_corners(chain, closed, corners);
    fit.corners = corners;
    for (size_t i = 0; i < chain->count; i++) {
        points[i] = cw_piece_position(chain->pieces[i], 0);
        points[i + 1] = cw_piece_position(chain->pieces[i], 1);
    }
    const cw_status status =
        cw_curves_add_points(curves, chain->count + !closed, points, closed, fit, err);
    free(corners);
    free(points);
    return status;
}

/* Moves the pieces of the curve that holds piece `index` to `chain`, in order. */
static cw_status trace(network *net, size_t index, cw_piece_list *chain, bool *closed,
                       cw_error *err) {
    size_t first = 2 * index;
    *closed = false;
    while (!*closed && partner(net, first) != NONE) {
        first = partner(net, first) ^ 1;
        *closed = first == 2 * index;
    }
    size_t entry = first;
    do {
        if (!cw_reserve(&chain->pieces, &chain->capacity, chain->count + 1, sizeof(cw_piece *)))
            return cw_fail_memory(err);
        chain->pieces[chain->count++] = net->list->pieces[entry / 2];
        net->list->pieces[entry / 2] = NULL;
        if (entry % 2)
            cw_piece_reverse(cw_last_piece(chain));
        entry = partner(net, entry ^ 1);
    } while (entry != NONE && entry != first);
    return CW_OK;
}

static cw_status add_traced(cw_curve_list *curves, network *net, size_t index,
                            const cw_interpolation *fit, cw_error *err) {
    cw_piece_list chain = {0};
    bool closed;
    cw_status status = trace(net, index, &chain, &closed, err);
    if (status != CW_OK || !fit || !is_sampled(&chain))
        return cw_curves_finish(curves, &chain, status, closed, err);
    status = add_through_vertices(curves, &chain, closed, *fit, err);
    cw_piece_list_release(&chain);
    return status;
}

static cw_status join(cw_curve_list *curves, network *net, const cw_interpolation *fit,
                      cw_error *err) {
    if (!net->buckets || !net->junction_of_end || !net->junctions)
        return cw_fail_memory(err);
    for (size_t i = 0; i <= net->last_bucket; i++)
        net->buckets[i] = NONE;
    for (size_t i = 0; i < net->list->count; i++)
        CW_TRY(link_piece(net, i, err));
    CW_TRY(take_up_slack(net, err));
    for (size_t i = 0; i < net->list->count; i++)
        if (net->list->pieces[i])
            CW_TRY(add_traced(curves, net, i, fit, err));
    return CW_OK;
}

cw_status cw_curves_add_joined(cw_curve_list *curves, cw_piece_list *pieces, double gap,
                               const cw_interpolation *fit, cw_error *err) {
    const cw_box box = cw_pieces_rough_box(pieces);
    const size_t ends = 2 * pieces->count;
    size_t buckets = 1;
    while (buckets < ends)
        buckets *= 2;
    network net = {.list = pieces,
                   .gap = fmax(cw_effective_gap(box, gap), DBL_MIN),
                   .origin = CMPLX(box.left, box.bottom),
                   .last_bucket = buckets - 1,
                   .buckets = CW_NEW(size_t, buckets),
                   .junction_of_end = CW_NEW(size_t, ends),
                   .junctions = CW_NEW(junction, ends)};
    cw_status status = CW_OK;
    if (ends)
        status = cw_check_points(1, (cw_complex[]){cw_box_reach(box)}, err);
    if (status == CW_OK)
        status = join(curves, &net, fit, err);
    free(net.buckets);
    free(net.junction_of_end);
    free(net.junctions);
    cw_piece_list_release(pieces);
    return status;
}
