/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef MFQ_BASE_RANDOM_H
#define MFQ_BASE_RANDOM_H

#include <stdint.h>
#include <string.h>

typedef struct mfq_random {
    uint64_t state; /* starts as the seed */
} mfq_random;

static inline uint64_t mfq_random_bits(mfq_random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* Uniform in [0, 1). */
static inline double mfq_random_uniform(mfq_random *random)
{
    return (double)(mfq_random_bits(random) >> 11) * 0x1p-53;
}

/* A fingerprint that also covers these bytes, which may be NULL. */
static inline uint64_t mfq_mix_in(uint64_t print, const void *items, int64_t bytes)
{
    for (int64_t at = 0; at < bytes && items; at += 8) {
        uint64_t word = 0;
        if (bytes - at >= 8)
            memcpy(&word, (const char *)items + at, 8);
        else
            memcpy(&word, (const char *)items + at, (size_t)(bytes - at));
        print = (print ^ word ^ print >> 32) * 0x9e3779b97f4a7c15;
    }
    return print + (uint64_t)bytes;
}

#endif
