/* Meshless finite differences. */
#ifndef MFQ_SCHEME_MFD_MFD_H
#define MFQ_SCHEME_MFD_MFD_H

#include "scheme/scheme.h"

mfq_scheme mfq_scheme_mfd;

#endif
