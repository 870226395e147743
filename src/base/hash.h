/* A quick hash, to notice damage and change. It is no defence against forgery. */
#ifndef CW_BASE_HASH_H
#define CW_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Continues `hash` over some bytes and their count. */
static inline uint64_t cw_hash(uint64_t hash, const void *bytes, size_t size) {
    const uint64_t odd = 0x9e3779b97f4a7c15u;
    hash = (hash + size + 1) * odd;
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < 8 ? size - at : 8);
        hash = (hash ^ word) * odd;
        hash ^= hash >> 32;
    }
    return hash;
}

#endif
