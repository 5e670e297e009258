/* A program that was compiled against the first release's structs keeps working. Each struct is
 * followed by bytes that no call may read as fields, or write. */
#include "robust/released.h"
#include "robust/waves.h"

#include "base/sized.h"

enum { GUARD = 64, PATTERN = 0x5a };

#define GUARDED(type) ((type *)guarded(sizeof(type)))

static void *guarded(size_t size)
{
    unsigned char *memory = must_allocate((int64_t)size + GUARD, 1);
    memset(memory, 0, size);
    memset(memory + size, PATTERN, GUARD);
    memcpy(memory, &size, sizeof size);
    return memory;
}

static void release(void *sized)
{
    for (size_t i = 0; i < GUARD; i++)
        assert_int_equal(((unsigned char *)sized)[*(size_t *)sized + i], PATTERN);
    free(sized);
}

TEST(no_least_size_is_beyond_the_release)
{
    assert_true(MFQ_OPTIONS_LEAST <= sizeof(released_options));
    assert_true(MFQ_REPORT_LEAST <= sizeof(released_report));
    assert_true(MFQ_VARIANTS_LEAST <= sizeof(released_variants));
    assert_true(MFQ_RIM_LEAST <= sizeof(released_rim));
    assert_true(MFQ_NODE_OPTIONS_LEAST <= sizeof(released_node_options));
    assert_true(MFQ_NORMAL_OPTIONS_LEAST <= sizeof(released_normal_options));
    typedef released_mpi_options mfq_mpi_options; /* whose own header needs MPI */
    assert_true(MFQ_MPI_OPTIONS_LEAST <= sizeof(released_mpi_options));
}

TEST(a_shape_gets_nodes_normals_and_weights)
{
    released_node_options *placing = GUARDED(released_node_options);
    released_normal_options *fitting = GUARDED(released_normal_options);
    released_variants *variants = GUARDED(released_variants);
    released_options *options = GUARDED(released_options);
    released_report *report = GUARDED(released_report);
    placing->spacing = 0.05;
    variants->knot_ratio = 5;
    options->order = 6;
    options->variants = variants;

    mfq_shape *shape = NULL;
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_shape_builtin("ellipse", &shape));
    assert_ok(mfq_nodes_generate(shape, (void *)placing, &nodes));
    assert_ok(mfq_weights(nodes, (void *)options, NULL, NULL, (void *)report));
    assert_near(report->volume, 0.75 * MFQ_PI, 1e-5);
    assert_int_equal(report->order, 6);
    assert_int_equal(report->method, MFQ_METHOD_BSP);

    const int64_t nz = mfq_nodes_nz(nodes);
    double *normals = must_allocate(2 * nz, sizeof *normals);
    assert_ok(
        mfq_normals_estimate(2, 0, NULL, nz, mfq_nodes_z(nodes), (void *)fitting, normals, NULL));
    assert_near(mfq_dot(2 * nz, normals, mfq_nodes_normals(nodes)) / (double)nz, 1, 1e-6);

    free(normals);
    mfq_nodes_destroy(nodes);
    mfq_shape_destroy(shape);
    void *all[] = {placing, fitting, variants, options, report};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        release(all[i]);
}

TEST(an_arc_gets_its_length)
{
    enum { COUNT = 100 };
    double z[2 * COUNT];
    for (int64_t i = 0; i < COUNT; i++) {
        z[2 * i] = cos(2.0 * (double)i / (COUNT - 1));
        z[2 * i + 1] = sin(2.0 * (double)i / (COUNT - 1));
    }
    const double ends[] = {1, 0, cos(2), sin(2)}, tangents[] = {0, -1, -sin(2), cos(2)};
    released_rim *rim = GUARDED(released_rim);
    *rim = (released_rim){sizeof *rim, 2, ends, tangents, 0};
    released_report *report = GUARDED(released_report);
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_nodes_create(2, 0, NULL, COUNT, z, z, &nodes));
    assert_ok(mfq_weights_open_surface(nodes, (void *)rim, NULL, NULL, NULL, (void *)report));
    assert_near(report->boundary_measure, 2, 1e-6);
    mfq_nodes_destroy(nodes);
    release(rim);
    release(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_least_size_is_beyond_the_release),
        cmocka_unit_test(a_shape_gets_nodes_normals_and_weights),
        cmocka_unit_test(an_arc_gets_its_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
