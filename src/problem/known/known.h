/* A domain whose boundary rule is known in advance. That fixes the scale of every piece, so all
 * are solved together. */
#ifndef MFQ_PROBLEM_KNOWN_KNOWN_H
#define MFQ_PROBLEM_KNOWN_KNOWN_H

#include "problem/problem.h"

extern const mfq_problem mfq_known_problem;

#endif
