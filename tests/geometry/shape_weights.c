/* Rules on polygons and meshes, against the closed forms of tests/support. */
#include "geometry/boxes.h"
#include "geometry/checks.h"

static const wave gentle = {{1.3, -0.9, 1.1}, 0.4};

typedef struct outcome {
    integrals error;
    double flux_error; /* of the flux of x / dim, which is the volume */
    double moment;     /* the integral of |x|^2 */
    mfq_report report;
} outcome;

static outcome solve(const mfq_shape *shape, const domain *truth, mfq_node_options how,
                     mfq_options options)
{
    how.size = sizeof how;
    options.size = sizeof options;
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_nodes_generate(shape, &how, &nodes));
    const cloud view = cloud_of(nodes);
    rule weights = rule_for(&view);
    weights.report = (mfq_report)MFQ_REPORT_INIT;
    assert_ok(mfq_weights_shape(shape, nodes, &options, weights.w, weights.v, &weights.report));
    double flux = 0;
    for (int64_t i = 0; i < view.nz * view.dim; i++)
        flux += weights.v[i / view.dim] * view.z[i] * view.normals[i] / view.dim;
    double moment = 0;
    for (int64_t i = 0; i < view.ny * view.dim; i++)
        moment += weights.w[i / view.dim] * view.y[i] * view.y[i];
    const outcome found = {score_wave(truth, &view, &weights, &gentle),
                           fabs(flux / truth->measure.interior - 1), moment, weights.report};
    rule_free(&weights);
    mfq_nodes_destroy(nodes);
    return found;
}

/* A prism over a regular polygon: its sides are needles, and so are the fans that close it. */
static mfq_shape *faceted_cylinder(int sides, domain *base)
{
    double corners[2 * MAX_CORNERS], vertices[6 * MAX_CORNERS];
    int64_t triangles[12 * MAX_CORNERS], count = 0;
    for (int64_t i = 0; i < sides; i++) {
        const double x = corners[2 * i] = cos(2 * MFQ_PI * (double)i / sides);
        const double y = corners[2 * i + 1] = sin(2 * MFQ_PI * (double)i / sides);
        memcpy(vertices + 6 * i, (double[]){x, y, 0, x, y, 1}, sizeof(double[6]));
        const int64_t a = 2 * i, b = 2 * ((i + 1) % sides);
        memcpy(triangles + 3 * count,
               (int64_t[]){a, b, b + 1, a, b + 1, a + 1, 0, b, a, 1, a + 1, b + 1},
               sizeof(int64_t[12]));
        count += a > 0 && b > 0 ? 4 : 2;
    }
    *base = domain_polygon(sides, corners);
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_mesh(2 * (int64_t)sides, vertices, count, triangles, &shape));
    return shape;
}

TEST(rough_facets_do_not_limit_the_rule)
{
    const int sides[] = {7, 24, 64};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        domain base;
        mfq_shape *shape = faceted_cylinder(sides[i], &base);
        const domain truth = domain_prism(&base, 0, 1);
        const outcome found =
            solve(shape, &truth, (mfq_node_options){.spacing = 0.09, .seed = i}, (mfq_options){0});
        assert_at_most(found.error.interior, 1e-5);
        assert_at_most(found.error.boundary, 1e-5);
        assert_at_most(found.flux_error, 1e-3);
        assert_at_most(found.report.stability_w, 1.2);
        assert_at_most(found.report.stability_v, 1.2);
        assert_int_equal(found.report.warnings, 0);
        mfq_shape_destroy(shape);
    }
}

TEST(a_surface_alone_converges_and_encloses_the_volume)
{
    domain base;
    mfq_shape *shape = faceted_cylinder(24, &base);
    const domain truth = domain_prism(&base, 0, 1);
    mfq_node_options how = {.spacing = 0.12, .cover = MFQ_COVER_BOUNDARY};
    assert_at_most(solve(shape, &truth, how, (mfq_options){0}).error.boundary, 1e-4);
    how.spacing /= 3;
    const outcome fine = solve(shape, &truth, how, (mfq_options){0});
    assert_at_most(fine.error.boundary, 1e-4 / 81);
    assert_at_most(fine.flux_error, 1e-4);
    mfq_shape_destroy(shape);
}

