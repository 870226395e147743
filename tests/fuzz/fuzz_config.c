#include "fuzz.h"

#include "io/scattering_config.h"
#include "io/text.h"
#include "io/wire_config.h"

static void read_either_problem(const cw_tree *tree) {
    cw_error err;
    cw_scattering_config scattering = {0};
    cw_scattering_config_read(tree, &scattering, &err);
    cw_scattering_config_release(&scattering);
    cw_wire_config wire = {0};
    cw_wire_config_read(cw_tree_root(tree), &wire, &err);
    cw_wire_config_release(&wire);
}

/* A first line "#KEY=VALUE" also serves as an argument of --set. */
static void set_from_first_line(cw_tree *tree, const char *text) {
    if (text[0] != '#')
        return;
    char *assignment = fuzz_string((const uint8_t *)text + 1, strcspn(text + 1, "\n"));
    cw_error err;
    if (cw_tree_set(tree, assignment, &err) == CW_OK)
        cw_tree_text(tree, &text, &err);
    free(assignment);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cw_files *files = fuzz_files("config", data, size);
    cw_text text;
    cw_tree *tree = NULL;
    cw_error err;
    if (cw_text_load(files, "config", CW_MAX_FILE_BYTES, &text, &err) != CW_OK) {
        cw_files_free(files);
        return 0;
    }
    fuzz_check_refusal(cw_tree_parse_with(text.data, "config", files, &tree, &err), "config", &err);
    if (tree) {
        set_from_first_line(tree, text.data);
        read_either_problem(tree);
    }
    cw_tree_free(tree);
    cw_text_release(&text);
    return 0;
}
