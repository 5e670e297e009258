/* The arguments that the public calls share. */
#ifndef MFQ_API_OPTIONS_H
#define MFQ_API_OPTIONS_H

#include <mfquad/weights.h>

enum { MFQ_MOST_COMPANIONS = 64 };

/* Checks both, and copies the options to a struct of this release's size. */
mfq_status mfq_read_options(const mfq_options *given, const mfq_report *report,
                            mfq_options *options);

/* Each returns its refusal, if there is one. */
mfq_status mfq_check_companions(int count);
mfq_status mfq_refuse_variants(void);

#endif
