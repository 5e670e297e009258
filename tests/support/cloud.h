/* A node set that tests may edit freely, and the weights computed for one. */
#ifndef MFQ_TESTS_CLOUD_H
#define MFQ_TESTS_CLOUD_H

#include <mfquad/mfquad.h>

#include "base/random.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An empty cloud is `(cloud){.dim = dim}`. */
typedef struct cloud {
    int dim;
    int64_t ny, nz;
    double *y, *z, *normals;
    int64_t y_capacity, z_capacity;
} cloud;

typedef struct rule {
    double *w, *v;
    mfq_report report;
} rule;

/* calloc that aborts on failure. */
void *must_allocate(int64_t count, size_t size) __attribute__((returns_nonnull));

cloud cloud_copy(const cloud *nodes);
void cloud_free(cloud *nodes);

/* These append. The arguments may point into the cloud itself. */
void cloud_add_y(cloud *nodes, const double *point);
void cloud_add_z(cloud *nodes, const double *point, const double *normal);
void cloud_add_boundary(cloud *nodes, const double *point, const double *normal); /* Y and Z */

/* These keep the order of the other nodes. */
void cloud_remove_y(cloud *nodes, int64_t index);
void cloud_remove_z(cloud *nodes, int64_t index);
void cloud_remove_ball(cloud *nodes, const double *centre, double radius); /* from Y and Z */
void cloud_make_open(cloud *nodes);                                        /* takes Z out of Y */

/* Puts Z, and Y from index `first_y` on, in a random order. */
void cloud_shuffle_y(cloud *nodes, int64_t first_y, mfq_random *random);
void cloud_shuffle_z(cloud *nodes, mfq_random *random);

/* Maps each node x to scale * x + shift. `shift` may be NULL. */
void cloud_transform(cloud *nodes, double scale, const double *shift);

/* mfq_weights(), or the call of one method. */
typedef mfq_status (*weights_function)(const mfq_nodes *nodes, const mfq_options *options,
                                       double *w, double *v, mfq_report *report);

/* The whole call, from mfq_nodes_create() on. After a failure `out` holds nothing to free. */
mfq_status cloud_weights(const cloud *nodes, weights_function function, const mfq_options *options,
                         rule *out);

rule rule_for(const cloud *nodes); /* all weights zero */
void rule_free(rule *weights);

#endif
