/* Seeded mutations of valid files. `PROGRAM ROUNDS SEED` runs longer; build with MFQ_SANITIZE to
 * see faults of memory. */
#ifndef MFQ_TESTS_CLI_MUTATIONS_H
#define MFQ_TESTS_CLI_MUTATIONS_H

#include "support/testing.h"

#include "base/memory.h"
#include "base/random.h"
#include "io/bytes.h"

enum { MAX_SIZE = 4096, MAX_MUTATIONS = 4 };

typedef struct sample {
    size_t size;
    char data[MAX_SIZE];
} sample;

/* clang-format off */
#define SAMPLE(text) {sizeof(text) - 1, text}
/* clang-format on */

typedef struct corpus {
    const sample *samples;
    size_t sample_count;
    const char *const *tokens;
    size_t token_count;
} corpus;

static long rounds = 20000;
static mfq_random random_state = {1};

static inline size_t below(size_t bound)
{
    return mfq_random_bits(&random_state) % bound;
}

/* Replaces a stretch by a token, a random byte, a piece of a sample, or nothing. */
static inline void mutate(const corpus *all, sample *text)
{
    const sample *donor = all->samples + below(all->sample_count);
    const char byte = (char)below(256), *token = all->tokens[below(all->token_count)];
    const size_t from = below(donor->size), kind = below(4);
    const char *const pieces[] = {token, &byte, donor->data + from, ""};
    const size_t lengths[] = {strlen(token), 1, below(donor->size - from + 1), 0};

    const size_t at = below(text->size + 1), rest = text->size - at;
    const size_t removed = below(below(8) == 0 || rest < 2 ? rest + 1 : 2);
    memmove(text->data + at + lengths[kind], text->data + at + removed, rest - removed);
    memcpy(text->data + at, pieces[kind], lengths[kind]);
    text->size += lengths[kind] - removed;
    text->data[text->size] = '\0';
}

static inline sample mutant_of(const corpus *all)
{
    sample text = all->samples[below(all->sample_count)];
    for (size_t left = 1 + below(MAX_MUTATIONS); left > 0; left--)
        mutate(all, &text);
    return text;
}

static inline mfq_bytes bytes_of(const char *text, size_t size)
{
    return (mfq_bytes){mfq_copy(text, (int64_t)size + 1, 1), (int64_t)size, (int64_t)size + 1};
}

static inline void read_arguments(int argc, char **argv)
{
    if (argc == 3) {
        rounds = strtol(argv[1], NULL, 10);
        random_state.state = strtoull(argv[2], NULL, 10);
    }
}

#endif
