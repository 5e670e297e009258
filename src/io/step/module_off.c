#include "io/step/module.h"

#include "base/fail.h"

mfq_status mfq_open_brep_module(const mfq_brep_calls **calls)
{
    (void)calls;
    return mfq_fail(MFQ_UNSUPPORTED,
                    "this program was built without OpenCASCADE, which reads STEP files; install "
                    "libocct-data-exchange-dev and build with -DMFQ_WITH_STEP=ON, or export the "
                    "part as STL");
}
