#include "base/sized.h"

#include <string.h>

enum { LARGEST_STRUCT = 1 << 16 }; /* more is uninitialised memory, not a later release */

static size_t size_of(const void *sized)
{
    return *(const size_t *)sized;
}

mfq_status mfq_check_bytes(const char *name, const char *initialiser, size_t least,
                           const void *given)
{
    if (!given || (least <= size_of(given) && size_of(given) <= LARGEST_STRUCT))
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT, "%s.size is %zu; start from %s", name, size_of(given),
                    initialiser);
}

mfq_status mfq_copy_known_fields(const void *given, void *own)
{
    for (size_t i = size_of(own); given && i < size_of(given); i++)
        if (((const unsigned char *)given)[i])
            return mfq_fail(MFQ_UNSUPPORTED,
                            "an option is set that libmfquad %s does not have; link a newer one",
                            mfq_version());
    if (given)
        mfq_copy_fields(given, own);
    return MFQ_OK;
}

void mfq_copy_fields(const void *from, void *to)
{
    const size_t size = size_of(to);
    memcpy(to, from, size < size_of(from) ? size : size_of(from));
    *(size_t *)to = size;
}
