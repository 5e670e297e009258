/* Finds and opens the modules that hold large libraries, so that the program starts without them.
 */
#ifndef MFQ_IO_MODULES_MODULE_H
#define MFQ_IO_MODULES_MODULE_H

#include <mfquad/status.h>

typedef enum mfq_module { MFQ_STEP_MODULE, MFQ_VTK_MODULE, MFQ_XDMF_MODULE } mfq_module;

/* Gives the module's table of calls. `format` says in a failure what was to be read. */
mfq_status mfq_open_module(mfq_module module, const char *format, const void **calls);

#endif
