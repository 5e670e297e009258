/* Nodes as programs export them: repeated, with corners, rounded, scaled and shifted. */
#include "robust/waves.h"

typedef enum corner_style { NO_CORNERS, EACH_NORMAL, AVERAGED_NORMAL } corner_style;

static const double box_low[] = {-0.75, -0.75, -0.75};
static const double box_high[] = {0.75, 0.75, 0.75};

/* `side` holds -1, 0 or 1 for each axis. */
static void add_grid_node(cloud *nodes, const double *point, const double *side, corner_style style)
{
    const double sides = mfq_dot(nodes->dim, side, side);
    if (sides == 0)
        cloud_add_y(nodes, point);
    else if (sides == 1 || style == AVERAGED_NORMAL)
        cloud_add_boundary(nodes, point, side);
    for (int k = 0; k < nodes->dim && sides > 1 && style == EACH_NORMAL; k++) {
        double normal[MFQ_MAX_DIM] = {0};
        normal[k] = side[k];
        if (side[k] != 0)
            cloud_add_boundary(nodes, point, normal);
    }
}

/* A grid that fits the box, so its faces are flat layers of it. */
static cloud box_grid(int dim, corner_style style)
{
    const int steps = (int)lround(1.5 / usual_spacing(dim));
    cloud nodes = {.dim = dim};
    for (int code = 0; code < (int)mfq_power(steps + 1, dim); code++) {
        double point[MFQ_MAX_DIM];
        double side[MFQ_MAX_DIM];
        for (int k = 0, rest = code; k < dim; k++, rest /= steps + 1) {
            const int i = rest % (steps + 1);
            point[k] = box_low[k] + 1.5 * i / steps;
            side[k] = (i == steps) - (i == 0);
        }
        add_grid_node(&nodes, point, side, style);
    }
    return nodes;
}

static void check_corners(corner_style style)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain box = domain_box(dim, box_low, box_high);
        cloud nodes = box_grid(dim, style);
        FOR_EACH_METHOD(method)
        {
            static double clean[MFQ_MAX_DIM][MFQ_METHOD_CELLS + 1];
            if (clean[dim][method] == 0)
                clean[dim][method] =
                    sampled_error(method, &box, (sampling){.spacing = usual_spacing(dim)});
            rule weights = rule_by(method, &nodes);
            assert_at_most(wave_error(&box, &nodes, &weights), 10 * clean[dim][method]);
            assert_int_equal(weights.report.warnings,
                             style == AVERAGED_NORMAL ? MFQ_WARNING_NODES_LEFT_OUT : 0);
            for (int64_t j = 0; j < nodes.nz; j++)
                assert_int_equal(weights.v[j] == 0, mfq_norm(dim, nodes.normals + j * dim) > 1);
            rule_free(&weights);
        }
        cloud_free(&nodes);
    }
}

TEST(a_fitted_grid_without_corners)
{
    check_corners(NO_CORNERS);
}

TEST(a_corner_once_for_each_normal)
{
    check_corners(EACH_NORMAL);
}

TEST(corners_and_edges_with_averaged_normals)
{
    check_corners(AVERAGED_NORMAL);
}

/* The spoiled nodes must do as well as the clean ones, or as their rounding allows. */
static void check_spoiled(void (*spoil)(cloud *), double rounding)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        cloud nodes = domain_sample(&ball, (sampling){.spacing = usual_spacing(dim), .seed = 1});
        spoil(&nodes);
        FOR_EACH_METHOD(method)
        {
            assert_at_most(error_by(method, &ball, &nodes),
                           10 * fmax(clean_error(method, dim), rounding));
        }
        cloud_free(&nodes);
    }
}

static void repeat_nodes(cloud *nodes)
{
    for (int64_t i = nodes->ny - 1; i >= 0; i -= 2)
        cloud_add_y(nodes, nodes->y + i * nodes->dim);
    for (int64_t j = nodes->nz - 1; j >= 0; j -= 3)
        cloud_add_z(nodes, nodes->z + j * nodes->dim, nodes->normals + j * nodes->dim);
}

static void repeat_nodes_nearly(cloud *nodes)
{
    for (int64_t i = nodes->ny - 1; i >= 0; i--) {
        cloud_add_y(nodes, nodes->y + i * nodes->dim);
        nodes->y[i * nodes->dim] *= 1 - 1e-9;
    }
}

static void stretch_normals(cloud *nodes)
{
    for (int64_t i = 0; i < nodes->nz * nodes->dim; i++)
        nodes->normals[i] *= pow(10, (double)(i / nodes->dim % 400) - 200);
}

static void round_values(int64_t count, double *values)
{
    for (int64_t i = 0; i < count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%.6g", values[i]);
        values[i] = strtod(text, NULL);
    }
}

static void round_to_six_digits(cloud *nodes)
{
    round_values(nodes->ny * nodes->dim, nodes->y);
    round_values(nodes->nz * nodes->dim, nodes->z);
    round_values(nodes->nz * nodes->dim, nodes->normals);
}

TEST(repeated_nodes)
{
    check_spoiled(repeat_nodes, 0);
}

TEST(nodes_repeated_but_for_rounding)
{
    check_spoiled(repeat_nodes_nearly, 0);
}

TEST(normals_of_any_length)
{
    check_spoiled(stretch_normals, 0);
}

TEST(data_of_six_digits)
{
    check_spoiled(round_to_six_digits, 5e-7);
}

static void check_moved(int dim, double scale, double diameters)
{
    const domain ball = domain_ball(dim, origin, 1);
    cloud nodes = domain_sample(&ball, (sampling){.spacing = usual_spacing(dim), .seed = 1});
    cloud moved = cloud_copy(&nodes);
    const double distance = 2 * scale * diameters;
    cloud_transform(&moved, scale, (double[]){0.8 * distance, -0.6 * distance, 0.1 * distance});
    FOR_EACH_METHOD(method)
    {
        rule weights = rule_by(method, &moved);
        for (int64_t i = 0; i < nodes.ny; i++)
            weights.w[i] /= mfq_power(scale, dim);
        for (int64_t j = 0; j < nodes.nz; j++)
            weights.v[j] /= mfq_power(scale, dim - 1);
        assert_at_most(wave_error(&ball, &nodes, &weights), 10 * clean_error(method, dim));
        rule_free(&weights);
    }
    cloud_free(&nodes);
    cloud_free(&moved);
}

TEST(any_unit_of_length_and_any_origin)
{
    for (int dim = 2; dim <= 3; dim++) {
        check_moved(dim, 1e-6, 0);
        check_moved(dim, 1e6, 1e6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fitted_grid_without_corners),
        cmocka_unit_test(a_corner_once_for_each_normal),
        cmocka_unit_test(corners_and_edges_with_averaged_normals),
        cmocka_unit_test(repeated_nodes),
        cmocka_unit_test(nodes_repeated_but_for_rounding),
        cmocka_unit_test(normals_of_any_length),
        cmocka_unit_test(data_of_six_digits),
        cmocka_unit_test(any_unit_of_length_and_any_origin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
