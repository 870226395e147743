#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_geometry("input.dxf", "part", data, size);
    return 0;
}
