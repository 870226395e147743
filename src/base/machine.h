/* What the machine offers this process. */
#ifndef CW_BASE_MACHINE_H
#define CW_BASE_MACHINE_H

#include <stdlib.h>

/* Bytes that may still be allocated and used: the least that the system, the process's control
 * groups and its resource limits allow. */
size_t cw_available_memory(void);

/* The same for each of `processes` equal processes on this machine. */
size_t cw_available_memory_each(size_t processes);

/* What the system and the control groups allow, as told by the proc and sys folders in `root`. */
size_t cw_memory_told_under(const char *root);

/* For large arrays: not zeroed, aligned, on huge pages where possible. Release with free(). */
void *cw_allocate_large(size_t count, size_t size);

#endif
