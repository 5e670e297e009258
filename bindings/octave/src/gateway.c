/* The entry point, and the ways out of it. */
#include "gateway.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* -> version */
static void run_version(struct call *call, const mxArray **in)
{
    (void)in;
    call->results[0] = mxCreateString(mfq_version());
}

static const struct {
    const char *name;
    int arguments;
    void (*run)(struct call *call, const mxArray **in);
} commands[] = {
    {"weights", 6, run_weights},
    {"open_surface", 7, run_open_surface},
    {"scan", 4, run_scan},
    {"integrate", 3, run_integrate},
    {"shape", 1, run_shape},
    {"nodes", 3, run_nodes},
    {"normals", 3, run_normals},
    {"singular_weights", 10, run_singular_weights},
    {"locate_error", 5, run_locate_error},
    {"integrate_shape", 4, run_integrate_shape},
    {"cut_boxes", 7, run_cut_boxes},
    {"mesh_nodes", 1, run_mesh_nodes},
    {"mesh_weights", 4, run_mesh_weights},
    {"add_boundary", 4, run_add_boundary},
    {"faults", 3, run_faults},
    {"orient_normals", 4, run_orient_normals},
    {"contains", 2, run_contains},
    {"builtin_names", 0, run_builtin_names},
    {"version", 0, run_version},
};

static void release(struct call *call)
{
    mfq_nodes_destroy(call->nodes);
    mfq_nodes_destroy(call->boundary_nodes);
    mfq_shape_destroy(call->shape);
    mfq_cut_rules_destroy(call->cut_rules);
}

static _Noreturn void fail(struct call *call, mfq_status status, const char *message)
{
    char identifier[64];
    snprintf(identifier, sizeof identifier, "mfquad:%s", mfq_status_name(status));
    release(call);
    mexErrMsgIdAndTxt(identifier, "%s", message);
    abort();
}

void refuse(struct call *call, const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fail(call, MFQ_INVALID_ARGUMENT, message);
}

void check(struct call *call, mfq_status status)
{
    if (call->interrupt) {
        release(call);
        resume_interrupt(call->interrupt);
    }
    if (call->failure) {
        release(call);
        mexCallMATLAB(0, NULL, 1, &call->failure, "rethrow");
        abort();
    }
    if (status)
        fail(call, status, mfq_last_error());
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[])
{
    /* Unloading the library would take OpenMP's code from under its waiting threads. */
    if (!mexIsLocked())
        mexLock();
    struct call call = {0};
    const char *name = nrhs > 0 ? read_text(&call, "the command", prhs[0]) : "";
    for (size_t k = 0; k < sizeof commands / sizeof *commands; k++) {
        if (strcmp(name, commands[k].name) != 0 || nrhs != 1 + commands[k].arguments)
            continue;
        commands[k].run(&call, prhs + 1);
        release(&call);
        for (int i = 0; i < MOST_RESULTS && (i < nlhs || i == 0); i++)
            plhs[i] = call.results[i];
        return;
    }
    refuse(&call, "there is no command '%s' with %d arguments", name, nrhs - 1);
}
