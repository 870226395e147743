#include "io/wire_config.h"

#include "base/memory.h"
#include "io/rule_config.h"
#include "io/wire_parts.h"

#include <stdio.h>
#include <string.h>

/* Origins below this are lines of a deck, which cannot have more lines than bytes. */
#define FIRST_NODE (2 * CW_NEC_MAX_BYTES)

static const char *const SETTINGS[] = {
    "problem", "deck",       "frequency",   "wavelength", "tolerance", "reference_impedance",
    "pattern", "quadrature", "interpolate", "incident",   "output",    NULL};
static const char *const SHAPE_KEYS[] = {"wires",     "lines",        "ground",
                                         "direction", "conductivity", NULL};

/* Every deck has a GW card, and no config has such a line. */
static bool has_wire_card(const cw_text *text) {
    for (cw_line line = {0}; cw_text_next_line(text, &line);) {
        const cw_span card = line.span;
        if (card.length > 2 && cw_span_is((cw_span){card.start, 2}, "GW") &&
            strchr(" \t,0123456789", card.start[2]) && !memchr(card.start, ':', card.length))
            return true;
    }
    return false;
}

bool cw_wire_is_deck(const char *path) {
    if (cw_has_extension(path, ".nec"))
        return true;
    if (cw_has_extension(path, ".yaml") || cw_has_extension(path, ".yml") ||
        cw_has_extension(path, ".json"))
        return false;
    cw_files *files = NULL;
    cw_text text;
    bool found = false;
    /* A file that cannot be read is reported when it is loaded as a config. */
    if (cw_files_create(path, &files, NULL) == CW_OK &&
        cw_text_load(files, cw_files_config_name(files), CW_NEC_MAX_BYTES, &text, NULL) == CW_OK) {
        found = has_wire_card(&text);
        cw_text_release(&text);
    }
    cw_files_free(files);
    return found;
}

/* The name as a quoted YAML string, in a config of one line. */
static char *deck_config_text(const char *name) {
    static const char head[] = "{problem: wire, deck: \"", tail[] = "\"}\n";
    char *text = CW_NEW(char, sizeof head + 4 * strlen(name) + sizeof tail);
    if (!text)
        return NULL;
    char *at = stpcpy(text, head);
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (*c < ' ' || *c == '"' || *c == '\\' || *c == 0x7f)
            at += snprintf(at, 5, "\\x%02x", *c);
        else
            *at++ = (char)*c;
    memcpy(at, tail, sizeof tail);
    return text;
}

static bool is_ascii(const char *name) {
    while (*name && !(*name & 0x80))
        name++;
    return !*name;
}

/* A config must be UTF-8 and a file's name need not be, so `files` gets the deck by such a name. */
static cw_status add_deck(const char *path, cw_files *files, char **config, cw_error *err) {
    const char *name = cw_files_config_name(files);
    cw_files *disk = NULL;
    const cw_file *deck = NULL;
    cw_text decoded = {0};
    CW_TRY(cw_files_create(path, &disk, err));
    cw_status status = cw_files_read(disk, name, CW_NEC_MAX_BYTES, &deck, err);
    if (status == CW_OK && !is_ascii(name))
        status = cw_text_decode(&(cw_file){name, path, name, strlen(name)}, &decoded, err);
    name = decoded.data ? decoded.data : name;
    if (status == CW_OK)
        status = cw_files_add(files, name, deck->bytes, deck->size, err);
    if (status == CW_OK && !(*config = deck_config_text(name)))
        status = cw_fail_memory(err);
    cw_text_release(&decoded);
    cw_files_free(disk);
    return status;
}

cw_status cw_wire_deck_tree(const char *path, cw_tree **tree, cw_error *err) {
    cw_files *files = NULL;
    char *text = NULL;
    *tree = NULL;
    CW_TRY(cw_files_create(path, &files, err));
    cw_status status = add_deck(path, files, &text, err);
    if (status == CW_OK)
        status = cw_tree_parse_with(text, path, files, tree, err);
    else
        cw_files_free(files);
    free(text);
    return status;
}

cw_status cw_wire_config_origin(cw_wire_config *config, const cw_node *node, size_t *origin,
                                cw_error *err) {
    if (!cw_reserve(&config->nodes.items, &config->nodes.capacity, config->nodes.count + 1,
                    sizeof(const cw_node *)))
        return cw_fail_memory(err);
    *origin = FIRST_NODE + config->nodes.count;
    config->nodes.items[config->nodes.count++] = node;
    return CW_OK;
}

