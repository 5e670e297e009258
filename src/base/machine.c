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

double mfq_cores_in_groups(const char *root)
{
    (void)root;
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

/* Where one of the two versions of Linux's control groups keeps a limit. */
typedef struct controller {
    const char *line, *mount;
    double (*left_in)(const char *folder);
} controller;

/* The least that the process's group, or any above it, leaves. */
static double least_left(const char *root, int count, const controller *all)
{
    char groups[TEXT_SIZE];
    read_start(root, "proc/self/cgroup", groups);
    double least = INFINITY;
    for (const controller *c = all; c < all + count; c++) {
        const char *line = strstr(groups, c->line), *own = line ? line + strlen(c->line) : "";
        char folder[PATH_SIZE];
        snprintf(folder, sizeof folder, "%s%s%.*s", root, c->mount, (int)strcspn(own, "\n"), own);
        const char *top = folder + strlen(root) + strlen(c->mount);
        for (char *end = strchr(folder, '\0'); end && end >= top; end = strrchr(folder, '/')) {
            *end = '\0';
            least = fmin(least, c->left_in(folder));
        }
    }
    return fmax(least, 0);
}

/* Cached files do not count as used. */
static double bytes_in_second(const char *folder)
{
    return number_in(folder, "memory.max", "\n", INFINITY) -
           number_in(folder, "memory.stat", "\nanon ", 0);
}

static double bytes_in_first(const char *folder)
{
    return number_in(folder, "memory.limit_in_bytes", "\n", INFINITY) -
           number_in(folder, "memory.stat", "\ntotal_rss ", 0);
}

double mfq_free_in_groups(const char *root)
{
    static const controller all[] = {{"\n0::", "/sys/fs/cgroup", bytes_in_second},
                                     {":memory:", "/sys/fs/cgroup/memory", bytes_in_first}};
    return least_left(root, 2, all);
}

static double cores_in_second(const char *folder)
{
    const double quota = number_in(folder, "cpu.max", "\n", INFINITY);
    return isinf(quota) ? quota : quota / number_in(folder, "cpu.max", " ", 1);
}

static double cores_in_first(const char *folder)
{
    const double quota = number_in(folder, "cpu.cfs_quota_us", "\n", INFINITY);
    return isinf(quota) ? quota : quota / number_in(folder, "cpu.cfs_period_us", "\n", 1);
}

double mfq_cores_in_groups(const char *root)
{
    static const controller all[] = {{"\n0::", "/sys/fs/cgroup", cores_in_second},
                                     {":cpu,cpuacct:", "/sys/fs/cgroup/cpu", cores_in_first},
                                     {":cpu:", "/sys/fs/cgroup/cpu", cores_in_first}};
    return least_left(root, 3, all);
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
