#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_geometry("input.msh", size % 2 ? "rim" : "7", data, size);
    return 0;
}