static void locate(const cw_wire_config *config, size_t origin, cw_error *err) {
    if (origin >= FIRST_NODE)
        cw_node_locate(config->nodes.items[origin - FIRST_NODE], err);
    else if (origin > 0)
        cw_error_prefix(err, "%s:%zu: ", config->deck_path, origin);
    else
        cw_node_locate(config->root, err);
}

static cw_status read_deck(cw_wire_config *config, const cw_node *node, cw_error *err) {
    for (const char *const *key = SHAPE_KEYS; *key; key++)
        if (cw_node_get(config->root, *key))
            return cw_node_fail(cw_node_get(config->root, *key), err,
                                "`%s` cannot go with a deck, which describes the whole antenna; "
                                "change the deck instead",
                                *key);
    const char *name = NULL;
    cw_text text;
    CW_TRY(cw_node_path(node, &name, err));
    CW_TRY(cw_text_load(cw_node_files(node), name, CW_NEC_MAX_BYTES, &text, err));
    config->deck_path = text.path;
    const cw_status status = cw_nec_read(&text, &config->antenna, &config->notes, err);
    cw_text_release(&text);
    return status;
}

static cw_status read_shape(cw_wire_config *config, cw_error *err) {
    static const char *const grounds[] = {"none", "perfect", NULL};
    const cw_node *deck = cw_node_get(config->root, "deck");
    int ground = 0;
    if (deck)
        return read_deck(config, deck, err);
    CW_TRY(cw_node_choice(cw_node_get(config->root, "ground"), grounds, &ground, err));
    config->antenna.ground = ground;
    return cw_wire_parts_read(config, err);
}

static void replace_numbers(cw_wire_numbers *numbers, cw_series series) {
    free(numbers->items);
    *numbers = (cw_wire_numbers){series.values, series.count, series.count};
}

static cw_status read_frequencies(cw_wire_config *config, cw_error *err) {
    static const char *const keys[] = {"frequency", "wavelength", NULL};
    const cw_node *node = NULL;
    int is_wavelength = 0;
    CW_TRY(cw_node_one_of(config->root, keys, &node, &is_wavelength, err));
    if (!node && config->deck_path)
        return CW_OK;
    if (!node)
        return cw_node_require(config->root, "frequency", "frequency: 145 MHz", &node, err);
    cw_series series = {0};
    CW_TRY(cw_node_positive_series(node, is_wavelength ? CW_LENGTH : CW_FREQUENCY,
                                   CW_WIRE_MAX_FREQUENCIES, &series, err));
    for (size_t i = 0; is_wavelength && i < series.count; i++)
        series.values[i] = CW_WIRE_LIGHT_SPEED / series.values[i];
    replace_numbers(&config->antenna.frequencies, series);
    return cw_wire_config_origin(config, node, &config->antenna.frequency_origin, err);
}

static cw_status read_angles(const cw_node *node, cw_wire_numbers *angles, cw_error *err) {
    cw_series series = {0};
    CW_TRY(cw_node_series(node, CW_ANGLE, CW_WIRE_MAX_FREQUENCIES, &series, err));
    if (node)
        replace_numbers(angles, series);
    return CW_OK;
}

static cw_status read_pattern(cw_antenna *antenna, const cw_node *node, cw_error *err) {
    static const char *const keys[] = {"theta", "phi", NULL};
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    CW_TRY(read_angles(cw_node_get(node, "theta"), &antenna->theta, err));
    return read_angles(cw_node_get(node, "phi"), &antenna->phi, err);
}

/* Every theta with every phi, theta running fastest. */
static cw_status add_waves(cw_wire_config *config, const cw_node *node,
                           const cw_wire_numbers *theta, const cw_wire_numbers *phi,
                           cw_error *err) {
    cw_wire_wave wave = {0};
    CW_TRY(cw_node_number(cw_node_get(node, "polarization"), CW_ANGLE, &wave.polarization, err));
    CW_TRY(cw_wire_config_origin(config, node, &wave.origin, err));
    config->antenna.waves.count = 0;
    for (size_t j = 0; j < cw_max_size(phi->count, 1); j++)
        for (size_t i = 0; i < cw_max_size(theta->count, 1); i++) {
            wave.theta = theta->count ? theta->items[i] : 90.0;
            wave.phi = phi->count ? phi->items[j] : 0.0;
            const cw_status status = cw_antenna_append_wave(&config->antenna, &wave, err);
            if (status == CW_ERR_INPUT)
                cw_node_locate(node, err);
            CW_TRY(status);
        }
    return CW_OK;
}

