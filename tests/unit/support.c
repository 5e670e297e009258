/* The tests' own domains, samplers and scores, against crude rules and brute force. */
#include "support/testing.h"

#include "support/support.h"

static const wave ripple = {{1.3, -2.1, 0.8}, 0.4};

/* Equal weights on many Halton nodes, and on the boundary. */
static cloud crude_rule(const domain *shape, rule *out)
{
    const double h = shape->dim == 2 ? 0.005 : 0.025;
    cloud nodes = {.dim = shape->dim};
    mfq_random random = {1};
    shape->sample_boundary(shape, &(sampling){.spacing = h}, &random, &nodes);
    cloud many = domain_sample(shape, (sampling){h, NODES_HALTON, .boundary_factor = 8});
    for (int64_t i = many.nz; i < many.ny; i++)
        cloud_add_y(&nodes, many.y + i * many.dim);
    cloud_free(&many);

    *out = rule_for(&nodes);
    for (int64_t i = 0; i < nodes.ny; i++)
        out->w[i] = mfq_power(h, shape->dim);
    for (int64_t j = 0; j < nodes.nz; j++)
        out->v[j] = shape->measure.boundary / (double)nodes.nz;
    return nodes;
}

static void check_normals(const domain *shape, const cloud *nodes, const rule *weights)
{
    const int dim = shape->dim;
    double volume = 0; /* by the divergence theorem */
    for (int64_t j = 0; j < nodes->nz; j++) {
        const double *normal = nodes->normals + j * dim;
        assert_near(mfq_norm(dim, normal), 1, 1e-14);
        for (int side = -1; side <= 1; side += 2) {
            double x[MFQ_MAX_DIM] = {0};
            for (int k = 0; k < dim; k++)
                x[k] = nodes->z[j * dim + k] + side * 1e-12 * normal[k];
            assert_int_equal(shape->inside(shape, x), side < 0);
        }
        volume += weights->v[j] * mfq_dot(dim, nodes->z + j * dim, normal) / dim;
    }
    assert_near(volume / shape->measure.interior, 1, 0.02);
}

TEST(the_papers_domains_have_their_integrals)
{
    for (int i = 0; i < PAPER_DOMAINS; i++) {
        const domain shape = domain_paper(paper_domain_names[i]);
        rule weights;
        cloud nodes = crude_rule(&shape, &weights);
        check_normals(&shape, &nodes, &weights);
        const score got = score_rule(&shape, &nodes, &weights);
        const double errors[] = {got.f1, got.g1, got.f2, got.g2, got.volume, fabs(got.k_w - 1)};
        for (size_t k = 0; k < COUNT_OF(errors); k++)
            assert_at_most(errors[k], shape.dim == 2 ? 0.005 : 0.03);
        rule_free(&weights);
        cloud_free(&nodes);
    }
    assert_int_equal(domain_paper("no such domain").dim, 0);
}

TEST(combined_shapes_have_their_wave_integrals)
{
    const domain triangle = domain_polygon(3, (double[]){1.2, -1, 2.5, 0, 1.4, 1});
    const domain wedge = domain_prism(&triangle, -0.2, 0.9);
    for (int dim = 2; dim <= 3; dim++) {
        const domain box = domain_box(dim, (double[]){-1, -1, -0.5}, (double[]){1, 0.5, 1});
        const domain hole = domain_ball(dim, (double[]){0.2, -0.3, 0.25}, 0.6);
        const domain holed = domain_less(&box, &hole);
        const domain both = domain_union(&holed, dim == 2 ? &triangle : &wedge);
        const domain shapes[] = {box, hole, holed, both};
        for (size_t i = 0; i < COUNT_OF(shapes); i++) {
            rule weights;
            cloud nodes = crude_rule(&shapes[i], &weights);
            check_normals(&shapes[i], &nodes, &weights);
            const integrals error = score_wave(&shapes[i], &nodes, &weights, &ripple);
            assert_at_most(error.interior, dim == 2 ? 2e-3 : 1e-2);
            assert_at_most(error.boundary, dim == 2 ? 2e-3 : 1e-2);
            rule_free(&weights);
            cloud_free(&nodes);
        }
    }
}

