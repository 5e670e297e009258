/* The version, status codes and messages. */
#ifndef MFQUAD_STATUS_H
#define MFQUAD_STATUS_H

#define MFQ_VERSION_MAJOR 0
#define MFQ_VERSION_MINOR 2
#define MFQ_VERSION_PATCH 0

#if defined(__GNUC__)
#define MFQ_API __attribute__((visibility("default")))
#else
#define MFQ_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* What a call returns. Later releases may add codes; a number never changes its meaning. */
typedef enum mfq_status {
    MFQ_OK = 0,
    MFQ_INVALID_ARGUMENT = 1, /* a null pointer, or a count or an option out of range */
    MFQ_OUT_OF_MEMORY = 2,    /* an allocation failed */
    MFQ_MEMORY_LIMIT = 3,     /* the job would not fit, and was refused before it was tried */
    MFQ_CANCELLED = 4,        /* the progress callback asked to stop */
    MFQ_UNSUPPORTED = 5,      /* this build, or this combination of options, cannot do it */
    MFQ_INVALID_NODES = 6,    /* a coordinate or a normal is not finite, or a normal is zero */
    MFQ_TOO_FEW_NODES = 7,    /* too few nodes for the order */
    MFQ_FLAT_NODES = 8,       /* the nodes lie in a plane or on a line */
    MFQ_INWARD_NORMALS = 9,   /* normals point into the domain */
    MFQ_OPEN_BOUNDARY = 10,   /* a stretch of the boundary has no nodes */
    MFQ_NODES_OUTSIDE = 11,   /* interior nodes lie outside the boundary */
    MFQ_VOID = 12,            /* a large part of the domain has no nodes */
    MFQ_WRONG_MEASURE = 13,   /* a given volume or boundary measure contradicts the nodes */
    MFQ_NO_RULE = 14,         /* no weights passed the checks */
    MFQ_SOLVER_FAILED = 15,   /* the sparse solver reported an error */
    MFQ_INVALID_SHAPE = 16,   /* a level set, curve, polygon or mesh bounds no domain */
    MFQ_FILE_ERROR = 17,      /* a file cannot be read, or is malformed */
    MFQ_NOT_CONVERGED = 18    /* a tolerance was not reached; the best result is still written */
} mfq_status;

/* The name of a code, such as "MFQ_TOO_FEW_NODES". Never NULL. */
MFQ_API const char *mfq_status_name(mfq_status status);

/* This thread's last failure, in a sentence; "" if there was none. The text is valid until the
 * thread's next call of the library.
 *
 * Here and in warnings, "interior node N" is the node y[N] and "boundary node N" the node z[N],
 * counted from 0. */
MFQ_API const char *mfq_last_error(void);

/* The version of the library that is running, as "major.minor.patch". */
MFQ_API const char *mfq_version(void);

#ifdef __cplusplus
}
#endif

#endif
