#include "rule/call.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mfq_warn(mfq_report *report, mfq_warning kind, const char *format, ...)
{
    char *text = report->warning_text;
    const size_t used = strlen(text);
    const bool repeated = report->warnings & kind;
    report->warnings |= kind;
    if (repeated || used + 2 > MFQ_WARNING_TEXT_SIZE)
        return;

    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, MFQ_WARNING_TEXT_SIZE - used - 1, format, arguments);
    va_end(arguments);
    memcpy(text + strlen(text), "\n", 2);
}
