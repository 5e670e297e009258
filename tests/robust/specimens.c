/* The trials are only as good as their node sets and their true integrals. */
#include "robust/kinds.h"
#include "support/probe.h"
#include "support/reference.h"
#include "support/testing.h"

static void check_integrals(const solid *shape, probe f, integrals expected)
{
    const specimen set = specimen_of(shape);
    const integrals found = probe_integrals(&set, &f);
    assert_near(found.interior / expected.interior, 1, 1e-7);
    assert_near(found.boundary / expected.boundary, 1, 1e-7);
}

TEST(measures_match_closed_forms)
{
    const probe one = {PROBE_ONE, {0.3, 0.1, 0.2}, 1};
    solid shape = solid_notched(2, 0, 0);
    check_integrals(&shape, one, (integrals){4, 10});

    shape = solid_l_shape(3, 0.5);
    solid_add_hole(&shape, -0.5, 0.4, 0.25);
    const double end = 3 - MFQ_PI / 16;
    check_integrals(&shape, one, (integrals){end / 2, 2 * end + 4 + MFQ_PI / 4});

    shape = (solid){.dim = 3, .height = 1, .pointed = true};
    solid_add_polygon(&shape, 3, (double[]){0, 0, 1, 0, 0, 1});
    check_integrals(&shape, one, (integrals){1.0 / 6, 1.5 + sqrt(3) / 2});

    shape = (solid){.dim = 3, .height = 2, .ball = 0.5};
    solid_add_rectangle(&shape, -1, -1, 1, 1);
    check_integrals(&shape, one, (integrals){8 - MFQ_PI / 6, 24 + MFQ_PI});
}

TEST(narrow_peaks_match_closed_forms)
{
    const double a = 1e-4;
    const double rim = 1 / mfq_power(1 + 1 / (a * a), 2);
    solid shape = {.dim = 2};
    solid_add_arc(&shape, 0, 0, 1, 0, 2 * MFQ_PI);
    solid_add_hole(&shape, 0, 0, a);
    check_integrals(&shape, (probe){PROBE_PEAK, {0}, a},
                    (integrals){MFQ_PI * a * a * (0.5 - sqrt(rim)), 2 * MFQ_PI * (rim + a / 4)});

    shape = (solid){.dim = 3, .height = 2, .ball = 1};
    const double volume = 2 * MFQ_PI * mfq_power(a, 3) * (atan(1 / a) - a / (1 + a * a));
    check_integrals(&shape, (probe){PROBE_PEAK, {0, 0, 1}, a},
                    (integrals){volume, 4 * MFQ_PI * rim});
}

static double spiral_ramp(const void *unused, int dim, const double *x)
{
    (void)unused;
    return mfq_power(mfq_dot(dim, x, x), 3) * exp(atan2(x[1], x[0]) / 2);
}

TEST(each_face_of_a_crack_has_its_own_values)
{
    solid shape = {.dim = 2};
    solid_add_arc(&shape, 0, 0, 1, -MFQ_PI, 2 * MFQ_PI);
    solid_add_polygon(&shape, 2, (double[]){-1, 0, 0, 0});
    const specimen set = specimen_of(&shape);
    const integrals found = reference_integrals(&set, set.focus, 1e-3, spiral_ramp, NULL);
    assert_near(found.interior, sinh(MFQ_PI / 2) / 2, 1e-9);
    assert_near(found.boundary, 4 * sinh(MFQ_PI / 2) + 2 * cosh(MFQ_PI / 2) / 7, 1e-9);
}

static void check_refinement(const specimen *set)
{
    for (int kind = PROBE_SMOOTH; kind < PROBES; kind++) {
        const probe f = probe_for(set, kind, 3);
        const integrals usual = probe_integrals(set, &f);
        double apex[3] = {set->focus[0], set->focus[1], set->focus[2]};
        apex[0] += set->spacing;
        const integrals finer = reference_integrals(set, apex, f.width / 4, probe_at, &f);
        assert_near(usual.interior / finer.interior, 1, 1e-6);
        assert_near(usual.boundary / finer.boundary, 1, 1e-6);
    }
}

/* The depth in the shape of the point x - step * normal, by Cramer's rule. */
static double depth_behind(const specimen *set, const double *x, const double *normal, double step)
{
    double back[3] = {0};
    for (int k = 0; k < set->nodes.dim; k++) {
        double cofactors[3];
        cross_product(set->matrix[(k + 1) % 3], set->matrix[(k + 2) % 3], cofactors);
        const double share =
            (x[k] - step * normal[k] - set->shift[k]) / mfq_dot(3, set->matrix[k], cofactors);
        for (int i = 0; i < 3; i++)
            back[i] += share * cofactors[i];
    }
    return solid_depth(&set->shape, back);
}

static void check_nodes(const specimen *set)
{
    const cloud *nodes = &set->nodes;
    const int dim = nodes->dim;
    const double rounding = 1e-9;
    for (int64_t i = 0; i < nodes->ny; i++)
        assert_at_most(-depth_behind(set, nodes->y + i * dim, nodes->y, 0), rounding);
    for (int64_t j = 0; j < nodes->nz; j++) {
        const double *z = nodes->z + j * dim;
        assert_near(depth_behind(set, z, z, 0), 0, rounding);
        int copies = 0;
        for (int64_t other = 0; other < nodes->nz; other++)
            copies += mfq_distance2(dim, z, nodes->z + other * dim) == 0;
        if (copies == 1) /* from an edge, a step against one normal may leave by the other face */
            assert_true(depth_behind(set, z, nodes->normals + j * dim, 1e-8 * set->spacing) > 0);
    }
}

TEST(every_kind_lies_in_its_shape_and_has_converged_integrals)
{
    for (int seed = 0; seed < 4 * FIELD_KINDS; seed++) {
        drawing draw;
        specimen set = specimen_of_seed((uint64_t)seed, &draw);
        check_nodes(&set);
        check_refinement(&set);
        cloud_free(&set.nodes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measures_match_closed_forms),
        cmocka_unit_test(narrow_peaks_match_closed_forms),
        cmocka_unit_test(each_face_of_a_crack_has_its_own_values),
        cmocka_unit_test(every_kind_lies_in_its_shape_and_has_converged_integrals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
