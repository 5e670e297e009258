/* Surfaces with a rim, and curves with ends. */
#include "geometry/revolution.h"

/* The rim is a cloud too, with tangents in the place of normals. */
typedef struct open_surface {
    revolution surface;
    cloud nodes, rim;
    double rim_length;
} open_surface;

static void add_ring(open_surface *open, double t, double sense, double spacing)
{
    const profile_point p = open->surface.profile(t);
    const int count = (int)(2 * MFQ_PI * p.r / spacing);
    for (int i = 0; i < count; i++) {
        const double c = cos(2 * MFQ_PI * i / count), s = sin(2 * MFQ_PI * i / count);
        cloud_add_z(&open->rim, (double[]){p.r * c, p.r * s, p.z},
                    (double[]){-sense * s, sense * c, 0});
    }
    open->rim_length += 2 * MFQ_PI * p.r;
}

static open_surface sample(revolution surface, double spacing, uint64_t seed)
{
    open_surface open = {surface, revolution_nodes(&surface, spacing, seed), {.dim = 3}, 0};
    add_ring(&open, surface.from, 1, spacing);
    add_ring(&open, surface.to, -1, spacing);
    return open;
}

static void release(open_surface *open)
{
    cloud_free(&open->nodes);
    cloud_free(&open->rim);
}

typedef struct outcome {
    double *v, rim_length;
    mfq_report report;
} outcome;

static mfq_status try_weights(const open_surface *open, mfq_options options, double rim_length,
                              outcome *out)
{
    const cloud *z = &open->nodes;
    options.size = sizeof options;
    const mfq_rim rim = {sizeof rim, open->rim.nz, open->rim.z, open->rim.normals, rim_length};
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_nodes_create(z->dim, 0, NULL, z->nz, z->z, z->normals, &nodes));
    *out = (outcome){must_allocate(z->nz + rim.count, sizeof(double)), 0, MFQ_REPORT_INIT};
    double *u = out->v + z->nz;
    const mfq_status status =
        mfq_weights_open_surface(nodes, &rim, &options, out->v, u, &out->report);
    for (int64_t i = 0; i < rim.count; i++)
        out->rim_length += u[i];
    mfq_nodes_destroy(nodes);
    if (status)
        free(out->v);
    return status;
}

/* Of v and of u. Releases the surface. */
static double error_on(open_surface open, mfq_options options, double rim_length,
                       mfq_report *report)
{
    outcome found;
    assert_ok(try_weights(&open, options, rim_length, &found));
    const double error = revolution_error(&open.surface, &open.nodes, open.nodes.nz, found.v);
    *report = found.report;
    free(found.v);
    release(&open);
    return fmax(error, fabs(found.rim_length / open.rim_length - 1));
}

static double plain_error(revolution surface, double spacing, uint64_t seed)
{
    mfq_report report;
    const double error = error_on(sample(surface, spacing, seed), (mfq_options){0}, 0, &report);
    assert_int_equal(report.warnings, 0);
    return error;
}

static const revolution cap = {sphere_profile, 0.5, 1};

TEST(a_spherical_cap_converges)
{
    const double coarse = plain_error(cap, 0.08, 0), fine = plain_error(cap, 0.04, 0);
    print_message("cap: %.1e, %.1e\n", coarse, fine);
    assert_at_most(fine, coarse / 16);
    assert_at_most(fine, 3e-7);
}

TEST(so_it_does_by_cells)
{
    const mfq_options options = {.method = MFQ_METHOD_CELLS};
    mfq_report report;
    const double coarse = error_on(sample(cap, 0.06, 0), options, 0, &report);
    const double fine = error_on(sample(cap, 0.03, 0), options, 0, &report);
    print_message("cap by cells: %.1e, %.1e\n", coarse, fine);
    assert_at_most(fine, coarse / 16);
    assert_at_most(fine, 3e-7);
    assert_at_most(fmax(report.stability_v, report.stability_w), 1.05);
}

TEST(a_given_length_or_area_is_met_and_weights_may_be_positive)
{
    const double length = MFQ_PI * sqrt(3);
    mfq_report report;
    assert_at_most(error_on(sample(cap, 0.08, 1), (mfq_options){.positive = 1}, length, &report),
                   1e-4);
    assert_int_equal(report.negative_v + report.negative_w, 0);
    const mfq_options with_area = {.boundary_measure = MFQ_PI};
    assert_at_most(error_on(sample(cap, 0.08, 0), with_area, 0, &report), 1e-5);
    assert_near(report.boundary_measure, MFQ_PI, 1e-14);
}

static profile_point washer_profile(double r)
{
    return (profile_point){r, 0, 1, 0};
}

