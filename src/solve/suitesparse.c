#include "solve/suitesparse.h"

#include "base/fail.h"

_Static_assert(sizeof(SuiteSparse_long) == sizeof(int64_t), "SuiteSparse's indices are int64_t");

void mfq_suitesparse_start(cholmod_common *common)
{
    cholmod_l_start(common);
    common->print = 0;
    common->useGPU = 0;
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_NATURAL;
    common->postorder = 0;
    common->supernodal = CHOLMOD_SUPERNODAL;
}

mfq_status mfq_suitesparse_failure(const cholmod_common *common, const char *doing)
{
    if (common->status == CHOLMOD_OUT_OF_MEMORY || common->status == CHOLMOD_TOO_LARGE)
        return mfq_out_of_memory(doing);
    return mfq_fail(MFQ_SOLVER_FAILED, "SuiteSparse failed with status %d while %s", common->status,
                    doing);
}
