/* The one driver of every weight call. */
#ifndef MFQ_PROBLEM_DRIVER_H
#define MFQ_PROBLEM_DRIVER_H

#include "problem/outputs.h"
#include "problem/problem.h"

mfq_status mfq_solve_problem(mfq_call *call, const mfq_problem *problem, mfq_outputs out);

#endif
