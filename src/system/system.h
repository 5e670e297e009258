/* The sparse matrix A of the equations A x = 0: all that schemes and solvers share.
 *
 * A site is a node of X or a spline. It owns `width` equations, numbered site * width + k, and
 * they have one pattern. A has a column for each unknown. Nearby unknowns touch the same sites, so
 * the columns are grouped into dense blocks, which are stored or else computed on demand. */
#ifndef MFQ_SYSTEM_SYSTEM_H
#define MFQ_SYSTEM_SYSTEM_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

/* One site of one block. */
typedef struct mfq_entry {
    int32_t site;
    int32_t local; /* what the block's source calls it; -1 - n for the n-th site of dense rows */
} mfq_entry;

typedef struct mfq_block {
    int columns;
    const int64_t *unknown; /* of each column */
    int sites;
    const mfq_entry *entry;
} mfq_block;

/* Computes the rows of the given entries of a block, in row-major order. */
typedef void (*mfq_fill)(const void *source, int64_t index, mfq_block block, double *values);

/* Further equations that reach the first `length` unknowns. They are the last sites. */
typedef struct mfq_dense_rows {
    int64_t sites, length;
    double *rows;
    double *slack; /* of each: a squared residual that costs as much as a unit change of x */
    bool are_firm; /* and so take no part of the ridge that the others share */
} mfq_dense_rows;

typedef struct mfq_team mfq_team;

typedef struct mfq_system {
    int dim, width;
    int64_t sites, unknowns, blocks;

    int64_t *column_start; /* of each block in `unknown`, and their end */
    int64_t *unknown;
    int64_t *entry_start; /* of each block in `entry`, and their end */
    mfq_entry *entry;
    double *centre;             /* of each block; it steers the ordering */
    int max_sites, max_columns; /* in any block */

    /* Either stored values, block by block, or a source that the system owns. */
    double *values;
    int64_t *value_start;
    mfq_fill fill;
    void *source;

    mfq_dense_rows dense;
    double *rhs; /* if not NULL, the equations are A x = rhs, and there are no dense rows */
    /* The scheme's own error: an equation of this share of the usual squared norm is lost in it. */
    double softness;

    /* If not NULL, column u of A is multiplied by gain[u]. The system does not own it. */
    const double *gain;

    mfq_team *team; /* if not NULL, other processes hold the rest of the blocks; see team.h */
} mfq_system;

void mfq_system_destroy(mfq_system *system);

static inline int64_t mfq_system_equations(const mfq_system *system)
{
    return system->sites * system->width;
}

static inline bool mfq_system_is_firm(const mfq_system *system, int64_t equation)
{
    return system->dense.are_firm &&
           equation >= (system->sites - system->dense.sites) * system->width;
}

static inline mfq_block mfq_system_block(const mfq_system *system, int64_t index)
{
    const int64_t *column = system->column_start + index;
    const int64_t *entry = system->entry_start + index;
    return (mfq_block){(int)(column[1] - column[0]), system->unknown + column[0],
                       (int)(entry[1] - entry[0]), system->entry + entry[0]};
}

/* The doubles that the largest block needs. */
static inline int64_t mfq_system_block_size(const mfq_system *system)
{
    return (int64_t)system->max_sites * system->width * system->max_columns;
}

/* The rows of a block from its entry `first` on, in row-major order. They may be put in `room`. */
const double *mfq_system_values(const mfq_system *system, int64_t index, int first, double *room);

/* Sets max_sites and max_columns, once the blocks are there. */
void mfq_system_measure(mfq_system *system);

/* Appends `count` equations on the first `length` unknowns, given in row-major order. Once only. */
mfq_status mfq_system_add_rows(mfq_system *system, int64_t count, int64_t length,
                               const double *rows, const double *slack);

/* Gives site s the number rank[s], and sorts each block's entries by it. The sites of dense rows
 * must stay last. */
mfq_status mfq_system_renumber(mfq_system *system, const int32_t *rank);

/* The memory that the system holds. */
double mfq_system_bytes(const mfq_system *system);

#endif
