/* The options of a distributed call: checked on each rank, and compared between them. */
#ifndef MFQ_MPI_SETTINGS_H
#define MFQ_MPI_SETTINGS_H

#include "mpi/exchange/group.h"

#include <mfquad/mpi.h>

typedef struct mfq_settings {
    mfq_options options; /* for the serial code, which then decides alike on all ranks */
    const char *folder;  /* for the factor, or NULL */
} mfq_settings;

/* What all ranks must have alike, beside the options. */
typedef struct mfq_question {
    int dim, cell_dim, facets, companions;
} mfq_question;

/* All ranks must call it. Any of the pointers to the caller's structs may be NULL. */
mfq_status mfq_agree_on_settings(mfq_group *group, mfq_question question,
                                 const mfq_options *options, const mfq_mpi_options *mpi_options,
                                 const mfq_report *report, mfq_settings *settings);

#endif
