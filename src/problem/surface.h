/* A surface alone, closed or with a rim: v from Stokes' theorem, shell by shell. */
#ifndef MFQ_PROBLEM_SURFACE_H
#define MFQ_PROBLEM_SURFACE_H

#include "problem/problem.h"

extern const mfq_problem mfq_surface_problem;

#endif
