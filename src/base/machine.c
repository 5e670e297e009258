#include "base/machine.h"

#include <math.h>

#ifdef _WIN32

double mfq_free_address_space(void)
{
    return INFINITY;
}

double mfq_free_in_machine(void)
{
    return INFINITY;
}

#else

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { TEXT_SIZE = 4096, PATH_SIZE = 1024 };

/* The start of a file, after a line end. It is empty if the file cannot be read. */
static void read_start(const char *folder, const char *name, char text[TEXT_SIZE])
{
    char path[2 * PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t size = file < 0 ? 0 : read(file, text + 1, TEXT_SIZE - 2);
    if (file >= 0)
        close(file);
    text[0] = '\n';
    text[size > 0 ? size + 1 : 0] = '\0';
}

/* The positive number that follows `label` in a file, or `otherwise`. */
static double number_in(const char *folder, const char *name, const char *label, double otherwise)
{
    char text[TEXT_SIZE];
    read_start(folder, name, text);
    const char *place = strstr(text, label);
    const long long number = place ? strtoll(place + strlen(label), NULL, 10) : 0;
    return number > 0 ? (double)number : otherwise;
}

/* The two versions of Linux's control groups. Cached files do not count as used. */
static const struct version {
    const char *line, *mount, *limit, *used;
} versions[] = {{"\n0::", "/sys/fs/cgroup", "memory.max", "\nanon "},
                {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "\ntotal_rss "}};

double mfq_free_in_groups(const char *root)
{
    char groups[TEXT_SIZE];
    read_start(root, "proc/self/cgroup", groups);
    double bytes = INFINITY;
    for (const struct version *v = versions; v < versions + 2; v++) {
        const char *line = strstr(groups, v->line), *own = line ? line + strlen(v->line) : "";
        char folder[PATH_SIZE];
        snprintf(folder, sizeof folder, "%s%s%.*s", root, v->mount, (int)strcspn(own, "\n"), own);
        const char *top = folder + strlen(root) + strlen(v->mount);
        for (char *end = strchr(folder, '\0'); end && end >= top; end = strrchr(folder, '/')) {
            *end = '\0';
            bytes = fmin(bytes, number_in(folder, v->limit, "\n", INFINITY) -
                                    number_in(folder, "memory.stat", v->used, 0));
        }
    }
    return fmax(bytes, 0);
}

double mfq_free_address_space(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    const double pages = number_in("/proc/self", "statm", "\n", 0);
    return fmax(0, (double)limit.rlim_cur - pages * (double)sysconf(_SC_PAGESIZE));
}

double mfq_free_in_machine(void)
{
    double bytes = 1024 * number_in("/proc", "meminfo", "MemAvailable:", INFINITY);
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        bytes = fmin(bytes, (double)pages * (double)sysconf(_SC_PAGESIZE));
    return fmin(bytes, mfq_free_in_groups(""));
}

#endif

double mfq_available_memory(void)
{
    return fmin(mfq_free_in_machine(), mfq_free_address_space());
}
