#include "api/options.h"

#include "base/sized.h"
#include "scheme/scheme.h"

enum { MOST_THREADS = 1024 };

static mfq_status check_range(const char *name, int value, int least, int most)
{
    if (value == 0 || (least <= value && value <= most))
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "the %s is %d; it must be from %d to %d, or 0 to leave the choice open", name,
                    value, least, most);
}

static mfq_status check_amount(const char *name, double value)
{
    if (value >= 0 && isfinite(value))
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT, "the %s is %g; it must be positive, or 0 if not given",
                    name, value);
}

mfq_status mfq_read_options(const mfq_options *given, const mfq_report *report,
                            mfq_options *options)
{
    *options = (mfq_options)MFQ_OPTIONS_INIT;
    mfq_status status = mfq_check_size("report", MFQ_REPORT, report);
    if (!status)
        status = mfq_copy_in("options", MFQ_OPTIONS, given, options);
    if (status)
        return status;
    const bool invalid =
        check_range("order", options->order, MFQ_MIN_ORDER, MFQ_MAX_ORDER) ||
        check_range("method", (int)options->method, MFQ_METHOD_MFD, MFQ_METHOD_CELLS) ||
        check_range("solver", (int)options->solver, MFQ_SOLVER_QR, MFQ_SOLVER_CHOLESKY) ||
        check_range("number of threads", options->threads, 1, MOST_THREADS) ||
        check_amount("boundary measure", options->boundary_measure) ||
        check_amount("volume", options->volume) ||
        check_amount("memory limit", (double)options->memory_limit);
    return invalid ? MFQ_INVALID_ARGUMENT : MFQ_OK;
}

mfq_status mfq_check_companions(int count)
{
    if (1 <= count && count <= MFQ_MOST_COMPANIONS)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT, "the number of companions is %d; it must be from 1 to %d",
                    count, MFQ_MOST_COMPANIONS);
}

mfq_status mfq_refuse_variants(void)
{
    return mfq_fail(MFQ_UNSUPPORTED, "this call has no variants; leave options.variants NULL");
}
