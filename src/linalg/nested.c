#include "linalg/nested.h"

#include "base/memory.h"
#include "linalg/block.h"
#include "linalg/matrix.h"

#include <float.h>
#include <string.h>

enum { REPORTED_SIZE = 1500, TILE = 128 };

typedef struct group group;

typedef struct {
    cw_part part;
    size_t offset; /* in its group */
} member;

struct group {
    const cw_nested *whole;
    member *members;
    size_t member_count, size;
    const cw_part *outer; /* the part round it, or NULL */
    cw_dense *dense;
    cw_complex *response; /* its solution for each unknown of the outer part */
    cw_complex *outward;  /* the outer part's rows of its columns */
    cw_complex *update;   /* to add to the outer part's own block; kept until that is factored */
};

struct cw_nested {
    cw_matrix_source source;
    size_t group_count, used;
    group *groups;
    member *members;
    size_t *order; /* of the groups in use, outer ones first */
    double fill_seconds;
};

static void sort_parts(const cw_nesting *nesting, cw_nested *nested) {
    for (size_t i = 0; i < nesting->part_count; i++)
        if (nesting->parts[i].size > 0)
            nested->groups[nesting->parts[i].group].member_count++;
    member *next = nested->members;
    for (size_t i = 0; i < nested->group_count; i++) {
        const size_t count = nested->groups[i].member_count;
        nested->groups[i] = (group){.whole = nested, .members = next};
        next += count;
    }
    for (size_t i = 0; i < nesting->part_count; i++) {
        const cw_part *part = &nesting->parts[i];
        if (part->size == 0)
            continue;
        group *own = &nested->groups[part->group];
        member *added = &own->members[own->member_count++];
        *added = (member){*part, own->size};
        own->size += part->size;
        if (part->inner != CW_NO_GROUP)
            nested->groups[part->inner].outer = &added->part;
    }
}

/* NULL if the part encloses nothing. */
static group *inner_group(const cw_nested *nested, const member *m) {
    const size_t inner = m->part.inner;
    return inner != CW_NO_GROUP && nested->groups[inner].size > 0 ? &nested->groups[inner] : NULL;
}

/* The groups and their order, with nothing factored; NULL if memory runs out. */
static cw_nested *arrange(const cw_nesting *nesting) {
    cw_nested *nested = CW_NEW(cw_nested, 1);
    if (!nested)
        return NULL;
    *nested = (cw_nested){.group_count = nesting->group_count,
                          .groups = CW_NEW(group, nesting->group_count),
                          .members = CW_NEW(member, nesting->part_count),
                          .order = CW_NEW(size_t, nesting->group_count)};
    if (!nested->groups || !nested->members || !nested->order) {
        cw_nested_free(nested);
        return NULL;
    }
    sort_parts(nesting, nested);
    for (size_t i = 0; i < nested->group_count; i++)
        if (nested->groups[i].size > 0 && !nested->groups[i].outer)
            nested->order[nested->used++] = i;
    for (size_t i = 0; i < nested->used; i++) {
        const group *g = &nested->groups[nested->order[i]];
        for (size_t m = 0; m < g->member_count; m++)
            if (inner_group(nested, &g->members[m]))
                nested->order[nested->used++] = g->members[m].part.inner;
    }
    return nested;
}

cw_status cw_nested_cost(const cw_nesting *nesting, cw_direct_cost *cost, cw_error *err) {
    cw_nested *nested = arrange(nesting);
    if (!nested)
        return cw_fail_memory(err);
    double work = 0, bytes = 0;
    for (size_t i = 0; i < nested->used; i++) {
        const group *g = &nested->groups[nested->order[i]];
        const double own = (double)g->size, outer = g->outer ? (double)g->outer->size : 0;
        /* Only the outermost groups can be factored in single precision. */
        work += (g->outer ? 2 : 1) * own * (own * own + 3 * own * outer + 3 * outer * outer);
        bytes += cw_dense_bytes(g->size, false) + sizeof(cw_complex) * outer * (2 * own + outer);
    }
    cw_nested_free(nested);
    *cost = (cw_direct_cost){cbrt(work), bytes};
    return CW_OK;
}

