#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_geometry("input.dat", NULL, data, size);
    return 0;
}
