/* Finds and opens the module that holds OpenCASCADE. */
#ifndef MFQ_IO_STEP_MODULE_H
#define MFQ_IO_STEP_MODULE_H

#include "io/step/brep.h"

mfq_status mfq_open_brep_module(const mfq_brep_calls **calls);

#endif
