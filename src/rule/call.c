#include "rule/call.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mfq_warn(mfq_call *call, mfq_warning kind, const char *format, ...)
{
    char *text = call->report.warning_text;
    const size_t used = strlen(text);
    const bool repeated = call->report.warnings & kind;
    call->report.warnings |= kind;
    if (repeated || used + 2 > MFQ_WARNING_TEXT_SIZE)
        return;

    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, MFQ_WARNING_TEXT_SIZE - used - 1, format, arguments);
    va_end(arguments);
    memcpy(text + strlen(text), "\n", 2);
}
