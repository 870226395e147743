#include "io/answer_record.h"

#include "base/memory.h"

#include <string.h>

typedef struct {
    size_t nodes, unknowns, kernel_evaluations, method, shortfall_bytes;
    double error_estimate, geometry, fill, solve, evaluate;
} record_head;

/* One walk over the arrays serves to measure, to pack and to unpack. */
typedef struct {
    enum { MEASURE, PACK, UNPACK } task;
    char *bytes;
    size_t offset;
} cursor;

static void visit(cursor *at, void *array_address, size_t size) {
    void *array;
    memcpy(&array, array_address, sizeof array);
    if (at->task == PACK && size)
        memcpy(at->bytes + at->offset, array, size);
    if (at->task == UNPACK) {
        array = size ? at->bytes + at->offset : NULL;
        memcpy(array_address, &array, sizeof array);
    }
    at->offset += size;
}

#define VISIT(array, count) visit(&at, &(array), (count) * sizeof *(array))

/* Returns the size of the whole. */
static size_t walk(cursor at, const cw_request *request, const record_head *head,
                   cw_answer_record *record) {
    cw_answer *answer = &record->answer;
    const size_t waves = request->wave_count;
    at.offset = sizeof *head;
    VISIT(answer->far_field, waves * request->angle_count);
    VISIT(answer->monostatic, request->monostatic_count);
    VISIT(answer->total, waves * request->point_count);
    VISIT(answer->scattered, waves * request->point_count);
    VISIT(answer->scattering, waves);
    VISIT(answer->extinction, waves);
    VISIT(answer->absorption, waves);
    VISIT(answer->surface.curve, head->nodes);
    VISIT(answer->surface.position, head->nodes);
    VISIT(answer->surface.normal, head->nodes);
    VISIT(answer->surface.weight, head->nodes);
    VISIT(answer->surface.value, waves * head->nodes);
    VISIT(answer->surface.derivative, waves * head->nodes);
    VISIT(record->shortfall, head->shortfall_bytes);
    return at.offset;
}

cw_status cw_answer_pack(const cw_request *request, const cw_answer_record *record, void **bytes,
                         size_t *size, cw_error *err) {
    cw_answer_record copy = *record;
    const cw_answer *answer = &record->answer;
    const record_head head = {.nodes = answer->surface.count,
                              .unknowns = answer->unknowns,
                              .kernel_evaluations = answer->kernel_evaluations,
                              .method = answer->method,
                              .shortfall_bytes = copy.shortfall ? strlen(copy.shortfall) + 1 : 0,
                              .error_estimate = answer->error_estimate,
                              .geometry = answer->seconds.geometry,
                              .fill = answer->seconds.fill,
                              .solve = answer->seconds.solve,
                              .evaluate = answer->seconds.evaluate};
    *size = walk((cursor){.task = MEASURE}, request, &head, &copy);
    if (!(*bytes = cw_allocate(*size, 1)))
        return cw_fail_memory(err);
    memcpy(*bytes, &head, sizeof head);
    walk((cursor){.task = PACK, .bytes = *bytes}, request, &head, &copy);
    return CW_OK;
}

cw_status cw_answer_unpack(const cw_request *request, void *bytes, size_t size,
                           cw_answer_record *record, cw_error *err) {
    record_head head = {0};
    memcpy(&head, bytes, cw_min_size(size, sizeof head));
    *record = (cw_answer_record){
        .answer = {.surface.count = head.nodes,
                   .error_estimate = head.error_estimate,
                   .unknowns = head.unknowns,
                   .kernel_evaluations = head.kernel_evaluations,
                   .method = (cw_method)head.method,
                   .seconds = {head.geometry, head.fill, head.solve, head.evaluate}}};
    if (head.nodes > size || head.shortfall_bytes > size || head.method > CW_METHOD_DISTRIBUTED ||
        walk((cursor){.task = MEASURE}, request, &head, record) != size ||
        (head.shortfall_bytes && ((const char *)bytes)[size - 1] != '\0'))
        return cw_fail(err, CW_ERR_IO, "a kept result does not fit this run; start afresh");
    walk((cursor){.task = UNPACK, .bytes = bytes}, request, &head, record);
    return CW_OK;
}
