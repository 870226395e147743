#include "geometry/model_corners.h"

#include "geometry/piece.h"

#define STRAIGHT 1e-4 /* radians from one element to the next */
/* A model with more joints in one outline was itself made from samples of a curve. */
#define MOST_DRAWN_JOINTS 100

typedef struct {
    double turn;
    bool between_entities;
} mesh_node;

/* At the start of segment `index`, counted round the chain. */
static mesh_node node_at(const cw_piece_list *chain, bool closed, size_t index) {
    index %= chain->count;
    if (index == 0 && !closed)
        return (mesh_node){0};
    const cw_piece *before = chain->pieces[index ? index - 1 : chain->count - 1];
    const cw_piece *after = chain->pieces[index];
    const int64_t first = before->source.entity, second = after->source.entity;
    return (mesh_node){cw_turn(cw_piece_velocity(before, 1), cw_piece_velocity(after, 0)),
                       first && second && first != second};
}

static double turn_within_entity(mesh_node node) {
    return node.between_entities ? 0 : node.turn;
}

/* Leaving a straight side along its tangent, a curve turns half as much as at its next node. Where
 * both sides are curved, the points alone must tell. */
static bool is_corner(const cw_piece_list *chain, bool closed, size_t index) {
    const mesh_node node = node_at(chain, closed, index);
    if (!node.between_entities)
        return false;
    const double before = turn_within_entity(node_at(chain, closed, index + chain->count - 1));
    const double after = turn_within_entity(node_at(chain, closed, index + 1));
    return fmin(fabs(before), fabs(after)) <= STRAIGHT &&
           fabs(node.turn - (before + after) / 2) > fabs(before + after) + CW_SLIGHT_KINK;
}

void cw_find_model_corners(const cw_piece_list *chain, bool closed, bool *corners) {
    size_t joints = 0;
    for (size_t i = 0; i < chain->count; i++)
        joints += node_at(chain, closed, i).between_entities;
    for (size_t i = 0; i < chain->count && joints > 0 && joints <= MOST_DRAWN_JOINTS; i++)
        corners[i] = is_corner(chain, closed, i);
}
