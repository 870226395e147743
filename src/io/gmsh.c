/* The outline of a Gmsh mesh: its line elements, and the edges that belong to one face only. */
#include "io/gmsh_mesh.h"

#include "base/memory.h"
#include "base/number_text.h"

#include <stdio.h>
#include <string.h>

/* A sorted set of numbers, each with a dimension of 1 or 2. */
typedef struct {
    size_t count;
    int64_t *keys;
} tag_set;

typedef struct {
    int64_t low, high; /* tags of the two ends */
    int64_t third;     /* tells one face, or one curved line, from another with the same ends */
    uint32_t element;
    uint8_t side;
    bool of_face;
} edge;

typedef struct {
    cw_gmsh_mesh mesh;
    const cw_geometry_file *request;
    tag_set groups, owners; /* those asked for; with no group asked for, all grouped owners */
    size_t edge_count;
    edge *edges;
    cw_piece_list pieces;
    cw_extent extent;
    cw_error *err;
} reader;

static int order_of(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

/* Also orders nodes, whose tag comes first. */
static int compare_tags(const void *a, const void *b) {
    return order_of(*(const int64_t *)a, *(const int64_t *)b);
}

static int64_t key_of(int64_t dimension, int64_t tag) {
    return 2 * tag + (dimension == 2);
}

static void set_add(tag_set *set, int64_t dimension, int64_t tag) {
    if (dimension == 1 || dimension == 2)
        set->keys[set->count++] = key_of(dimension, tag);
}

static bool set_has(const tag_set *set, int64_t dimension, int64_t tag) {
    const int64_t key = key_of(dimension, tag);
    return bsearch(&key, set->keys, set->count, sizeof key, compare_tags) != NULL;
}

static void find_groups(reader *r) {
    const cw_gmsh_mesh *mesh = &r->mesh;
    const char *group = r->request->group;
    const size_t length = strlen(group);
    for (int any_case = 0; any_case <= 1 && r->groups.count == 0; any_case++)
        for (size_t i = 0; i < mesh->name_count; i++) {
            const cw_gmsh_name *name = &mesh->names[i];
            if (cw_span_is(name->name, group) &&
                (any_case || memcmp(name->name.start, group, length) == 0))
                set_add(&r->groups, name->dimension, name->group);
        }
    long long number;
    if (!cw_parse_integer(group, length, &number))
        return;
    /* Curves and surfaces are numbered apart; a group of curves comes first. */
    for (int64_t dimension = 1; dimension <= 2; dimension++)
        for (size_t i = 0; i < mesh->member_count && r->groups.count == 0; i++)
            if (mesh->members[i].dimension == dimension && mesh->members[i].group == number)
                set_add(&r->groups, dimension, number);
}

static cw_status select_owners(reader *r) {
    const cw_gmsh_mesh *mesh = &r->mesh;
    r->groups.keys = CW_NEW(int64_t, mesh->name_count + 1);
    r->owners.keys = CW_NEW(int64_t, mesh->member_count);
    if (!r->groups.keys || !r->owners.keys)
        return cw_fail_memory(r->err);
    if (r->request->group)
        find_groups(r);
    qsort(r->groups.keys, r->groups.count, sizeof(int64_t), compare_tags);
    for (size_t i = 0; i < mesh->member_count; i++) {
        const cw_gmsh_member *member = &mesh->members[i];
        if (!r->request->group || set_has(&r->groups, member->dimension, member->group))
            set_add(&r->owners, member->dimension, member->owner);
    }
    qsort(r->owners.keys, r->owners.count, sizeof(int64_t), compare_tags);
    return CW_OK;
}

static bool is_in_group(const reader *r, const cw_gmsh_element *element) {
    return set_has(&r->owners, element->corners == 2 ? 1 : 2, element->owner);
}

static cw_name_list list_groups(const cw_gmsh_mesh *mesh) {
    cw_name_list list = {0};
    for (size_t i = 0; i < mesh->name_count; i++)
        cw_name_list_add(&list, mesh->names[i].name);
    for (size_t i = 0; i < mesh->member_count && i < 1000 && mesh->name_count == 0; i++) {
        char number[24];
        snprintf(number, sizeof number, "%lld", (long long)mesh->members[i].group);
        cw_name_list_add(&list, (cw_span){number, strlen(number)});
    }
    return list;
}

static int compare_edges(const void *first, const void *second) {
    const edge *a = first, *b = second;
    return a->low != b->low           ? order_of(a->low, b->low)
           : a->high != b->high       ? order_of(a->high, b->high)
           : a->of_face != b->of_face ? order_of(a->of_face, b->of_face)
           : a->third != b->third     ? order_of(a->third, b->third)
                                      : order_of(a->element, b->element);
}

static int side_count(const cw_gmsh_element *element) {
    return element->corners == 2 ? 1 : element->corners;
}

/* The tag of node `step` along a side, from 0 to the order. */
static int64_t tag_along(const cw_gmsh_mesh *mesh, const cw_gmsh_element *element, int side,
                         int step) {
    const int64_t *tags = mesh->node_tags + element->first;
    if (step == 0 || step == element->order)
        return tags[(side + (step > 0)) % element->corners];
    return tags[element->corners + side * (element->order - 1) + step - 1];
}

static edge edge_of(const cw_gmsh_mesh *mesh, size_t index, int side) {
    const cw_gmsh_element *element = &mesh->elements[index];
    const int64_t a = tag_along(mesh, element, side, 0);
    const int64_t b = tag_along(mesh, element, side, element->order);
    const bool of_face = element->corners > 2;
    /* The corner next to the higher end, or the node next to it, whichever way the list runs. */
    const int beyond = (side + (a < b ? 2 : element->corners - 1)) % element->corners;
    const int64_t third = of_face ? tag_along(mesh, element, beyond, 0)
                                  : tag_along(mesh, element, 0, a < b ? element->order - 1 : 1);
    return (edge){a < b ? a : b, a < b ? b : a, third, (uint32_t)index, (uint8_t)side, of_face};
}

static cw_status collect_edges(reader *r) {
    const cw_gmsh_mesh *mesh = &r->mesh;
    size_t capacity = 0;
    for (size_t i = 0; i < mesh->element_count; i++) {
        if (r->request->group && !is_in_group(r, &mesh->elements[i]))
            continue;
        if (!CW_RESERVE(r->edges, capacity, r->edge_count + 4))
            return cw_fail_memory(r->err);
        for (int side = 0; side < side_count(&mesh->elements[i]); side++)
            r->edges[r->edge_count++] = edge_of(mesh, i, side);
    }
    if (r->edge_count == 0) {
        const cw_name_list groups = list_groups(mesh);
        return cw_fail(r->err, CW_ERR_INPUT,
                       "%s: no curve or surface is in a physical group "
                       "'%.100s'; %s%s",
                       mesh->path, r->request->group,
                       groups.length ? "the groups are " : "the mesh has no groups", groups.text);
    }
    qsort(r->edges, r->edge_count, sizeof *r->edges, compare_edges);
    return CW_OK;
}

/* The curve of the model that an edge lies on. The edge of a face shows it only by its nodes, and
 * is a whole curve if both are points of the model. */
static int64_t entity_of(const reader *r, const edge *e, const cw_gmsh_node *const ends[2]) {
    if (!e->of_face)
        return r->mesh.elements[e->element].entity;
    for (int i = 0; i < 2; i++)
        if (ends[i]->dimension != 0 || ends[i]->entity == 0)
            return ends[i]->dimension == 1 ? ends[i]->entity : 0;
    return -(int64_t)r->pieces.count;
}

static cw_status add_edge(reader *r, const edge *e) {
    const cw_gmsh_mesh *mesh = &r->mesh;
    const cw_gmsh_element *element = &mesh->elements[e->element];
    const size_t order = (size_t)element->order;
    cw_complex points[CW_GMSH_MAX_ORDER + 1];
    const cw_gmsh_node *ends[2] = {NULL, NULL};
    for (size_t step = 0; step <= order; step++) {
        const int64_t tag = tag_along(mesh, element, e->side, (int)step);
        const cw_gmsh_node *node =
            mesh->node_count == 0
                ? NULL
                : bsearch(&tag, mesh->nodes, mesh->node_count, sizeof *node, compare_tags);
        if (!node)
            return cw_fail(r->err, CW_ERR_INPUT, "an element uses node %lld, which $Nodes lacks",
                           (long long)tag);
        points[step] = node->point;
        ends[step > 0] = node;
        cw_extent_add(&r->extent, node->point, node->z, node->line);
    }
    if (r->pieces.count >= CW_MAX_FILE_PIECES)
        return cw_fail(r->err, CW_ERR_INPUT, "the outline has more than the limit of %d edges",
                       CW_MAX_FILE_PIECES);
    if (r->request->interpolate == CW_FILE_AUTO) {
        const size_t first = r->pieces.count;
        CW_TRY(cw_pieces_add_element(&r->pieces, order, points, r->err));
        if (ends[0] && ends[1])
            cw_piece_list_set_source(&r->pieces, first,
                                     (cw_piece_source){.entity = entity_of(r, e, ends)});
        return CW_OK;
    }
    for (size_t step = 0; step < order; step++)
        CW_TRY(cw_pieces_add_segment(&r->pieces, points[step], points[step + 1], r->err));
    return CW_OK;
}

/* Takes edges with the same two ends, lines first. Format 2 lists an element once for each of its
 * groups, so repeats count once. */
static cw_status add_if_outline(reader *r, const edge *same, size_t count, size_t *line) {
    size_t faces = 0;
    for (size_t i = 0; i < count; i++)
        faces += same[i].of_face &&
                 (i == 0 || !same[i - 1].of_face || same[i].third != same[i - 1].third);
    for (size_t i = 0; i < count; i++) {
        const cw_gmsh_element *element = &r->mesh.elements[same[i].element];
        *line = element->line;
        if (faces > 1 && !same[i].of_face && is_in_group(r, element))
            return cw_fail(r->err, CW_ERR_INPUT,
                           "a physical curve lies inside the meshed surface; "
                           "say with 'group' which of %s is the body",
                           list_groups(&r->mesh).text);
        if (faces <= 1 && (i == 0 || (!same[i].of_face && same[i].third != same[i - 1].third)))
            CW_TRY(add_edge(r, &same[i]));
    }
    return CW_OK;
}

static cw_status sort_nodes(reader *r) {
    cw_gmsh_mesh *mesh = &r->mesh;
    if (mesh->node_count > 0)
        qsort(mesh->nodes, mesh->node_count, sizeof *mesh->nodes, compare_tags);
    for (size_t i = 1; i < mesh->node_count; i++) {
        const cw_gmsh_node *node = &mesh->nodes[i];
        if (node->tag != node[-1].tag || (node->point == node[-1].point && node->z == node[-1].z))
            continue;
        cw_error_set(r->err, "node %lld is given twice, at two places", (long long)node->tag);
        return cw_place_failure(CW_ERR_INPUT, mesh->path, node->line, r->err);
    }
    return CW_OK;
}

/* A dome has a planar outline, so the inside of a surface is looked at too. */
static cw_status check_planar(const reader *r) {
    const cw_gmsh_mesh *mesh = &r->mesh;
    cw_extent extent = r->extent;
    for (size_t i = 0; i < mesh->node_count && !r->request->group; i++)
        cw_extent_add(&extent, mesh->nodes[i].point, mesh->nodes[i].z, mesh->nodes[i].line);
    return cw_extent_check_planar(&extent, mesh->path, r->err);
}

static cw_status trace_outline(reader *r, cw_curve_list *curves) {
    const char *path = r->mesh.path;
    CW_TRY(sort_nodes(r));
    CW_TRY(select_owners(r));
    CW_TRY(collect_edges(r));
    for (size_t first = 0, end = 0; first < r->edge_count; first = end) {
        const edge *same = &r->edges[first];
        while (end < r->edge_count && r->edges[end].low == same->low &&
               r->edges[end].high == same->high)
            end++;
        size_t line = 0;
        const cw_status status = add_if_outline(r, same, end - first, &line);
        CW_TRY(cw_place_failure(status, path, line, r->err));
    }
    CW_TRY(check_planar(r));
    if (r->pieces.count == 0)
        return cw_fail(r->err, CW_ERR_INPUT,
                       "%s: the mesh has no outline; is it the closed "
                       "surface of a solid? Mesh a planar section",
                       path);
    const cw_interpolation fit = cw_requested_fit(r->request);
    return cw_place_failure(cw_curves_add_joined(curves, &r->pieces, 0.0, &fit, r->err), path, 0,
                            r->err);
}

cw_status cw_gmsh_read(const cw_file *file, const cw_geometry_file *request, cw_curve_list *curves,
                       cw_error *err) {
    reader r = {.request = request, .err = err};
    cw_status status = cw_gmsh_parse(file, &r.mesh, err);
    if (status == CW_OK)
        status = trace_outline(&r, curves);
    cw_piece_list_release(&r.pieces);
    free(r.edges);
    free(r.owners.keys);
    free(r.groups.keys);
    cw_gmsh_release(&r.mesh);
    return status;
}
