#include "fuzz.h"

#include "io/nec.h"
#include "wire/structure.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cw_files *files = fuzz_files("input.nec", data, size);
    cw_text text;
    cw_antenna antenna = cw_antenna_empty();
    cw_wire_notes notes = {0};
    cw_error err;
    cw_status status = cw_text_load(files, "input.nec", CW_NEC_MAX_BYTES, &text, &err);
    if (status == CW_OK)
        status = cw_nec_read(&text, &antenna, &notes, &err);
    fuzz_check_refusal(status, "input.nec", &err);
    if (status == CW_OK) {
        cw_wire_structure structure = {0};
        size_t origin;
        cw_wire_structure_create(&antenna, &structure, &origin, &err);
        cw_wire_structure_release(&structure);
    }
    free(notes.items);
    cw_antenna_release(&antenna);
    cw_text_release(&text);
    cw_files_free(files);
    return 0;
}
