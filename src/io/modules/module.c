#include "io/modules/module.h"

#include "base/fail.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *file, *symbol, *library, *package, *option, *otherwise;
} modules[] = {[MFQ_STEP_MODULE] = {"mfquad_step", "mfq_brep_module", "OpenCASCADE",
                                    "libocct-data-exchange-dev", "STEP", "export the part as STL"},
               [MFQ_VTK_MODULE] = {"mfquad_vtk", "mfq_reader_module", "VTK", "libvtk9-dev", "VTK",
                                   "save the data as .vtu"},
               [MFQ_XDMF_MODULE] = {"mfquad_xdmf", "mfq_reader_module", "Xdmf", "libxdmf-dev",
                                    "XDMF", "save the data as .vtu"}};

/* It lies beside the program in a build folder, and at a fixed way from it once both are installed.
 * Where a program cannot ask for its own path, it is where it was meant to be installed. */
mfq_status mfq_open_module(mfq_module module, const char *format, const void **calls)
{
    char own[PATH_MAX] = "", path[2 * PATH_MAX];
    char *slash = readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? strrchr(own, '/') : NULL;
    if (slash)
        *slash = '\0';
    const char *folder = slash ? own : MFQ_PROGRAM_FOLDER, *file = modules[module].file;
    snprintf(path, sizeof path, "%s/%s" MFQ_MODULE_ENDING, folder, file);
    if (access(path, F_OK) != 0)
        snprintf(path, sizeof path, "%s/" MFQ_WAY_TO_MODULES "/%s" MFQ_MODULE_ENDING, folder, file);
    if (access(path, F_OK) != 0)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "this program was built without %s, which reads %s; install %s and build "
                        "with -DMFQ_WITH_%s=ON, or %s",
                        modules[module].library, format, modules[module].package,
                        modules[module].option, modules[module].otherwise);
    void *opened = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    *calls = opened ? dlsym(opened, modules[module].symbol) : NULL;
    return *calls ? MFQ_OK
                  : mfq_fail(MFQ_UNSUPPORTED,
                             "the module that reads %s cannot be loaded (%.500s); install %s",
                             format, dlerror(), modules[module].library);
}
