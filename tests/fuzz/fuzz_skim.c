/* The quick pass over large files. Blank lines in front make the input one, and move it across the
 * edge of a chunk. */
#include "fuzz.h"

#include "io/geometry_readers.h"
#include "io/number_table.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PADDING = (1 << 20) + 64 };

static void write_padded(int descriptor, const uint8_t *data, size_t size) {
    static char padding[PADDING];
    for (size_t i = padding[0] ? PADDING : 0; i < PADDING; i++)
        padding[i] = i % 4096 == 4095 || i + 200 >= PADDING ? '\n' : ' ';
    const size_t before = size % 3 ? PADDING - size % 191 : 0;
    if (write(descriptor, padding, before) < 0 || write(descriptor, data, size) < 0 ||
        write(descriptor, padding, PADDING - before) < 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const cw_skim_fn skims[] = {cw_gmsh_skim, cw_gmsh_skim, cw_dxf_skim,
                                       cw_number_table_skim};
    const int descriptor = memfd_create("input", 0);
    write_padded(descriptor, data, size);
    char name[32];
    snprintf(name, sizeof name, "/proc/self/fd/%d", descriptor);
    cw_files *files;
    cw_error err;
    if (cw_files_create("config", &files, NULL) != CW_OK)
        abort();
    fuzz_check_refusal(cw_skim(files, name, CW_MAX_FILE_BYTES, skims[size % 4], &err), name, &err);
    cw_files_free(files);
    close(descriptor);
    return 0;
}
