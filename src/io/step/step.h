/* The solid of a STEP file as a shape, with its exact faces. It serves one thread at a time. */
#ifndef MFQ_IO_STEP_STEP_H
#define MFQ_IO_STEP_STEP_H

#include <mfquad/shapes.h>

#include <stddef.h>

/* The shape is in millimetres. `unit` gets the name of the file's own, or "". */
mfq_status mfq_read_step(const char *path, mfq_shape **out, size_t size, char *unit);

#endif