TEST(a_cavity_and_a_second_body_need_no_scale_of_their_own)
{
    const double low[][3] = {{0, 0, 0}, {0.3, 0.3, 0.4}, {1.1, 0, 0}};
    const double high[][3] = {{1, 1, 1}, {0.7, 0.6, 0.7}, {1.5, 0.5, 0.5}};
    soup mesh = {0};
    domain box[3];
    for (int i = 0; i < 3; i++) {
        add_box(&mesh, low[i], high[i]);
        box[i] = domain_box(3, low[i], high[i]);
    }
    const domain hollow = domain_less(box, box + 1), truth = domain_union(&hollow, box + 2);
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(&mesh, &shape));
    const mfq_node_options how = {.spacing = 0.07};
    assert_at_most(solve(shape, &truth, how, (mfq_options){0}).error.interior, 1e-5);
    const outcome positive = solve(shape, &truth, how, (mfq_options){.positive = 1});
    assert_int_equal(positive.report.negative_w + positive.report.negative_v, 0);
    assert_at_most(positive.error.interior, 1e-4);
    mfq_shape_destroy(shape);
}

TEST(walls_may_be_thinner_than_the_spacing)
{
    const double walls[] = {0.001, 0.03, 0.1};
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        const double t = walls[i];
        const double low[][3] = {{0, 0, 0}, {t, t, t}};
        const double high[][3] = {{1, 1, 1}, {1 - t, 1 - t, 1 - t}};
        soup mesh = {0};
        add_box(&mesh, low[0], high[0]);
        add_box(&mesh, low[1], high[1]);
        const domain outer = domain_box(3, low[0], high[0]), inner = domain_box(3, low[1], high[1]);
        const domain truth = domain_less(&outer, &inner);
        mfq_shape *shape = NULL;
        assert_ok(soup_shape(&mesh, &shape));
        const outcome found =
            solve(shape, &truth, (mfq_node_options){.spacing = 0.08}, (mfq_options){0});
        assert_at_most(found.error.interior, 2e-5);
        assert_at_most(found.error.boundary, 2e-5);
        const double cavity = mfq_power(1 - 2 * t, 2) * (mfq_power(1 - t, 3) - mfq_power(t, 3));
        assert_near(found.moment / (1 - cavity), 1, 2e-5);
        assert_at_most(found.report.stability_w, 1.5);
        assert_int_equal(found.report.warnings, 0);
        mfq_shape_destroy(shape);
    }
}

static double box_level(void *half_widths, const double *x)
{
    const double *half = half_widths;
    return fmax(fmax(fabs(x[0]) - half[0], fabs(x[1]) - half[1]), fabs(x[2]) - half[2]);
}

/* A level set has no nodes on its edges, from which its narrow faces could be covered. */
TEST(a_level_set_may_be_as_thin_as_the_spacing)
{
    const double lower[] = {-0.6, -0.6, -0.6}, upper[] = {0.6, 0.6, 0.6};
    for (int seed = 0; seed < 4; seed++) {
        double half[] = {0.5, 0.35, seed < 2 ? 0.025 : 0.035};
        const domain truth = domain_box(3, (double[]){-half[0], -half[1], -half[2]}, half);
        mfq_shape *shape = NULL;
        assert_ok(mfq_shape_level_set(3, box_level, half, lower, upper, &shape));
        const mfq_node_options how = {
            .spacing = 0.05, .seed = seed, .kind = seed % 2 ? MFQ_NODES_HALTON : MFQ_NODES_FRONT};
        const outcome found = solve(shape, &truth, how, (mfq_options){0});
        assert_at_most(found.error.interior, 3e-4);
        assert_at_most(found.error.boundary, 3e-4);
        mfq_shape_destroy(shape);
    }
}

TEST(a_linear_rule_spreads_the_weight_along_a_thin_rod)
{
    const double low[] = {0, 0, 0}, high[] = {3, 0.03, 0.04};
    soup mesh = {0};
    add_box(&mesh, low, high);
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(&mesh, &shape));
    const domain truth = domain_box(3, low, high);
    const outcome found =
        solve(shape, &truth, (mfq_node_options){.spacing = 0.03}, (mfq_options){.order = 2});
    assert_at_most(found.error.interior, 3e-3);
    mfq_shape_destroy(shape);
}

static double towards_a_corner(void *context, const double *x)
{
    (void)context;
    return 0.004 + 0.04 * hypot(x[0] - 1, x[1] - 1);
}

