/* Tensor-product B-splines. */
#ifndef MFQ_SCHEME_BSP_BSP_H
#define MFQ_SCHEME_BSP_BSP_H

#include "scheme/scheme.h"

mfq_scheme mfq_scheme_bsp;

#endif
