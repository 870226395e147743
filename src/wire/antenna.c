#include "wire/antenna.h"

#include "base/memory.h"
#include "wire/vector.h"

#include <stdio.h>

#define APPEND(list, item, limit, plural)                                                          \
    do {                                                                                           \
        if ((list).count >= (limit))                                                               \
            return cw_fail(err, CW_ERR_INPUT, "more than %d %s; that is the limit", limit,         \
                           plural);                                                                \
        if (!CW_RESERVE((list).items, (list).capacity, (list).count + 1))                          \
            return cw_fail_memory(err);                                                            \
        (list).items[(list).count++] = (item);                                                     \
    } while (0)

cw_antenna cw_antenna_empty(void) {
    return (cw_antenna){
        .tolerance = 1e-6, .reference_impedance = 50.0, .rule = cw_self_rule_default()};
}

void cw_antenna_release(cw_antenna *antenna) {
    free(antenna->wires.items);
    free(antenna->feeds.items);
    free(antenna->loads.items);
    free(antenna->lines.items);
    free(antenna->metals.items);
    free(antenna->waves.items);
    free(antenna->frequencies.items);
    free(antenna->theta.items);
    free(antenna->phi.items);
    cw_panel_rule_release(&antenna->owned_rule);
    *antenna = cw_antenna_empty();
}

cw_status cw_antenna_append_wire(cw_antenna *antenna, const cw_wire *wire, cw_error *err) {
    cw_wire named = *wire;
    if (!named.name[0])
        snprintf(named.name, sizeof named.name, "wire %zu", antenna->wires.count + 1);
    APPEND(antenna->wires, named, CW_WIRE_MAX_WIRES, "wires");
    return CW_OK;
}

cw_status cw_antenna_append_feed(cw_antenna *antenna, const cw_wire_feed *feed, cw_error *err) {
    APPEND(antenna->feeds, *feed, CW_WIRE_MAX_PARTS, "feeds");
    return CW_OK;
}

cw_status cw_antenna_append_load(cw_antenna *antenna, const cw_wire_load *load, cw_error *err) {
    APPEND(antenna->loads, *load, CW_WIRE_MAX_PARTS, "loads");
    return CW_OK;
}

cw_status cw_antenna_append_line(cw_antenna *antenna, const cw_wire_line *line, cw_error *err) {
    APPEND(antenna->lines, *line, CW_WIRE_MAX_PARTS, "transmission lines");
    return CW_OK;
}

cw_status cw_antenna_append_metal(cw_antenna *antenna, const cw_wire_metal *metal, cw_error *err) {
    APPEND(antenna->metals, *metal, CW_WIRE_MAX_PARTS, "lossy conductors");
    return CW_OK;
}

cw_status cw_antenna_append_wave(cw_antenna *antenna, const cw_wire_wave *wave, cw_error *err) {
    APPEND(antenna->waves, *wave, CW_WIRE_MAX_WAVES, "incident waves");
    return CW_OK;
}

cw_status cw_wire_numbers_append(cw_wire_numbers *numbers, double value, cw_error *err) {
    APPEND(*numbers, value, CW_WIRE_MAX_FREQUENCIES, "frequencies or angles");
    return CW_OK;
}

double cw_wire_length(const cw_wire *wire) {
    return cw_vector_norm(cw_vector_between(wire->start, wire->end));
}