TEST(a_polygon_with_a_hole_by_each_method_and_kind)
{
    const double rings[] = {0, 0, 3, 0, 3, 3, 0, 3, 1, 1, 2, 1, 1, 2};
    const domain outer = domain_polygon(4, rings), hole = domain_polygon(3, rings + 8);
    const domain truth = domain_less(&outer, &hole);
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_polygon(2, (int64_t[]){4, 3}, rings, &shape));
    const mfq_node_options samplings[] = {{.spacing = 0.05},
                                          {.spacing = 0.05, .cover = MFQ_COVER_OPEN},
                                          {.spacing = 0.05, .kind = MFQ_NODES_GRID},
                                          {.spacing = 0.05, .kind = MFQ_NODES_HALTON},
                                          {.spacing_function = towards_a_corner}};
    for (size_t i = 0; i < COUNT_OF(samplings); i++)
        for (mfq_method method = MFQ_METHOD_MFD; method <= MFQ_METHOD_CELLS; method++) {
            const outcome found =
                solve(shape, &truth, samplings[i], (mfq_options){.method = method});
            assert_at_most(found.error.interior, 1e-5);
            assert_at_most(found.error.boundary, 1e-5);
        }
    assert_at_most(solve(shape, &truth, samplings[0], (mfq_options){.order = 8}).error.interior,
                   1e-8);
    mfq_shape_destroy(shape);
}

TEST(companions_bound_the_error)
{
    const double square[] = {0, 0, 2, 0, 2, 2, 0, 2};
    const domain truth = domain_polygon(4, square);
    const wave brisk = {{7, 5}, 0.3};
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_polygon(1, (int64_t[]){4}, square, &shape));
    mfq_nodes *nodes = generate(shape, 0.05, MFQ_NODES_FRONT, 0);
    const int64_t ny = mfq_nodes_ny(nodes);
    double *w = must_allocate((2 + MFQ_COMPANIONS) * ny, sizeof *w);
    double *values = w + (1 + MFQ_COMPANIONS) * ny, integral = 0, error = 0;
    for (int64_t i = 0; i < ny; i++)
        values[i] = wave_at(&brisk, 2, mfq_nodes_y(nodes) + 2 * i);
    assert_ok(mfq_weights_shape_companions(shape, nodes, NULL, MFQ_COMPANIONS, w, NULL, w + ny,
                                           NULL, NULL));
    assert_ok(mfq_integrate(ny, values, w, MFQ_COMPANIONS, w + ny, &integral, &error));
    assert_near(integral, domain_wave_integrals(&truth, &brisk).interior, error);
    assert_at_most(error, 1e-3);
    free(w);
    mfq_nodes_destroy(nodes);
    mfq_shape_destroy(shape);
}

TEST(nodes_of_another_shape_are_refused)
{
    mfq_shape *ellipse = NULL, *torus = NULL, *triangle = NULL;
    assert_ok(mfq_shape_builtin("ellipse", &ellipse));
    assert_ok(mfq_shape_builtin("torus", &torus));
    assert_ok(mfq_shape_polygon(1, (int64_t[]){3}, (double[]){0, 0, 1, 0, 0, 1}, &triangle));
    mfq_nodes *nodes = generate(ellipse, 0.05, MFQ_NODES_FRONT, 0);
    mfq_report report = MFQ_REPORT_INIT;
    assert_ok(mfq_weights_shape(ellipse, nodes, NULL, NULL, NULL, &report));
    assert_near(report.volume, 0.75 * MFQ_PI, 1e-4);
    assert_refused(mfq_weights_shape(triangle, nodes, NULL, NULL, NULL, NULL), MFQ_INVALID_NODES,
                   "is not on the shape's boundary");
    assert_refused(mfq_weights_shape(torus, nodes, NULL, NULL, NULL, NULL), MFQ_INVALID_ARGUMENT,
                   "2 coordinates");
    assert_refused(mfq_weights_shape(NULL, nodes, NULL, NULL, NULL, NULL), MFQ_INVALID_ARGUMENT,
                   "shape is NULL");
    mfq_nodes_destroy(nodes);
    mfq_shape_destroy(ellipse);
    mfq_shape_destroy(torus);
    mfq_shape_destroy(triangle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rough_facets_do_not_limit_the_rule),
        cmocka_unit_test(a_surface_alone_converges_and_encloses_the_volume),
        cmocka_unit_test(a_cavity_and_a_second_body_need_no_scale_of_their_own),
        cmocka_unit_test(walls_may_be_thinner_than_the_spacing),
        cmocka_unit_test(a_level_set_may_be_as_thin_as_the_spacing),
        cmocka_unit_test(a_linear_rule_spreads_the_weight_along_a_thin_rod),
        cmocka_unit_test(a_polygon_with_a_hole_by_each_method_and_kind),
        cmocka_unit_test(companions_bound_the_error),
        cmocka_unit_test(nodes_of_another_shape_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
