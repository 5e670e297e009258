/* The names of the status codes, and each thread's last message. */
#include "base/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define TEXT(x) #x
#define EXPANDED_TEXT(x) TEXT(x)
#define NAMED(code) [code] = #code

static _Thread_local char last_message[MFQ_MESSAGE_SIZE];

void mfq_set_message(const char *format, ...)
{
    char message[MFQ_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(last_message, message, strlen(message) + 1);
}

const char *mfq_last_error(void)
{
    return last_message;
}

const char *mfq_status_name(mfq_status status)
{
    static const char *const names[] = {
        NAMED(MFQ_OK),
        NAMED(MFQ_INVALID_ARGUMENT),
        NAMED(MFQ_OUT_OF_MEMORY),
        NAMED(MFQ_MEMORY_LIMIT),
        NAMED(MFQ_CANCELLED),
        NAMED(MFQ_UNSUPPORTED),
        NAMED(MFQ_INVALID_NODES),
        NAMED(MFQ_TOO_FEW_NODES),
        NAMED(MFQ_FLAT_NODES),
        NAMED(MFQ_INWARD_NORMALS),
        NAMED(MFQ_OPEN_BOUNDARY),
        NAMED(MFQ_NODES_OUTSIDE),
        NAMED(MFQ_VOID),
        NAMED(MFQ_WRONG_MEASURE),
        NAMED(MFQ_NO_RULE),
        NAMED(MFQ_SOLVER_FAILED),
        NAMED(MFQ_INVALID_SHAPE),
        NAMED(MFQ_FILE_ERROR),
        NAMED(MFQ_NOT_CONVERGED),
    };
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown status";
}

const char *mfq_version(void)
{
    return EXPANDED_TEXT(MFQ_VERSION_MAJOR) "." EXPANDED_TEXT(MFQ_VERSION_MINOR) "." EXPANDED_TEXT(
        MFQ_VERSION_PATCH);
}