/* The stretch of a member that a range of its group's unknowns covers. */
typedef struct {
    const member *m;
    size_t within, count; /* in the member */
    size_t at;            /* in the range */
} overlap;

static overlap first_overlap(const group *g, size_t first, size_t count) {
    size_t low = 0, high = g->member_count;
    while (high - low > 1)
        *(g->members[(low + high) / 2].offset <= first ? &low : &high) = (low + high) / 2;
    const member *m = &g->members[low];
    const size_t within = first - m->offset;
    return (overlap){m, within, cw_min_size(count, m->part.size - within), 0};
}

static overlap next_overlap(overlap last, size_t count) {
    const size_t at = last.at + last.count;
    return (overlap){last.m + 1, 0, at < count ? cw_min_size(count - at, last.m[1].part.size) : 0,
                     at};
}

static void fill_group(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                       cw_complex *block, size_t stride) {
    const group *g = context;
    const cw_matrix_source *source = &g->whole->source;
    for (overlap c = first_overlap(g, column, columns); c.count; c = next_overlap(c, columns)) {
        for (overlap r = first_overlap(g, row, rows); r.count; r = next_overlap(r, rows)) {
            cw_complex *to = block + r.at + c.at * stride;
            source->fill(source->context, r.m->part.first + r.within, r.count,
                         c.m->part.first + c.within, c.count, to, stride);
            const group *inner = r.m == c.m ? inner_group(g->whole, r.m) : NULL;
            for (size_t j = 0; inner && j < c.count; j++)
                for (size_t i = 0; i < r.count; i++)
                    to[i + j * stride] +=
                        inner->update[r.within + i + (c.within + j) * r.m->part.size];
        }
    }
}

/* The two blocks between a group and the part round it. */
static void fill_couplings(group *g) {
    const cw_matrix_source *source = &g->whole->source;
    const cw_part *outer = g->outer;
    const size_t tile = cw_fit_to_grain(TILE, source->grain);
#pragma omp parallel for schedule(dynamic)
    for (size_t first = 0; first < g->size; first += tile) {
        const size_t count = cw_min_size(tile, g->size - first);
        for (overlap o = first_overlap(g, first, count); o.count; o = next_overlap(o, count)) {
            const size_t own = o.m->part.first + o.within, at = first + o.at;
            source->fill(source->context, own, o.count, outer->first, outer->size, g->response + at,
                         g->size);
            source->fill(source->context, outer->first, outer->size, own, o.count,
                         g->outward + at * outer->size, outer->size);
        }
    }
}

static cw_block block_of(cw_complex *entries, size_t rows, size_t columns, size_t stride) {
    return (cw_block){false, rows, columns, stride, entries};
}

static cw_status eliminate(cw_nested *nested, group *g, cw_error *err) {
    const size_t size = g->size, outer = g->outer->size;
    g->response = CW_NEW(cw_complex, size * outer);
    g->outward = CW_NEW(cw_complex, outer * size);
    g->update = CW_NEW(cw_complex, outer * outer);
    if (!g->response || !g->outward || !g->update)
        return cw_fail_memory(err);
    const double start = cw_seconds();
    fill_couplings(g);
    nested->fill_seconds += cw_seconds() - start;
    CW_TRY(cw_dense_solve(g->dense, outer, g->response, DBL_EPSILON, err));
    cw_block_subtract_product(block_of(g->update, outer, outer, outer),
                              block_of(g->outward, outer, size, outer),
                              block_of(g->response, size, outer, size));
    return CW_OK;
}

