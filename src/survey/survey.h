/* All that is found out about a node set before any equation is set up. */
#ifndef MFQ_SURVEY_SURVEY_H
#define MFQ_SURVEY_SURVEY_H

#include "nodes/cloud.h"

/* The cloud with its spacing, creases, gaps and shells. Fails if the nodes are too few to bound a
 * domain, or lie in a plane. */
mfq_status mfq_survey(const mfq_nodes *nodes, mfq_cloud **out);

#endif
