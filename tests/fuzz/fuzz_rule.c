#include "fuzz.h"

#include "io/rule_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cw_files *files = fuzz_files("input", data, size);
    cw_panel_rule rule = {0};
    cw_error err;
    fuzz_check_refusal(cw_rule_file_read(files, "input", &rule, &err), "input", &err);
    cw_panel_rule_release(&rule);
    cw_files_free(files);
    return 0;
}
