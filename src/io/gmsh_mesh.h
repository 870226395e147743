/* What a Gmsh file of format 2 or 4.1 holds, as far as outlines need it. */
#ifndef CW_IO_GMSH_MESH_H
#define CW_IO_GMSH_MESH_H

#include "io/geometry_readers.h"

#include <stdint.h>

enum { CW_GMSH_MAX_ORDER = 10, CW_GMSH_MAX_ITEMS = 5000000 };

typedef struct {
    int64_t tag;
    cw_complex point;
    double z;
    size_t line;               /* 0 in a binary file, here and below */
    int64_t dimension, entity; /* of the part of the model that it lies on; entity 0 if unknown */
} cw_gmsh_node;

typedef struct {
    int corners; /* 2, 3 or 4 */
    int order;
    int64_t owner; /* the entity in format 4; the physical group, or 0, in format 2 */
    size_t first;  /* in `node_tags`: the corners, then the inner nodes of each edge in turn */
    size_t line;
    int64_t entity; /* of the model; 0 if unknown */
} cw_gmsh_element;

/* Elements of this dimension and owner belong to this physical group. */
typedef struct {
    int64_t dimension, owner, group;
} cw_gmsh_member;

typedef struct {
    int64_t dimension, group;
    cw_span name;
} cw_gmsh_name;

/* Starts as {0}. */
typedef struct {
    const char *path;
    cw_text text; /* that the names point into */
    size_t node_count, node_capacity;
    cw_gmsh_node *nodes;
    size_t element_count, element_capacity;
    cw_gmsh_element *elements;
    size_t tag_count, tag_capacity;
    int64_t *node_tags;
    size_t member_count, member_capacity;
    cw_gmsh_member *members;
    size_t name_count, name_capacity;
    cw_gmsh_name *names;
} cw_gmsh_mesh;

/* The caller releases `mesh` even after a failure. */
cw_status cw_gmsh_parse(const cw_file *file, cw_gmsh_mesh *mesh, cw_error *err);
void cw_gmsh_release(cw_gmsh_mesh *mesh);

/* `used` is how many items of the kind there are already. The message has no place. */
cw_status cw_gmsh_check_count(int64_t count, size_t used, const char *items, cw_error *err);

#endif
