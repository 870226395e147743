#include "fuzz.h"

#include "io/material_table.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cw_files *files = fuzz_files("input", data, size);
    cw_material_table *table;
    cw_error err;
    fuzz_check_refusal(cw_material_table_read(files, "input", size % 2 ? "um" : NULL, &table, &err),
                       "input", &err);
    for (int nanometres = 310; table && nanometres < 700; nanometres += 100) {
        cw_complex index;
        if (cw_material_table_index(table, 1e-9 * nanometres, 3e17 / nanometres, &index, &err) ==
                CW_OK &&
            !(creal(index) >= 0.0 && cimag(index) >= 0.0))
            abort();
    }
    cw_material_table_free(table);
    cw_files_free(files);
    return 0;
}
