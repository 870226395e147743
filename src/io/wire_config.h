/* A config with `problem: wire`, or a NEC deck, as an antenna that is ready to solve. */
#ifndef CW_IO_WIRE_CONFIG_H
#define CW_IO_WIRE_CONFIG_H

#include "io/nec.h"
#include "io/tree.h"
#include "wire/structure.h"

/* It points into itself and into the tree: do not copy it, and keep the tree. */
typedef struct {
    cw_antenna antenna;
    cw_wire_structure structure;
    cw_wire_notes notes; /* and warnings */
    bool octave_complex;

    const cw_node *root;
    const char *deck_path;
    CW_WIRE_LIST(const cw_node *) nodes; /* that origins stand for */
} cw_wire_config;

/* Whether the name ends in .nec, in either case, or is not a config's and the file has a GW card.
 */
bool cw_wire_is_deck(const char *path);

/* The config {problem: wire, deck: NAME} for a deck, whose other keys can then be set. */
cw_status cw_wire_deck_tree(const char *path, cw_tree **tree, cw_error *err);

/* Release the config even after a failure. */
cw_status cw_wire_config_read(const cw_node *root, cw_wire_config *config, cw_error *err);
void cw_wire_config_release(cw_wire_config *config);

/* Adds them to the notes, each with its place. */
cw_status cw_wire_config_note_warnings(cw_wire_config *config, const cw_wire_warning *warnings,
                                       size_t count, cw_error *err);

/* The origin that stands for a node. */
cw_status cw_wire_config_origin(cw_wire_config *config, const cw_node *node, size_t *origin,
                                cw_error *err);

#endif
