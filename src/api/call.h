/* The one way of all weight calls: options in, threads set, a route chosen, report out. */
#ifndef MFQ_API_CALL_H
#define MFQ_API_CALL_H

#include "api/options.h"
#include "problem/outputs.h"

#include <mfquad/shapes.h>
#include <mfquad/surface.h>

typedef enum mfq_subject {
    MFQ_FOR_ANY, /* a domain if there is a Y, and else a closed surface; or whatever a mesh is */
    MFQ_FOR_DOMAIN,
    MFQ_FOR_SURFACE,
    MFQ_FOR_OPEN_SURFACE,
    MFQ_FOR_SCAN
} mfq_subject;

/* What tells the calls apart. */
typedef struct mfq_errand {
    mfq_subject subject;
    mfq_method method; /* if the call names one */
    int companions;
    const mfq_shape *shape; /* on which the nodes lie, or NULL */
    const mfq_rim *rim;     /* of an open surface, or NULL */
    mfq_team *team;   /* all of whose processes give the same nodes and ask for the same rule */
    mfq_peers *peers; /* who have the other cells of the mesh */
    const struct mfq_block_of_boxes *block; /* this process's part of a rule by hats */
} mfq_errand;

mfq_status mfq_run(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                   mfq_outputs out);

#endif
