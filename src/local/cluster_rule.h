/* The rule of one cluster: the least change of its elements' guess that gives it their moments. */
#ifndef MFQ_LOCAL_CLUSTER_RULE_H
#define MFQ_LOCAL_CLUSTER_RULE_H

#include "local/clusters.h"
#include "local/element_sums.h"
#include "local/lines.h"

/* What all clusters of a complex share. */
typedef struct mfq_cluster_plan {
    const mfq_element_sums *sums;
    const mfq_lines *lines;
    const mfq_clusters *clusters;
    mfq_monomials list;
    int degree;         /* at most the list's */
    int room;           /* for the nodes of one cluster's rule */
    double wave_number; /* of the integrand that the self-check stands for */
    bool has_noise;

    const double *size; /* of each node: a weight's freedom, and the most that it may change */
    const int32_t *substitute; /* of each node: the one that takes its weight; or NULL for itself */

    /* If not NULL, these changes of the weights stand for the guess, and the moments are zero. Each
     * node's is made up for by its home cluster. */
    const double *lift;
    const int32_t *home;
} mfq_cluster_plan;

/* The noise is a null rule that errs about as much as the cluster's rule, but at random. The doubt
 * is one for the errors that neighbouring clusters share. */
typedef struct mfq_cluster_term {
    int32_t node;
    double weight, noise, doubt;
} mfq_cluster_term;

typedef struct mfq_cluster_result {
    mfq_cluster_term *term;
    int terms, equations;
    int degree;   /* up to which all moments are met */
    double error; /* to expect for a smooth integrand of the size 1 */
} mfq_cluster_result;

/* One thread's room. */
typedef struct mfq_cluster_room mfq_cluster_room;
size_t mfq_cluster_room_bytes(const mfq_cluster_plan *plan);
mfq_cluster_room *mfq_cluster_room_in(const mfq_cluster_plan *plan, void *memory);

/* Writes at most plan->room terms. */
mfq_cluster_result mfq_cluster_rule(mfq_cluster_room *room, int64_t cluster,
                                    mfq_cluster_term *term);

#endif
