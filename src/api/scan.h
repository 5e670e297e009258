/* What a scan needs before it is a surface like any other: its strays set aside, and a rim. */
#ifndef MFQ_API_SCAN_H
#define MFQ_API_SCAN_H

#include "nodes/nodes.h"
#include "survey/surface/outline.h"

/* Starts zeroed. mfq_scan_free() must follow, after a failure too. */
typedef struct mfq_scan {
    /* Z with each stray moved onto its host, so that all nodes keep their numbers. */
    mfq_nodes nodes;
    int64_t *host;
    char strays[MFQ_NOTE_SIZE]; /* a warning, or "" */
    mfq_found_rim rim;
} mfq_scan;

mfq_status mfq_scan_create(const mfq_nodes *nodes, bool finds_rim, mfq_scan *scan);
void mfq_scan_free(mfq_scan *scan);

/* Gives the weights of the strays in `count` rules back to their hosts. `v` may be NULL. */
void mfq_clear_strays(const mfq_scan *scan, int count, double *v);

#endif