TEST(a_wave_on_a_ball_has_its_closed_form)
{
    const domain ball = domain_ball(3, (double[]){0, 0, 0}, 1);
    const integrals got = domain_wave_integrals(&ball, &(wave){.k = {0, 3, 4}});
    assert_near(got.interior, 4 * MFQ_PI * (sin(5) - 5 * cos(5)) / 125, 1e-15);
    assert_near(got.boundary, 4 * MFQ_PI * sin(5) / 5, 2e-15);
}

static double coarser_to_the_right(const void *context, const double *x)
{
    (void)context;
    return x[0] > 0 ? 2 : 1;
}

TEST(every_kind_has_the_density_asked_for)
{
    const domain shape = domain_paper("ellipse");
    const double h = domain_spacing_for(&shape, 20000);
    for (node_kind kind = 0; kind <= NODES_RANDOM; kind++) {
        cloud even = domain_sample(&shape, (sampling){h, kind, .boundary_factor = 2});
        assert_near((double)even.ny / 20000, 1, 0.06);
        assert_near((double)even.nz, shape.measure.boundary / (2 * h), 0.5);
        cloud graded = domain_sample(&shape, (sampling){h, kind, .grading = coarser_to_the_right});
        assert_near((double)graded.ny / (double)even.ny, (1 + 0.25) / 2, 0.03);
        cloud_free(&graded);
        cloud_free(&even);
    }
}

TEST(poisson_nodes_keep_apart_and_follow_the_seed)
{
    const domain shape = domain_paper("torus");
    sampling how = {.spacing = domain_spacing_for(&shape, 2000), .seed = 5};
    cloud nodes = domain_sample(&shape, how);
    cloud again = domain_sample(&shape, how);
    how.seed++;
    cloud other = domain_sample(&shape, how);
    assert_near((double)nodes.ny, 2000, 100);
    assert_memory_equal(nodes.y, again.y, 3 * nodes.ny * sizeof(double));
    assert_memory_not_equal(nodes.y, other.y, 3 * sizeof(double));
    for (int64_t i = 0; i < nodes.ny; i++)
        for (int64_t j = 0; j < i; j++)
            assert_at_most(0.76 * how.spacing, mfq_distance(3, nodes.y + 3 * i, nodes.y + 3 * j));
    cloud_free(&other);
    cloud_free(&again);
    cloud_free(&nodes);
}

TEST(a_cloud_can_be_edited)
{
    cloud nodes = {.dim = 2};
    for (int i = 0; i < 4; i++) {
        cloud_add_boundary(&nodes, (double[]){i, 0}, (double[]){0, i});
        cloud_add_y(&nodes, (double[]){i, 1});
    }
    cloud edited = cloud_copy(&nodes);
    cloud_remove_ball(&edited, (double[]){1, 0.5}, 0.6);
    cloud_make_open(&edited);
    cloud_remove_z(&edited, 0);
    cloud_transform(&edited, 2, (double[]){0, 1});
    const double y[] = {0, 3, 4, 3, 6, 3};
    const double z[] = {4, 1, 6, 1};
    const double normals[] = {0, 2, 0, 3};
    assert_int_equal(edited.ny, 3);
    assert_int_equal(edited.nz, 2);
    assert_memory_equal(edited.y, y, sizeof y);
    assert_memory_equal(edited.z, z, sizeof z);
    assert_memory_equal(edited.normals, normals, sizeof normals);
    cloud_free(&edited);
    cloud_free(&nodes);
}

TEST(orders_are_fitted_above_rounding)
{
    const double spacings[] = {0.1, 0.01, 0.001};
    const score errors[] = {{1e-2, 1e-4, 1e-10, .g2 = 1},
                            {1e-5, 1e-12, 1e-16, .g2 = NAN},
                            {1e-8, 1e-15, 1e-16, .g2 = 1}};
    const score order = score_orders(3, spacings, errors);
    assert_near(order.f1, 3, 1e-12);
    assert_near(order.g1, 8, 1e-12);
    assert_true(isnan(order.f2));
    assert_true(isnan(order.g2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_domains_have_their_integrals),
        cmocka_unit_test(combined_shapes_have_their_wave_integrals),
        cmocka_unit_test(a_wave_on_a_ball_has_its_closed_form),
        cmocka_unit_test(every_kind_has_the_density_asked_for),
        cmocka_unit_test(poisson_nodes_keep_apart_and_follow_the_seed),
        cmocka_unit_test(a_cloud_can_be_edited),
        cmocka_unit_test(orders_are_fitted_above_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
