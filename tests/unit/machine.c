/* The limits of control groups, read from a folder that stands for /proc and /sys. */
#include "base/machine.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct file {
    const char *name, *text; /* NULL text for a folder */
} file;

static double limit_with(double (*limit)(const char *), int count, const file *files)
{
    char root[] = "groups-XXXXXX", path[FILENAME_MAX];
    assert_non_null(mkdtemp(root));
    for (int i = 0; i < count; i++) {
        snprintf(path, sizeof path, "%s/%s", root, files[i].name);
        FILE *out = files[i].text ? fopen(path, "w") : NULL;
        assert_true(out ? fputs(files[i].text, out) >= 0 && fclose(out) == 0
                        : mkdir(path, S_IRWXU) == 0);
    }
    const double found = limit(root);
    for (int i = count - 1; i >= 0; i--) {
        snprintf(path, sizeof path, "%s/%s", root, files[i].name);
        assert_int_equal(remove(path), 0);
    }
    assert_int_equal(remove(root), 0);
    return found;
}

TEST(the_limit_of_a_parent_counts_less_what_it_holds)
{
    const file files[] = {{"proc", NULL},
                          {"proc/self", NULL},
                          {"proc/self/cgroup", "0::/job/step\n"},
                          {"sys", NULL},
                          {"sys/fs", NULL},
                          {"sys/fs/cgroup", NULL},
                          {"sys/fs/cgroup/job", NULL},
                          {"sys/fs/cgroup/job/step", NULL},
                          {"sys/fs/cgroup/job/step/memory.max", "max\n"},
                          {"sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\n"},
                          {"sys/fs/cgroup/job/memory.max", "9000\n"}};
    assert_true(limit_with(mfq_free_in_groups, COUNT_OF(files), files) == 8000);
    assert_true(isinf(limit_with(mfq_free_in_groups, COUNT_OF(files) - 1, files)));
}

TEST(the_least_quota_gives_the_cores)
{
    const file files[] = {{"proc", NULL},
                          {"proc/self", NULL},
                          {"proc/self/cgroup", "0::/job\n"},
                          {"sys", NULL},
                          {"sys/fs", NULL},
                          {"sys/fs/cgroup", NULL},
                          {"sys/fs/cgroup/job", NULL},
                          {"sys/fs/cgroup/job/cpu.max", "max 100000\n"},
                          {"sys/fs/cgroup/cpu.max", "125000 50000\n"}};
    assert_true(limit_with(mfq_cores_in_groups, COUNT_OF(files), files) == 2.5);
    assert_true(isinf(limit_with(mfq_cores_in_groups, COUNT_OF(files) - 1, files)));
}

TEST(the_first_version_is_read_too)
{
    const file files[] = {{"proc", NULL},
                          {"proc/self", NULL},
                          {"proc/self/cgroup", "5:cpu:/other\n4:memory:/job/step\n"},
                          {"sys", NULL},
                          {"sys/fs", NULL},
                          {"sys/fs/cgroup", NULL},
                          {"sys/fs/cgroup/memory", NULL},
                          {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                          {"sys/fs/cgroup/memory/job", NULL},
                          {"sys/fs/cgroup/memory/job/memory.stat", "rss 1\ntotal_rss 500\n"},
                          {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "7000\n"}};
    assert_true(limit_with(mfq_free_in_groups, COUNT_OF(files), files) == 6500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_limit_of_a_parent_counts_less_what_it_holds),
        cmocka_unit_test(the_least_quota_gives_the_cores),
        cmocka_unit_test(the_first_version_is_read_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
