/* What every public weight call does around the driver: options in, threads set, report out. */
#ifndef MFQ_API_CALL_H
#define MFQ_API_CALL_H

#include "problem/driver.h"

enum { MFQ_MOST_COMPANIONS = 64 };

/* What tells the calls apart. */
typedef struct mfq_errand {
    const mfq_problem *problem; /* or NULL for a domain, of the kind that the variants ask for */
    mfq_method method;          /* if the call names one */
    int companions;
    bool is_on_mesh, is_flat; /* the rule is that of the nodes' mesh, and for its facets */
    bool is_by_hats;          /* or not at all; for a closed surface */
    const double *tangents;   /* see mfq_call */
    double rim_length;
    const mfq_found_rim *found_rim;
    const char *mended; /* a warning in place of the nodes' own, or NULL */
    const char *strays; /* a warning, "" or NULL */
    const mfq_polyhedron *solid;
    mfq_team *team;   /* all of whose processes give the same nodes and ask for the same rule */
    mfq_peers *peers; /* who have the other cells of the mesh */
    const struct mfq_block_of_boxes *block; /* this process's part of a rule by hats */
} mfq_errand;

mfq_status mfq_run(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                   mfq_outputs out);

int mfq_choose_threads(const mfq_nodes *nodes, const mfq_options *options);

/* Checks both, and copies the options to a struct of this release's size. */
mfq_status mfq_read_options(const mfq_options *given, const mfq_report *report,
                            mfq_options *options);

/* Each returns its refusal, if there is one. */
mfq_status mfq_check_nodes(const mfq_nodes *nodes);
mfq_status mfq_check_companions(int count);
mfq_status mfq_refuse_variants(void);

#endif