static cw_status read_incident(cw_wire_config *config, const cw_node *node, cw_error *err) {
    static const char *const keys[] = {"theta", "phi", "polarization", "bistatic", NULL};
    cw_wire_numbers theta = {0}, phi = {0};
    if (!node)
        return CW_OK;
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    config->antenna.bistatic = false;
    CW_TRY(cw_node_flag(cw_node_get(node, "bistatic"), &config->antenna.bistatic, err));
    cw_status status = read_angles(cw_node_get(node, "theta"), &theta, err);
    if (status == CW_OK)
        status = read_angles(cw_node_get(node, "phi"), &phi, err);
    if (status == CW_OK)
        status = add_waves(config, node, &theta, &phi, err);
    free(theta.items);
    free(phi.items);
    return status;
}

static cw_status read_output(cw_wire_config *config, const cw_node *node, cw_error *err) {
    static const char *const keys[] = {"complex", NULL}, *const layouts[] = {"h5py", "octave",
                                                                             NULL};
    int layout = 0;
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    CW_TRY(cw_node_choice(cw_node_get(node, "complex"), layouts, &layout, err));
    config->octave_complex = layout;
    return CW_OK;
}

static cw_status read_settings(cw_wire_config *config, cw_error *err) {
    cw_antenna *antenna = &config->antenna;
    const cw_node *root = config->root, *tolerance = cw_node_get(root, "tolerance");
    const cw_node *reference = cw_node_get(root, "reference_impedance");
    bool interpolate = true;
    CW_TRY(cw_node_positive(tolerance, CW_PLAIN, &antenna->tolerance, err));
    CW_TRY(cw_wire_config_origin(config, tolerance ? tolerance : root, &antenna->tolerance_origin,
                                 err));
    CW_TRY(cw_node_ohms(reference, &antenna->reference_impedance, err));
    CW_TRY(cw_wire_config_origin(config, reference ? reference : root, &antenna->reference_origin,
                                 err));
    CW_TRY(cw_node_flag(cw_node_get(root, "interpolate"), &interpolate, err));
    antenna->solve_every_frequency = !interpolate;
    CW_TRY(cw_rule_config_read(cw_node_get(root, "quadrature"), &antenna->owned_rule, err));
    antenna->rule = antenna->owned_rule.choice;
    CW_TRY(read_frequencies(config, err));
    CW_TRY(read_pattern(antenna, cw_node_get(root, "pattern"), err));
    CW_TRY(read_incident(config, cw_node_get(root, "incident"), err));
    return read_output(config, cw_node_get(root, "output"), err);
}

cw_status cw_wire_config_note_warnings(cw_wire_config *config, const cw_wire_warning *warnings,
                                       size_t count, cw_error *err) {
    for (size_t i = 0; i < count; i++) {
        cw_error note;
        cw_error_set(&note, "warning: %s", warnings[i].text);
        locate(config, warnings[i].origin, &note);
        CW_TRY(cw_wire_notes_append(&config->notes, &note, err));
    }
    return CW_OK;
}

static cw_status build_structure(cw_wire_config *config, cw_error *err) {
    const cw_wire_structure *s = &config->structure;
    size_t origin = 0;
    const cw_status status =
        cw_wire_structure_create(&config->antenna, &config->structure, &origin, err);
    if (status == CW_ERR_INPUT)
        locate(config, origin, err);
    CW_TRY(status);
    return cw_wire_config_note_warnings(config, s->warnings, s->warning_count, err);
}

cw_status cw_wire_config_read(const cw_node *root, cw_wire_config *config, cw_error *err) {
    *config = (cw_wire_config){.antenna = cw_antenna_empty(), .root = root};
    CW_TRY(cw_node_check_keys(root, SETTINGS, SHAPE_KEYS, err));
    CW_TRY(read_shape(config, err));
    CW_TRY(read_settings(config, err));
    return build_structure(config, err);
}

void cw_wire_config_release(cw_wire_config *config) {
    cw_wire_structure_release(&config->structure);
    cw_antenna_release(&config->antenna);
    free(config->notes.items);
    free(config->nodes.items);
    *config = (cw_wire_config){0};
}