static profile_point tube_profile(double z)
{
    return (profile_point){0.1, z, 0, 1};
}

/* Two bulbs, and between them a neck of radius 0.12. */
static profile_point flask_profile(double z)
{
    const double neck = 0.015, r = sqrt((1 - z * z) * (neck + z * z));
    return (profile_point){r, z, z * (1 - neck - 2 * z * z) / r, 1};
}

TEST(small_openings_and_necks_leave_no_part_with_a_scale_of_its_own)
{
    const struct {
        revolution surface;
        double spacing, bound;
    } cases[] = {{{sphere_profile, -0.995, 1}, 0.08, 1e-6},
                 {{sphere_profile, -0.99, 0.95}, 0.08, 1e-6},
                 {{washer_profile, 0.075, 1}, 0.05, 1e-6},
                 {{tube_profile, 0, 2}, 0.03, 1e-6},
                 {{flask_profile, -1, 0.75}, 0.04, 1e-4}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_at_most(plain_error(cases[i].surface, cases[i].spacing, 0), cases[i].bound);
        assert_at_most(plain_error(cases[i].surface, cases[i].spacing, i + 1), 2e-4);
    }
}

TEST(nodes_too_coarse_for_a_small_opening_do_not_pass_in_silence)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        open_surface open = sample((revolution){sphere_profile, -0.95, 1}, 0.22, seed);
        outcome found;
        if (try_weights(&open, (mfq_options){0}, 0, &found) == MFQ_OK) {
            assert_at_most(revolution_error(&open.surface, &open.nodes, open.nodes.nz, found.v),
                           0.02 + 2 * found.report.self_check);
            free(found.v);
        } else {
            assert_non_null(strstr(mfq_last_error(), "no rule passed the checks"));
        }
        release(&open);
    }
}

TEST(an_arc_may_all_but_close)
{
    const double lengths[] = {1, 6.2, 6.26};
    enum { STEPS = 300 };
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        open_surface arc = {.nodes = {.dim = 2}, .rim = {.dim = 2}};
        for (int j = 0; j <= STEPS; j++) {
            const double x[] = {cos(lengths[i] * j / STEPS), sin(lengths[i] * j / STEPS)};
            const double sense = j == 0 ? -1 : 1;
            cloud_add_z(&arc.nodes, x, x);
            if (j % STEPS == 0)
                cloud_add_z(&arc.rim, x, (double[]){-sense * x[1], sense * x[0]});
        }
        outcome found;
        assert_ok(try_weights(&arc, (mfq_options){0}, 0, &found));
        assert_near(found.report.boundary_measure, lengths[i], 1e-7);
        assert_near(found.rim_length, 2, 1e-12);
        free(found.v);
        release(&arc);
    }
}

TEST(a_faulty_rim_is_refused_with_the_cause)
{
    const mfq_options defaults = {0};
    outcome found;
    open_surface open = sample((revolution){sphere_profile, -0.5, 0.5}, 0.12, 0);
    assert_refused(try_weights(&open, defaults, 12, &found), MFQ_WRONG_MEASURE, "rim length, 12,");
    assert_refused(try_weights(&open, defaults, -1, &found), MFQ_INVALID_ARGUMENT, "length is -1");
    open.rim.nz /= 2;
    assert_refused(try_weights(&open, defaults, 0, &found), MFQ_OPEN_BOUNDARY, "no rim node is");
    open.rim.nz *= 2;
    double *tangent = open.rim.normals; /* along y */
    if (!tangent)
        end_test(__FILE__, __LINE__);
    tangent[1] = -1;
    assert_refused(try_weights(&open, defaults, 0, &found), MFQ_INWARD_NORMALS,
                   "rim node 0: its tangent is reversed");
    tangent[1] = 0;
    assert_refused(try_weights(&open, defaults, 0, &found), MFQ_INVALID_NODES, "tangent is zero");
    tangent[1] = 1;
    open.rim.z[0] *= 2;
    assert_refused(try_weights(&open, defaults, 0, &found), MFQ_INVALID_NODES,
                   "rim node 0: it lies off the surface");
    release(&open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spherical_cap_converges),
        cmocka_unit_test(so_it_does_by_cells),
        cmocka_unit_test(a_given_length_or_area_is_met_and_weights_may_be_positive),
        cmocka_unit_test(small_openings_and_necks_leave_no_part_with_a_scale_of_its_own),
        cmocka_unit_test(nodes_too_coarse_for_a_small_opening_do_not_pass_in_silence),
        cmocka_unit_test(an_arc_may_all_but_close),
        cmocka_unit_test(a_faulty_rim_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
