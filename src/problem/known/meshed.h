/* The vertices of a mesh, with the rule of its curved facets as a known boundary rule.
 *
 * Such a rule reaches across a crack or a narrow slot, where a simulation's fields jump. So there
 * the facets only give the measures, and the nodes are a domain like any other. */
#ifndef MFQ_PROBLEM_KNOWN_MESHED_H
#define MFQ_PROBLEM_KNOWN_MESHED_H

#include "problem/problem.h"

extern const mfq_problem mfq_meshed_problem;

#endif
