/* The entities and blocks of an ASCII DXF file, and the pieces that one entity stands for. */
#ifndef CW_IO_DXF_DRAWING_H
#define CW_IO_DXF_DRAWING_H

#include "io/geometry_readers.h"

#include <stdint.h>

enum { CW_DXF_MAX_TAGS = 10000000 };

/* A group code and its value. Code 0 starts an entity, whose tags run to the next code 0. */
typedef struct {
    cw_span value;
    int32_t code;
    uint32_t line; /* of the value */
} cw_dxf_tag;

typedef struct {
    cw_span name;
    const cw_dxf_tag *start; /* the BLOCK entity */
    double expanded_size;    /* in tags, with the blocks that it inserts; 0 until it is known */
} cw_dxf_block;

/* Freezing the layer of an INSERT hides all of its block; switching it off does not. */
typedef enum { CW_DXF_LAYER_SHOWN, CW_DXF_LAYER_OFF, CW_DXF_LAYER_FROZEN } cw_dxf_layer_state;

typedef struct {
    cw_span name;
    cw_dxf_layer_state state;
} cw_dxf_layer;

/* Starts as {0}. */
typedef struct {
    size_t tag_count;
    cw_dxf_tag *tags;           /* of the sections BLOCKS and ENTITIES, each with its ENDSEC */
    const cw_dxf_tag *entities; /* the first */
    size_t block_count;
    cw_dxf_block *blocks;
    size_t hidden_count;
    cw_dxf_layer *hidden;
} cw_dxf_drawing;

/* The drawing borrows from `text`. The caller releases it even after a failure. Every tag whose
 * code stands for a number is checked to hold one. */
cw_status cw_dxf_parse(const cw_text *text, cw_dxf_drawing *drawing, cw_error *err);
void cw_dxf_release(cw_dxf_drawing *drawing);

/* NULL if there is none. Names ignore case. */
cw_dxf_block *cw_dxf_find_block(const cw_dxf_drawing *drawing, cw_span name);

/* Defpoints, which CAD programs never print, counts as off. */
cw_dxf_layer_state cw_dxf_state_of_layer(const cw_dxf_drawing *drawing, cw_span name);

/* The entity after this one, which must not be ENDSEC. */
const cw_dxf_tag *cw_dxf_next(const cw_dxf_tag *entity);

/* The entity's first tag with this code, or NULL. */
const cw_dxf_tag *cw_dxf_find(const cw_dxf_tag *entity, int code);
cw_span cw_dxf_text(const cw_dxf_tag *entity, int code);
double cw_dxf_value(const cw_dxf_tag *tag);
double cw_dxf_number(const cw_dxf_tag *entity, int code, double otherwise);
bool cw_dxf_flag(const cw_dxf_tag *entity, int bit); /* of code 70 */

/* x from `code` and y from `code` + 10; 0 for what is missing. */
cw_complex cw_dxf_point(const cw_dxf_tag *entity, int code);

/* Where the coordinates of a block, or of an entity seen from below, lie in the drawing. */
typedef struct {
    cw_affine map;
    double z_scale, z_shift;
} cw_dxf_frame;

/* The frame of an entity that is given in its own plane. A tilted plane is refused. */
cw_status cw_dxf_own_frame(const cw_dxf_tag *entity, cw_dxf_frame outer, cw_dxf_frame *frame,
                           cw_error *err);

/* The steps to which numbers were rounded when the file was written; 0 where they look exact. */
typedef struct {
    double length, degrees, radians, ratio;
} cw_dxf_rounding;

cw_dxf_rounding cw_dxf_find_rounding(const cw_dxf_drawing *drawing);

/* Starts as {0}. */
typedef struct {
    cw_piece_list pieces;
    cw_dxf_rounding rounding; /* set by the caller */
    cw_extent extent;
    bool all_sampled; /* set by the caller: every straight piece is a sample of a curve */
} cw_dxf_outline;

/* Adds what any entity but INSERT draws. Messages have no file or line. */
cw_status cw_dxf_add_entity(const cw_dxf_tag *entity, cw_dxf_frame frame, cw_dxf_outline *outline,
                            cw_error *err);

/* Whether the entity is text, a dimension or the like, or part of the entity before it. */
bool cw_dxf_has_no_outline(const cw_dxf_tag *entity);

#endif
