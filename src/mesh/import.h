/* The caller's elements as a complex. Its nodes follow a space-filling curve, and its elements
 * their lowest nodes, so that neighbours lie together in memory whatever the order of the file. */
#ifndef MFQ_MESH_IMPORT_H
#define MFQ_MESH_IMPORT_H

#include "base/random.h"
#include "local/complex.h"
#include "mesh/source.h"

/* An element that stands several times is taken once, as Gmsh's older format has a copy for each
 * group that it is in. */
mfq_status mfq_import_elements(const mfq_source *source, const mfq_elements *types,
                               mfq_complex *complex);

/* Makes each node one with `same[node]`, which is the lowest of its set. Overwrites `same`. */
void mfq_weld_nodes(int64_t vertices, int64_t *same, mfq_complex *complex);

/* Sums of these tell sets of nodes apart, whatever their order. */
static inline uint64_t mfq_hash_of_node(int32_t node)
{
    return mfq_random_bits(&(mfq_random){(uint64_t)node});
}

#endif
