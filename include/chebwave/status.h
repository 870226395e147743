/* How every chebwave call reports success or failure. */
#ifndef CHEBWAVE_STATUS_H
#define CHEBWAVE_STATUS_H

#ifdef __cplusplus
extern "C" {
#endif

#define CW_API __attribute__((visibility("default")))

/* The numbers are fixed; later releases may add more. */
typedef enum {
    CW_OK = 0,
    CW_ERR_INPUT = 1,       /* the caller's input is wrong or past a stated limit */
    CW_ERR_MEMORY = 2,      /* an allocation failed */
    CW_ERR_IO = 3,          /* a file could not be written */
    CW_ERR_NUMERIC = 4,     /* a numerical step broke down; there is no result */
    CW_ERR_INTERRUPTED = 5, /* the progress callback asked to stop */
    CW_INACCURATE = 6       /* there is a result, but it misses the tolerance */
} cw_status;

/* Filled in when a call does not return CW_OK. Every call accepts NULL in its place. */
typedef struct {
    char message[1024];
} cw_error;

/* Told of long work: `fraction` of `stage` is done. Return non-zero to stop. */
typedef int (*cw_progress_fn)(void *context, const char *stage, double fraction);

/* The library's version, such as "1.2.3". */
CW_API const char *cw_version(void);

#ifdef __cplusplus
}
#endif
#endif