static cw_status factor(cw_nested *nested, const cw_dense_options *options, cw_error *err) {
    for (size_t i = nested->used; i-- > 0;) {
        group *g = &nested->groups[nested->order[i]];
        CW_TRY(cw_progress_report(options->progress, "layers",
                                  1 - (double)(i + 1) / (double)nested->used, err));
        const cw_matrix_source source = {g->size, nested->source.grain, fill_group, g};
        const cw_dense_options own = {
            .double_only = options->double_only || g->outer,
            .memory =
                options->memory ? options->memory + (size_t)cw_dense_bytes(g->size, false) : 0,
            .progress = g->size >= REPORTED_SIZE ? options->progress : NULL};
        CW_TRY(cw_dense_create(&source, &own, &g->dense, err));
        nested->fill_seconds += cw_dense_fill_seconds(g->dense);
        for (size_t m = 0; m < g->member_count; m++) {
            group *inner = inner_group(nested, &g->members[m]);
            if (inner) {
                free(inner->update);
                inner->update = NULL;
            }
        }
        if (g->outer)
            CW_TRY(eliminate(nested, g, err));
    }
    return CW_OK;
}

cw_status cw_nested_create(const cw_matrix_source *source, const cw_nesting *nesting,
                           const cw_dense_options *options, cw_nested **nested, cw_error *err) {
    if (!(*nested = arrange(nesting)))
        return cw_fail_memory(err);
    (*nested)->source = *source;
    const cw_status status = factor(*nested, options, err);
    if (status != CW_OK) {
        cw_nested_free(*nested);
        *nested = NULL;
    }
    return status;
}

typedef struct {
    size_t count, stride;
    cw_complex *vectors;
    cw_complex *own; /* one group's entries of them */
} sides;

static void move(const group *g, const sides *s, bool to_own) {
    for (size_t v = 0; v < s->count; v++) {
        for (const member *m = g->members; m < g->members + g->member_count; m++) {
            cw_complex *whole = s->vectors + v * s->stride + m->part.first;
            cw_complex *own = s->own + v * g->size + m->offset;
            memcpy(to_own ? own : whole, to_own ? whole : own, m->part.size * sizeof *own);
        }
    }
}

static cw_block outer_entries(const group *g, const sides *s) {
    return block_of(s->vectors + g->outer->first, g->outer->size, s->count, s->stride);
}

static cw_status solve(const cw_nested *nested, const sides *s, double accuracy, cw_error *err) {
    for (size_t i = nested->used; i-- > 0;) {
        const group *g = &nested->groups[nested->order[i]];
        move(g, s, true);
        CW_TRY(cw_dense_solve(g->dense, s->count, s->own, accuracy, err));
        move(g, s, false);
        if (g->outer)
            cw_block_subtract_product(outer_entries(g, s),
                                      block_of(g->outward, g->outer->size, g->size, g->outer->size),
                                      block_of(s->own, g->size, s->count, g->size));
    }
    for (size_t i = 0; i < nested->used; i++) {
        const group *g = &nested->groups[nested->order[i]];
        if (!g->outer)
            continue;
        move(g, s, true);
        cw_block_subtract_product(block_of(s->own, g->size, s->count, g->size),
                                  block_of(g->response, g->size, g->outer->size, g->size),
                                  outer_entries(g, s));
        move(g, s, false);
    }
    return CW_OK;
}

cw_status cw_nested_solve(cw_nested *nested, size_t count, cw_complex *vectors, double accuracy,
                          cw_error *err) {
    size_t largest = 0;
    for (size_t i = 0; i < nested->group_count; i++)
        largest = cw_max_size(largest, nested->groups[i].size);
    const sides s = {count, nested->source.size, vectors, CW_NEW(cw_complex, count * largest)};
    const cw_status status = s.own ? solve(nested, &s, accuracy, err) : cw_fail_memory(err);
    free(s.own);
    return status;
}

double cw_nested_fill_seconds(const cw_nested *nested) {
    return nested->fill_seconds;
}

void cw_nested_free(cw_nested *nested) {
    if (!nested)
        return;
    for (size_t i = 0; i < nested->used; i++) {
        group *g = &nested->groups[nested->order[i]];
        cw_dense_free(g->dense);
        free(g->response);
        free(g->outward);
        free(g->update);
    }
    free(nested->groups);
    free(nested->members);
    free(nested->order);
    free(nested);
}
