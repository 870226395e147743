#include "io/wire_parts.h"

#include "base/number_text.h"

#include <string.h>

/* The factor for a unit such as pF or kohm, or 0 if `text` is not `unit` with a prefix. */
static double unit_factor(cw_span text, const char *unit) {
    static const struct {
        const char *prefix;
        double factor;
    } PREFIXES[] = {{"", 1.0},   {"f", 1e-15},     {"p", 1e-12},     {"n", 1e-9}, {"u", 1e-6},
                    {"m", 1e-3}, {"\u00b5", 1e-6}, {"\u03bc", 1e-6}, {"k", 1e3},  {"M", 1e6}};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++) {
        const size_t length = strlen(PREFIXES[i].prefix);
        if (length < text.length && memcmp(text.start, PREFIXES[i].prefix, length) == 0 &&
            cw_span_is((cw_span){text.start + length, text.length - length}, unit))
            return PREFIXES[i].factor;
    }
    return 0.0;
}

static cw_status read_with_unit(const cw_node *node, const char *const *units, double *value,
                                cw_error *err) {
    const char *text = "";
    double number = 0.0;
    CW_TRY(cw_node_text(node, &text, err));
    const size_t length = strlen(text), used = cw_scan_number(text, length, &number);
    for (const char *const *unit = units; used > 0 && *unit; unit++) {
        const double factor =
            unit_factor(cw_span_trim((cw_span){text + used, length - used}), *unit);
        if (factor > 0.0) {
            *value = number * factor;
            return CW_OK;
        }
    }
    if (!node || strchr(text, ',') || cw_parse_quantity(text, CW_PLAIN, &number))
        return cw_node_number(node, CW_PLAIN, value, err);
    return cw_node_fail(node, err,
                        "%s is `%.60s`; write a number, alone or followed by %s, which may have "
                        "the prefix f, p, n, u, m, k or M in just that case",
                        cw_node_key(node), text, units[0]);
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

cw_status cw_node_ohms(const cw_node *node, double *value, cw_error *err) {
    return read_with_unit(node, NAMES("ohm", "ohms", "\u03a9", "\u2126"), value, err);
}

typedef struct {
    cw_wire_config *config;
    cw_antenna *antenna;
    size_t wire;
} parts;

typedef cw_status (*item_fn)(parts *p, const cw_node *node, cw_error *err);

/* One map, or a list of them. */
static cw_status read_each(parts *p, const cw_node *node, item_fn read, cw_error *err) {
    if (!cw_node_is_list(node))
        return node ? read(p, node, err) : CW_OK;
    for (size_t i = 0; i < cw_node_count(node); i++)
        CW_TRY(read(p, cw_node_item(node, i), err));
    return CW_OK;
}

static cw_status located(const cw_node *node, cw_status status, cw_error *err) {
    if (status == CW_ERR_INPUT)
        cw_node_locate(node, err);
    return status;
}

static void match_width(const cw_wire_span *known, cw_wire_span *gap) {
    if (known->wire == gap->wire && fabs(known->at - gap->at) <= 1e-9 * known->width)
        gap->width = known->width;
}

/* With no `gap` key it is the gap that an earlier part has made at the same place. */
static cw_status read_gap(const parts *p, const cw_node *node, cw_wire_span *gap, cw_error *err) {
    const cw_antenna *antenna = p->antenna;
    *gap = (cw_wire_span){.wire = p->wire};
    CW_TRY(cw_node_number(cw_node_get(node, "at"), CW_LENGTH, &gap->at, err));
    for (size_t i = 0; i < antenna->feeds.count; i++)
        match_width(&antenna->feeds.items[i].gap, gap);
    for (size_t i = 0; i < antenna->loads.count; i++)
        match_width(&antenna->loads.items[i].gap, gap);
    for (size_t i = 0; i < 2 * antenna->lines.count; i++)
        match_width(&antenna->lines.items[i / 2].ends[i % 2], gap);
    const cw_node *width = cw_node_get(node, "gap");
    if (gap->width == 0.0)
        CW_TRY(cw_node_require(node, "gap", "gap: 10 mm", &width, err));
    return cw_node_positive(width, CW_LENGTH, &gap->width, err);
}

static cw_status read_feed(parts *p, const cw_node *node, cw_error *err) {
    cw_wire_feed feed = {.voltage = 1.0};
    double phase = 0.0;
    CW_TRY(cw_node_check_keys(node, NAMES("gap", "at", "voltage", "phase"), NULL, err));
    CW_TRY(read_gap(p, node, &feed.gap, err));
    CW_TRY(cw_node_complex(cw_node_get(node, "voltage"), &feed.voltage, err));
    CW_TRY(cw_node_number(cw_node_get(node, "phase"), CW_ANGLE, &phase, err));
    feed.voltage *= cexp(CMPLX(0.0, phase * M_PI / 180.0));
    CW_TRY(cw_wire_config_origin(p->config, node, &feed.origin, err));
    return located(node, cw_antenna_append_feed(p->antenna, &feed, err), err);
}

/* Since 0 stands for an absent element, it is refused where it would mean the opposite. */
static cw_status check_element(const cw_node *node, double value, bool zero_allowed,
                               cw_error *err) {
    if (node && (value < 0.0 || (value == 0.0 && !zero_allowed)))
        return cw_node_fail(node, err, "`%s` is %g; give a value above 0, or leave it out",
                            cw_node_key(node), value);
    return CW_OK;
}

static cw_status read_load(parts *p, const cw_node *node, cw_error *err) {
    cw_wire_load load = {0};
    CW_TRY(cw_node_check_keys(
        node,
        NAMES("gap", "at", "resistance", "inductance", "capacitance", "reactance", "parallel"),
        NULL, err));
    const cw_node *r = cw_node_get(node, "resistance"), *l = cw_node_get(node, "inductance");
    const cw_node *c = cw_node_get(node, "capacitance"), *x = cw_node_get(node, "reactance");
    if (!r && !l && !c && !x)
        return cw_node_fail(node, err,
                            "the load is empty; give a `resistance`, `inductance`, `capacitance` "
                            "or `reactance`");
    CW_TRY(read_gap(p, node, &load.gap, err));
    CW_TRY(cw_node_flag(cw_node_get(node, "parallel"), &load.parallel, err));
    if (x && load.parallel)
        return cw_node_fail(x, err, "a `reactance` is always in series; give it a load of its own");
    CW_TRY(cw_node_ohms(r, &load.resistance, err));
    CW_TRY(cw_node_ohms(x, &load.reactance, err));
    CW_TRY(read_with_unit(l, NAMES("H"), &load.inductance, err));
    CW_TRY(read_with_unit(c, NAMES("F"), &load.capacitance, err));
    CW_TRY(check_element(r, load.resistance, !load.parallel, err));
    CW_TRY(check_element(l, load.inductance, !load.parallel, err));
    CW_TRY(check_element(c, load.capacitance, load.parallel, err));
    CW_TRY(cw_wire_config_origin(p->config, node, &load.origin, err));
    return located(node, cw_antenna_append_load(p->antenna, &load, err), err);
}

/* A wire's own value for a key, or else the config's. */
static const cw_node *inherited(const parts *p, const cw_node *wire, const char *key) {
    const cw_node *own = cw_node_get(wire, key);
    return own ? own : cw_node_get(p->config->root, key);
}

static cw_status read_direction(const cw_node *node, cw_vector *direction, cw_error *err) {
    double parts_of[3] = {0};
    int axis = 2;
    if (cw_node_is_list(node)) {
        CW_TRY(cw_node_numbers(node, CW_PLAIN, 3, parts_of, err));
    } else {
        CW_TRY(cw_node_choice(node, NAMES("x", "y", "z"), &axis, err));
        parts_of[axis] = 1.0;
    }
    if (!isnormal(cw_vector_norm(cw_vector_of(parts_of))))
        return cw_node_fail(node, err,
                            "the direction has no usable length; give one like [1, 1, 0]");
    *direction = cw_vector_unit(cw_vector_of(parts_of));
    return CW_OK;
}

static cw_status read_ends(const parts *p, const cw_node *node, cw_wire *wire, cw_error *err) {
    const cw_node *value = NULL;
    if (cw_node_get(node, "start") || cw_node_get(node, "end")) {
        if (cw_node_get(node, "length") || cw_node_get(node, "center") ||
            cw_node_get(node, "direction"))
            return cw_node_fail(node, err,
                                "`start` and `end` place the wire; remove its `length`, `center` "
                                "and `direction`");
        CW_TRY(cw_node_require(node, "start", "start: [0, 0, 0]", &value, err));
        CW_TRY(cw_node_numbers(value, CW_LENGTH, 3, wire->start, err));
        CW_TRY(cw_node_require(node, "end", "end: [0, 0, 1]", &value, err));
        return cw_node_numbers(value, CW_LENGTH, 3, wire->end, err);
    }
    double length = 0.0, center[3] = {0};
    cw_vector direction;
    CW_TRY(cw_node_require(node, "length", "length: 0.5", &value, err));
    CW_TRY(cw_node_positive(value, CW_LENGTH, &length, err));
    CW_TRY(cw_node_numbers(cw_node_get(node, "center"), CW_LENGTH, 3, center, err));
    CW_TRY(read_direction(inherited(p, node, "direction"), &direction, err));
    cw_vector_store(cw_vector_step(cw_vector_of(center), -0.5 * length, direction), wire->start);
    cw_vector_store(cw_vector_step(cw_vector_of(center), 0.5 * length, direction), wire->end);
    return CW_OK;
}

static cw_status read_radius(const cw_node *node, double *radius, cw_error *err) {
    const cw_node *value = NULL;
    int which = 0;
    CW_TRY(cw_node_one_of(node, NAMES("radius", "diameter"), &value, &which, err));
    if (!value)
        return cw_node_require(node, "radius", "radius: 1 mm", &value, err);
    CW_TRY(cw_node_positive(value, CW_LENGTH, radius, err));
    *radius /= 1 + which;
    return CW_OK;
}

static cw_status read_metal(const parts *p, const cw_node *node, cw_error *err) {
    cw_wire_metal metal = {
        .span = {.wire = p->wire, .width = cw_wire_length(&p->antenna->wires.items[p->wire])}};
    if (!node)
        return CW_OK;
    CW_TRY(read_with_unit(node, NAMES("S/m"), &metal.conductivity, err));
    CW_TRY(cw_wire_config_origin(p->config, node, &metal.origin, err));
    return located(node, cw_antenna_append_metal(p->antenna, &metal, err), err);
}

static cw_status read_wire(parts *p, const cw_node *node, cw_error *err) {
    cw_wire wire = {0};
    CW_TRY(cw_node_check_keys(node,
                              NAMES("length", "center", "direction", "start", "end", "radius",
                                    "diameter", "conductivity", "feed", "load"),
                              NULL, err));
    CW_TRY(read_ends(p, node, &wire, err));
    CW_TRY(read_radius(node, &wire.radius, err));
    CW_TRY(cw_wire_config_origin(p->config, node, &wire.origin, err));
    p->wire = p->antenna->wires.count;
    CW_TRY(located(node, cw_antenna_append_wire(p->antenna, &wire, err), err));
    CW_TRY(read_metal(p, inherited(p, node, "conductivity"), err));
    CW_TRY(read_each(p, cw_node_get(node, "feed"), read_feed, err));
    return read_each(p, cw_node_get(node, "load"), read_load, err);
}

static cw_status read_line_end(parts *p, const cw_node *line, const char *key, cw_wire_span *gap,
                               cw_complex *shunt, cw_error *err) {
    const cw_node *node = NULL, *value = NULL;
    int wire = 0;
    CW_TRY(cw_node_require(
        line, key, *key == 'f' ? "from: {wire: 1, gap: 10 mm}" : "to: {wire: 2, gap: 10 mm}", &node,
        err));
    CW_TRY(cw_node_check_keys(node, NAMES("wire", "at", "gap", "admittance"), NULL, err));
    CW_TRY(cw_node_require(node, "wire", "wire: 1", &value, err));
    CW_TRY(cw_node_integer(value, 1, (int)p->antenna->wires.count, &wire, err));
    p->wire = (size_t)wire - 1;
    CW_TRY(read_gap(p, node, gap, err));
    return cw_node_complex(cw_node_get(node, "admittance"), shunt, err);
}

static cw_status read_line(parts *p, const cw_node *node, cw_error *err) {
    cw_wire_line line = {.velocity_factor = 1.0};
    const cw_node *impedance = NULL;
    CW_TRY(cw_node_check_keys(
        node, NAMES("from", "to", "impedance", "length", "velocity_factor", "crossed"), NULL, err));
    CW_TRY(read_line_end(p, node, "from", &line.ends[0], &line.shunt[0], err));
    CW_TRY(read_line_end(p, node, "to", &line.ends[1], &line.shunt[1], err));
    CW_TRY(cw_node_require(node, "impedance", "impedance: 300", &impedance, err));
    CW_TRY(cw_node_ohms(impedance, &line.impedance, err));
    CW_TRY(cw_node_positive(cw_node_get(node, "length"), CW_LENGTH, &line.length, err));
    CW_TRY(cw_node_positive(cw_node_get(node, "velocity_factor"), CW_PLAIN, &line.velocity_factor,
                            err));
    CW_TRY(cw_node_flag(cw_node_get(node, "crossed"), &line.crossed, err));
    CW_TRY(cw_wire_config_origin(p->config, node, &line.origin, err));
    return located(node, cw_antenna_append_line(p->antenna, &line, err), err);
}

cw_status cw_wire_parts_read(cw_wire_config *config, cw_error *err) {
    parts p = {config, &config->antenna, 0};
    const cw_node *wires = NULL;
    CW_TRY(cw_node_require(config->root, "wires",
                           "wires: [{length: 0.5, radius: 1 mm, feed: {gap: 10 mm}}]", &wires,
                           err));
    CW_TRY(read_each(&p, wires, read_wire, err));
    if (config->antenna.wires.count == 0)
        return cw_node_fail(wires, err, "`wires` is empty; give at least one");
    return read_each(&p, cw_node_get(config->root, "lines"), read_line, err);
}
