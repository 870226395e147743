/* The sections of Gmsh's MSH formats 2 and 4.1. */
#include "io/gmsh_mesh.h"

#include "base/memory.h"
#include "io/fields.h"
#include "io/gmsh_stream.h"

#include <string.h>

typedef struct {
    int type, corners, order, nodes;
} element_shape;

#define APPEND(mesh, array, kind, item)                                                            \
    (CW_RESERVE((mesh)->array, (mesh)->kind##_capacity, (mesh)->kind##_count + 1) &&               \
     ((mesh)->array[(mesh)->kind##_count++] = (item), true))

static cw_status find_shape(cw_gmsh_stream *in, int64_t type, element_shape *shape) {
    static const element_shape shapes[] = {
        {15, 1, 1, 1},   {1, 2, 1, 2},    {8, 2, 2, 3},    {26, 2, 3, 4},   {27, 2, 4, 5},
        {28, 2, 5, 6},   {62, 2, 6, 7},   {63, 2, 7, 8},   {64, 2, 8, 9},   {65, 2, 9, 10},
        {66, 2, 10, 11}, {2, 3, 1, 3},    {9, 3, 2, 6},    {20, 3, 3, 9},   {21, 3, 3, 10},
        {22, 3, 4, 12},  {23, 3, 4, 15},  {24, 3, 5, 15},  {25, 3, 5, 21},  {42, 3, 6, 28},
        {43, 3, 7, 36},  {44, 3, 8, 45},  {45, 3, 9, 55},  {46, 3, 10, 66}, {3, 4, 1, 4},
        {16, 4, 2, 8},   {10, 4, 2, 9},   {39, 4, 3, 12},  {36, 4, 3, 16},  {40, 4, 4, 16},
        {37, 4, 4, 25},  {41, 4, 5, 20},  {38, 4, 5, 36},  {47, 4, 6, 49},  {48, 4, 7, 64},
        {49, 4, 8, 81},  {50, 4, 9, 100}, {51, 4, 10, 121}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (shapes[i].type == type) {
            *shape = shapes[i];
            return CW_OK;
        }
    return cw_gmsh_fail(in,
                        "element type %lld is not a line, triangle or quadrangle; mesh a planar "
                        "model with 'gmsh -1' or 'gmsh -2'",
                        (long long)type);
}

static cw_status check_count(cw_gmsh_stream *in, int64_t count, size_t used, const char *items) {
    return cw_place_failure(cw_gmsh_check_count(count, used, items, in->err), in->path, in->line,
                            in->err);
}

static cw_status read_count(cw_gmsh_stream *in, size_t used, const char *items, int64_t *count) {
    CW_TRY(cw_gmsh_size(in, count));
    return check_count(in, *count, used, items);
}

static cw_status read_text_count(cw_gmsh_stream *in, size_t used, const char *items,
                                 int64_t *count) {
    CW_TRY(cw_gmsh_text_integer(in, count));
    cw_gmsh_rest_of_line(in);
    return check_count(in, *count, used, items);
}

static cw_status add_member(cw_gmsh_stream *in, cw_gmsh_mesh *mesh, cw_gmsh_member member) {
    if (mesh->member_count > 0 &&
        memcmp(&member, &mesh->members[mesh->member_count - 1], sizeof member) == 0)
        return CW_OK;
    CW_TRY(check_count(in, 1, mesh->member_count, "more members of groups"));
    return APPEND(mesh, members, member, member) ? CW_OK : cw_fail_memory(in->err);
}

static cw_status read_names(cw_gmsh_stream *in, cw_gmsh_mesh *mesh) {
    int64_t count;
    CW_TRY(read_text_count(in, mesh->name_count, "names", &count));
    for (; count > 0; count--) {
        cw_gmsh_name name;
        CW_TRY(cw_gmsh_text_integer(in, &name.dimension));
        CW_TRY(cw_gmsh_text_integer(in, &name.group));
        name.name = cw_gmsh_rest_of_line(in);
        if (name.name.length >= 2 && name.name.start[0] == '"')
            name.name = (cw_span){name.name.start + 1, name.name.length - 2};
        if (!APPEND(mesh, names, name, name))
            return cw_fail_memory(in->err);
    }
    return CW_OK;
}

static cw_status read_entity(cw_gmsh_stream *in, int64_t dimension, cw_gmsh_mesh *mesh) {
    int64_t tag, count, group;
    CW_TRY(cw_gmsh_int(in, &tag));
    CW_TRY(cw_gmsh_skip(in, dimension == 0 ? 3 : 6, sizeof(double)));
    CW_TRY(read_count(in, 0, "groups", &count));
    for (; count > 0; count--) {
        CW_TRY(cw_gmsh_int(in, &group));
        /* The sign gives only a direction. */
        CW_TRY(add_member(in, mesh, (cw_gmsh_member){dimension, tag, llabs(group)}));
    }
    if (dimension == 0)
        return CW_OK;
    CW_TRY(cw_gmsh_size(in, &count));
    return cw_gmsh_skip(in, count, sizeof(int32_t));
}

static cw_status read_entities(cw_gmsh_stream *in, cw_gmsh_mesh *mesh) {
    int64_t counts[4];
    for (size_t dimension = 0; dimension < 4; dimension++)
        CW_TRY(read_count(in, 0, "entities", &counts[dimension]));
    for (int64_t dimension = 0; dimension < 4; dimension++)
        for (int64_t i = 0; i < counts[dimension]; i++)
            CW_TRY(read_entity(in, dimension, mesh));
    return CW_OK;
}

static cw_status read_node_tag(cw_gmsh_stream *in, cw_gmsh_mesh *mesh) {
    cw_gmsh_node node = {0};
    CW_TRY(cw_gmsh_size(in, &node.tag));
    return APPEND(mesh, nodes, node, node) ? CW_OK : cw_fail_memory(in->err);
}

static cw_status read_position(cw_gmsh_stream *in, cw_gmsh_node *node) {
    double x, y;
    CW_TRY(cw_gmsh_real(in, &x));
    CW_TRY(cw_gmsh_real(in, &y));
    CW_TRY(cw_gmsh_real(in, &node->z));
    node->point = CMPLX(x, y);
    node->line = in->line;
    return CW_OK;
}

static cw_status read_nodes_2(cw_gmsh_stream *in, bool parametric, cw_gmsh_mesh *mesh) {
    int64_t count, dimension;
    CW_TRY(read_text_count(in, mesh->node_count, "nodes", &count));
    for (; count > 0; count--) {
        CW_TRY(read_node_tag(in, mesh));
        CW_TRY(read_position(in, &mesh->nodes[mesh->node_count - 1]));
        if (!parametric)
            continue;
        CW_TRY(cw_gmsh_int(in, &dimension));
        CW_TRY(cw_gmsh_skip(in, 1, sizeof(int32_t)));
        CW_TRY(cw_gmsh_skip(in, dimension == 3 ? 0 : dimension, sizeof(double)));
    }
    return CW_OK;
}

static cw_status read_element(cw_gmsh_stream *in, element_shape shape, int64_t owner,
                              int64_t entity, cw_gmsh_mesh *mesh) {
    const int on_edges = shape.corners == 1   ? 0
                         : shape.corners == 2 ? shape.nodes
                                              : shape.corners * shape.order;
    const cw_gmsh_element element = {shape.corners,   shape.order, owner,
                                     mesh->tag_count, in->line,    entity};
    for (int i = 0; i < on_edges; i++) {
        int64_t tag;
        CW_TRY(cw_gmsh_size(in, &tag));
        if (!APPEND(mesh, node_tags, tag, tag))
            return cw_fail_memory(in->err);
    }
    if (on_edges > 0 && !APPEND(mesh, elements, element, element))
        return cw_fail_memory(in->err);
    return cw_gmsh_skip(in, shape.nodes - on_edges, in->size_bytes);
}

static cw_status read_tagged_element(cw_gmsh_stream *in, element_shape shape, int64_t tag_count,
                                     cw_gmsh_mesh *mesh) {
    int64_t group = 0, entity = 0;
    if (tag_count > 0) {
        CW_TRY(cw_gmsh_int(in, &group));
        group = llabs(group);
        tag_count--;
    }
    if (tag_count > 0) {
        CW_TRY(cw_gmsh_int(in, &entity));
        tag_count--;
    }
    CW_TRY(cw_gmsh_skip(in, tag_count, sizeof(int32_t)));
    if (group != 0 && shape.corners > 1)
        CW_TRY(add_member(in, mesh, (cw_gmsh_member){shape.corners == 2 ? 1 : 2, group, group}));
    return read_element(in, shape, group, entity, mesh);
}

/* Text gives each element's type after its number; binary gives it once for a run of them. */
static cw_status read_elements_2(cw_gmsh_stream *in, cw_gmsh_mesh *mesh) {
    int64_t left;
    CW_TRY(read_text_count(in, mesh->element_count, "elements", &left));
    while (left > 0) {
        int64_t head[3];
        for (size_t i = 0; i < 3; i++)
            CW_TRY(cw_gmsh_int(in, &head[i]));
        element_shape shape;
        CW_TRY(find_shape(in, head[in->binary ? 0 : 1], &shape));
        const int64_t count = in->binary ? head[1] : 1;
        if (count < 1 || count > left)
            return cw_gmsh_fail(in, "the counts of elements disagree; the file is damaged");
        for (int64_t i = 0; i < count; i++, left--) {
            CW_TRY(cw_gmsh_skip(in, in->binary, sizeof(int32_t)));
            CW_TRY(read_tagged_element(in, shape, head[2], mesh));
        }
    }
    return CW_OK;
}

typedef struct {
    int64_t dimension, entity, kind, count;
} block;

static cw_status read_node_block(cw_gmsh_stream *in, block b, cw_gmsh_mesh *mesh) {
    const size_t first = mesh->node_count;
    for (int64_t i = 0; i < b.count; i++)
        CW_TRY(read_node_tag(in, mesh));
    for (size_t i = first; i < mesh->node_count; i++) {
        mesh->nodes[i].dimension = b.dimension;
        mesh->nodes[i].entity = b.entity;
        CW_TRY(read_position(in, &mesh->nodes[i]));
        CW_TRY(cw_gmsh_skip(in, b.kind ? b.dimension : 0, sizeof(double)));
    }
    return CW_OK;
}

static cw_status read_element_block(cw_gmsh_stream *in, block b, cw_gmsh_mesh *mesh) {
    element_shape shape;
    CW_TRY(find_shape(in, b.kind, &shape));
    for (int64_t i = 0; i < b.count; i++) {
        CW_TRY(cw_gmsh_skip(in, 1, in->size_bytes));
        CW_TRY(read_element(in, shape, b.entity, b.entity, mesh));
    }
    return CW_OK;
}

static cw_status read_blocks_4(cw_gmsh_stream *in, bool of_nodes, cw_gmsh_mesh *mesh) {
    const char *items = of_nodes ? "nodes" : "elements";
    int64_t blocks, left;
    CW_TRY(read_count(in, 0, "blocks", &blocks));
    CW_TRY(read_count(in, of_nodes ? mesh->node_count : mesh->element_count, items, &left));
    CW_TRY(cw_gmsh_skip(in, 2, in->size_bytes));
    for (; blocks > 0; blocks--) {
        block b;
        CW_TRY(cw_gmsh_int(in, &b.dimension));
        CW_TRY(cw_gmsh_int(in, &b.entity));
        CW_TRY(cw_gmsh_int(in, &b.kind));
        CW_TRY(read_count(in, 0, items, &b.count));
        left -= b.count;
        if (left < 0)
            break;
        CW_TRY(of_nodes ? read_node_block(in, b, mesh) : read_element_block(in, b, mesh));
    }
    return left == 0 ? CW_OK
                     : cw_gmsh_fail(in, "the counts of %s disagree; the file is damaged", items);
}

static bool ends_section(cw_span word) {
    return word.length > 4 && cw_span_is((cw_span){word.start, 4}, "$End");
}

static cw_status expect_end(cw_gmsh_stream *in, cw_span section) {
    const cw_span word = cw_gmsh_word(in);
    if (ends_section(word) && word.length == section.length + 3)
        return CW_OK;
    return cw_gmsh_fail(in, "expected $End%.*s; %s", (int)section.length - 1, section.start + 1,
                        word.length < section.length + 3 && in->rest.length <= 1
                            ? "the file was cut short"
                            : "the section has more entries than it declares");
}

static cw_status skip_section(cw_gmsh_stream *in) {
    for (cw_span word = cw_gmsh_word(in); word.length > 0; word = cw_gmsh_word(in))
        if (ends_section(word))
            return CW_OK;
    return cw_gmsh_fail(in, "the file ends in the middle of a section; it was cut short");
}

static cw_status read_section(cw_gmsh_stream *in, cw_span name, bool format_4, cw_gmsh_mesh *mesh) {
    const bool parametric = cw_span_is(name, "$ParametricNodes");
    cw_gmsh_rest_of_line(in);
    if (cw_span_is(name, "$PhysicalNames"))
        CW_TRY(read_names(in, mesh));
    else if (cw_span_is(name, "$Entities") && format_4)
        CW_TRY(read_entities(in, mesh));
    else if (cw_span_is(name, "$Nodes") || parametric)
        CW_TRY(format_4 ? read_blocks_4(in, true, mesh) : read_nodes_2(in, parametric, mesh));
    else if (cw_span_is(name, "$Elements"))
        CW_TRY(format_4 ? read_blocks_4(in, false, mesh) : read_elements_2(in, mesh));
    else if (cw_span_is(name, "$PartitionedEntities"))
        return cw_gmsh_fail(in, "the mesh is partitioned; save it in one piece");
    else
        return skip_section(in);
    return expect_end(in, name);
}

static cw_status read_format(cw_gmsh_stream *in, bool *format_4) {
    cw_span word = cw_gmsh_word(in);
    if (word.length == 0)
        return cw_gmsh_fail(in, "the file is empty");
    while (word.length > 0 && !cw_span_is(word, "$MeshFormat"))
        word = cw_gmsh_word(in);
    if (word.length == 0)
        return cw_fail_at(in->err, in->path, 1,
                          "there is no $MeshFormat, so this is not a Gmsh "
                          "mesh of format 2.2 or 4.1; save it as one");
    double version = 0.0;
    int64_t binary, size;
    const bool has_version = cw_parse_any_decimal(cw_gmsh_word(in), &version);
    CW_TRY(cw_gmsh_text_integer(in, &binary));
    CW_TRY(cw_gmsh_text_integer(in, &size));
    *format_4 = version == 4.1;
    if (!has_version || !(*format_4 || floor(version) == 2.0))
        return cw_gmsh_fail(in, "this format is not read; save the mesh with 'gmsh -format msh41' "
                                "or msh22");
    if ((binary != 0) != in->binary || (in->binary && size != 8 && !(*format_4 && size == 4)))
        return cw_gmsh_fail(in,
                            "the header does not fit the data that follow; save the mesh again");
    in->size_bytes = in->binary && *format_4 ? (size_t)size : sizeof(int32_t);
    cw_gmsh_rest_of_line(in);
    if (in->binary) {
        int64_t one;
        CW_TRY(cw_gmsh_int(in, &one));
        in->swapped = one != 1;
    }
    return expect_end(in, word);
}

/* A binary file has the integer 1, in its own byte order, on the line after the version. */
static bool is_binary(const cw_file *file) {
    const size_t length = cw_min_size(file->size, 64);
    return memmem(file->bytes, length, "$MeshFormat", 11) &&
           (memmem(file->bytes, length, "\n\1\0\0\0", 5) ||
            memmem(file->bytes, length, "\n\0\0\0\1", 5));
}

cw_status cw_gmsh_parse(const cw_file *file, cw_gmsh_mesh *mesh, cw_error *err) {
    mesh->path = file->path;
    cw_gmsh_stream in = {
        file->path, {file->bytes, file->size}, .binary = is_binary(file), .err = err};
    if (!in.binary) {
        CW_TRY(cw_text_decode(file, &mesh->text, err));
        in.rest = (cw_span){mesh->text.data, mesh->text.length};
        in.line = 1;
    }
    bool format_4, has_elements = false;
    CW_TRY(read_format(&in, &format_4));
    for (cw_span word = cw_gmsh_word(&in); word.length > 0; word = cw_gmsh_word(&in)) {
        has_elements |= cw_span_is(word, "$Elements");
        if (word.start[0] == '$')
            CW_TRY(read_section(&in, word, format_4, mesh));
    }
    if (!has_elements)
        return cw_gmsh_fail(&in, "the file ends with no $Elements; it was cut short, or saved "
                                 "before the model was meshed");
    if (mesh->element_count == 0)
        return cw_gmsh_fail(&in,
                            "the mesh has no lines, triangles or quadrangles; mesh the model "
                            "with 'gmsh -1', and give its curves a physical group if it has any");
    return CW_OK;
}

void cw_gmsh_release(cw_gmsh_mesh *mesh) {
    cw_text_release(&mesh->text);
    free(mesh->nodes);
    free(mesh->elements);
    free(mesh->node_tags);
    free(mesh->members);
    free(mesh->names);
    *mesh = (cw_gmsh_mesh){0};
}
