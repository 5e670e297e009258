#include "io/step/module.h"

#include "base/fail.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* It lies beside the program in a build folder, and at a fixed way from it once both are installed.
 * Where a program cannot ask for its own path, it is where it was meant to be installed. */
mfq_status mfq_open_brep_module(const mfq_brep_calls **calls)
{
    char folder[PATH_MAX] = "", path[2 * PATH_MAX];
    char *slash =
        readlink("/proc/self/exe", folder, sizeof folder - 1) > 0 ? strrchr(folder, '/') : NULL;
    if (slash)
        *slash = '\0';
    snprintf(path, sizeof path, "%s/" MFQ_STEP_MODULE, slash ? folder : MFQ_PROGRAM_FOLDER);
    if (access(path, F_OK) != 0)
        snprintf(path, sizeof path, "%s/" MFQ_WAY_TO_MODULES "/" MFQ_STEP_MODULE,
                 slash ? folder : MFQ_PROGRAM_FOLDER);
    void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    *calls = module ? dlsym(module, "mfq_brep_module") : NULL;
    if (*calls)
        return MFQ_OK;
    return mfq_fail(
        MFQ_UNSUPPORTED,
        "the module that reads STEP files cannot be loaded (%.500s); install it and OpenCASCADE",
        dlerror());
}
