/* The blocks of BSP: tensor-product splines at the nodes of one knot cell, computed on demand. */
#ifndef MFQ_SCHEME_BSP_BLOCKS_H
#define MFQ_SCHEME_BSP_BLOCKS_H

#include "scheme/bsp/knots.h"

enum {
    MFQ_BSP_MAX_COLUMNS = 96,
    MFQ_BSP_OFFSET_BITS = 4 /* an entry's `local` packs its spline's place in the cell, by axis */
};

static inline int mfq_bsp_offset(int32_t local, int axis)
{
    return (local >> axis * MFQ_BSP_OFFSET_BITS) % (1 << MFQ_BSP_OFFSET_BITS);
}

/* An mfq_fill whose source is an mfq_knots. */
void mfq_bsp_fill(const void *knots, int64_t index, mfq_block block, double *values);

#endif
