/* One public call: what it was given, and the report that it builds up. */
#ifndef MFQ_RULE_CALL_H
#define MFQ_RULE_CALL_H

#include "base/job.h"
#include "base/space.h"
#include "local/peers.h"
#include "nodes/nodes.h"
#include "survey/surface/outline.h"
#include "system/team.h"

/* A boundary rule that is known in advance: the user's, or that of a shape's facets. */
typedef struct mfq_known_rule {
    const mfq_nodes *nodes;      /* or NULL if its points are the call's own Z */
    const double *weights;       /* or NULL if there is none */
    const mfq_polyhedron *solid; /* if it is made of facets */
} mfq_known_rule;

typedef struct mfq_call {
    const mfq_nodes *nodes;
    const double *tangents;         /* of unit length, if Y is the rim of a surface */
    double rim_length;              /* then, if given */
    const mfq_found_rim *found_rim; /* if Y was not given, but found */
    mfq_known_rule known;
    mfq_options options;   /* of this release's size, and valid */
    mfq_variants variants; /* likewise, and all zero if there are none */
    int rules;             /* the rule and its companions */
    mfq_team *team;        /* or NULL */
    mfq_peers *peers;      /* likewise */
    mfq_job job;
    mfq_report report;
} mfq_call;

/* Adds a sentence to the report, unless it has a warning of this kind already. */
void mfq_warn(mfq_report *report, mfq_warning kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
