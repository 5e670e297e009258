/* The rules of cut boxes, against Bessel's functions, closed forms, and each other. */
#include "geometry/boxes.h"
#include "cut/grids.h"
#include "cut/turned.h"

static const wave ripple = {{1.3, -0.9, 1.1}, 0.4}, slope = {{1.3e-3, -0.9e-3, 1.1e-3}, 0.4};

static void check_nodes(const mfq_cut_rules *rules, const mfq_grid *grid, int64_t c,
                        const int64_t *start, const double *points, const double *weights)
{
    const mfq_bounds box = box_in(grid, rules->dim, rules->box[c]);
    for (int64_t i = start[c]; i < start[c + 1]; i++) {
        assert_true(weights[i] > 0);
        assert_at_most(bounds_distance2(&box, point_from(rules->dim, points + i * rules->dim)),
                       1e-12);
    }
}

static mfq_cut_rules *cut(const mfq_shape *shape, const mfq_grid *grid, int order)
{
    mfq_cut_rules *rules = NULL;
    assert_ok(
        mfq_cut_boxes(shape, grid, &(mfq_options){sizeof(mfq_options), .order = order}, &rules));
    const int polynomials = order * (order + 1) / 2 * (rules->dim == 2 ? 3 : order + 2) / 3;
    for (int64_t c = 0; c < rules->count; c++) {
        assert_true(c == 0 || rules->box[c - 1] < rules->box[c]);
        assert_in_range(rules->y_start[c + 1] - rules->y_start[c], 0, polynomials);
        assert_in_range(rules->z_start[c + 1] - rules->z_start[c], 1,
                        grid->compress ? polynomials : INT32_MAX);
        check_nodes(rules, grid, c, rules->y_start, rules->y, rules->w);
        check_nodes(rules, grid, c, rules->z_start, rules->z, rules->v);
    }
    return rules;
}

static double error_of(const mfq_cut_rules *rules, const mfq_grid *grid, double tilt, const wave *f,
                       integrals exact)
{
    const integrals found = sum_wave(rules, grid, f, tilt);
    return fmax(fabs(found.interior / exact.interior - 1),
                fabs(found.boundary / exact.boundary - 1));
}

/* Without a tilt, faces lie in the grid's planes, and curved ones touch them. */
TEST(level_sets_with_creases_thin_walls_and_a_tip)
{
    for (int index = 0; index < 2 * TURNED_SOLIDS; index++) {
        turned body = turned_solid(index / 2);
        body.tilt = index % 2 * 0.3;
        mfq_grid grid = grid_of(index % 2 ? 7 : 12);
        if (index / 2 == ROUNDED) /* its seams are slow, and it has a test of its own */
            continue;
        mfq_shape *shape = turned_level_set(&body);
        mfq_cut_rules *rules = cut(shape, &grid, 2);
        print_message("%s\n", body.name);
        assert_at_most(error_of(rules, &grid, body.tilt, &slope, turned_integrals(&body, &slope)),
                       1e-7);
        for (int64_t i = 0; i < rules->y_start[rules->count]; i++)
            assert_true(mfq_shape_contains(shape, rules->y + i * rules->dim));
        mfq_cut_rules_destroy(rules);
        mfq_shape_destroy(shape);
    }
}

static double total(const int64_t *start, const double *weights, int64_t c)
{
    double sum = 0;
    for (int64_t i = start[c]; i < start[c + 1]; i++)
        sum += weights[i];
    return sum;
}

/* The two kinds of shape are cut by separate code. */
TEST(patches_and_level_sets_agree_in_each_box)
{
    const int bodies[] = {PIPE, CONE, ROUNDED, SECTOR};
    const mfq_grid grid = {sizeof grid, {0.1, -0.3, -0.7}, {1.2, 0.5, 0.6}, .boxes = {3, 2, 3}};
    for (size_t b = 0; b < COUNT_OF(bodies); b++) {
        turned body = turned_solid(bodies[b]);
        body.tilt = 0.3;
        mfq_shape *shapes[] = {turned_level_set(&body), turned_patches(&body)};
        mfq_cut_rules *first = cut(shapes[0], &grid, 2), *second = cut(shapes[1], &grid, 2);
        assert_int_equal(first->count, second->count);
        assert_int_equal(first->whole_count, second->whole_count);
        for (int64_t c = 0; c < first->count; c++) {
            assert_near(total(first->y_start, first->w, c), total(second->y_start, second->w, c),
                        1e-8);
            assert_near(total(first->z_start, first->v, c), total(second->z_start, second->v, c),
                        1e-6);
        }
        mfq_cut_rules_destroy(first);
        mfq_cut_rules_destroy(second);
        mfq_shape_destroy(shapes[0]);
        mfq_shape_destroy(shapes[1]);
    }
}

static void check_order(mfq_shape *shape, double tilt, integrals exact)
{
    const int order = 4;
    double errors[2];
    for (int fine = 0; fine < 2; fine++) {
        mfq_grid grid = grid_of(fine ? 32 : 8);
        grid.compress = 1;
        mfq_cut_rules *rules = cut(shape, &grid, order);
        errors[fine] = error_of(rules, &grid, tilt, &ripple, exact);
        if (fine)
            assert_at_most(least_fraction(rules, &grid), 1e-6);
        mfq_cut_rules_destroy(rules);
    }
    assert_at_most(errors[1], errors[0] / pow(4, order - 1));
    mfq_shape_destroy(shape);
}

TEST(compressed_rules_converge_on_a_torus_and_a_mesh)
{
    turned torus = turned_solid(TORUS);
    torus.tilt = 0.3;
    check_order(turned_level_set(&torus), torus.tilt, turned_integrals(&torus, &ripple));
    check_order(tilted_l_mesh(0.3), 0.3, l_integrals(&ripple));
}

/* A cube that reaches a little into the next boxes: slabs, needles and a corner. */
TEST(slivers_have_their_own_moments)
{
    for (int digits = 2; digits <= 6; digits += 2) {
        const double over = pow(10, -digits);
        soup mesh = {0};
        add_box(&mesh, (double[]){0.5, 0.5, 0.5}, (double[]){1 + over, 1 + over, 1 + over});
        mfq_shape *shape = NULL;
        assert_ok(soup_shape(&mesh, &shape));
        const mfq_grid grid = {sizeof grid, {0, 0, 0}, {2, 2, 2}, .boxes = {2, 2, 2}};
        mfq_cut_rules *rules = cut(shape, &grid, 4);
        assert_int_equal(rules->count, 8);
        for (int c = 0; c < 8; c++) {
            double exact = 1, found = 0;
            for (int k = 0; k < 3; k++)
                exact *= c >> k & 1 ? over * (1 + over / 2) : 0.375;
            for (int64_t i = rules->y_start[c]; i < rules->y_start[c + 1]; i++)
                found += rules->w[i] * rules->y[3 * i] * rules->y[3 * i + 1] * rules->y[3 * i + 2];
            assert_near(found / exact, 1, 1e-12 / over + (exact < 1e-7 ? 1e-15 / exact : 0));
        }
        mfq_cut_rules_destroy(rules);
        mfq_shape_destroy(shape);
    }
}

static double thin_bar(void *context, const double *p)
{
    const double *place = context, c = cos(place[2]), s = sin(place[2]);
    const double x = p[0] - place[0], y = p[1] - place[1];
    return fmax(fabs(c * x + s * y) - 0.6, fabs(c * y - s * x) - 0.02);
}

/* In each of these places, its short side cuts a mere corner off what a box holds of it. */
TEST(the_end_of_a_thin_bar_is_found_at_the_face_of_a_box)
{
    double places[][3] = {{0.0270961, -0.0142724, 3.8079072},
                          {-0.0296108, 0.0877697, 0.4715432},
                          {-0.0515061, -0.0611109, 5.0460780}};
    const mfq_grid grid = {sizeof grid, {-1, -1}, {1, 1}, .boxes = {8, 8}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        mfq_shape *shape = NULL;
        assert_ok(mfq_shape_level_set(2, thin_bar, places[i], grid.lower, grid.upper, &shape));
        mfq_cut_rules *rules = cut(shape, &grid, 4);
        double area = 0;
        for (int64_t j = 0; j < rules->y_start[rules->count]; j++)
            area += rules->w[j];
        assert_near(area / 0.048, 1, 1e-9);
        mfq_cut_rules_destroy(rules);
        mfq_shape_destroy(shape);
    }
}

TEST(a_face_in_a_plane_of_the_grid_belongs_to_the_box_behind_it)
{
    mfq_shape *shape = tilted_l_mesh(0);
    const mfq_grid grid = grid_of(30); /* whose planes are not exact */
    mfq_cut_rules *rules = cut(shape, &grid, 3);
    assert_int_equal(rules->count + rules->whole_count, 3000);
    assert_near(least_fraction(rules, &grid), 1, 1e-10);
    assert_at_most(error_of(rules, &grid, 0, &ripple, l_integrals(&ripple)), 1e-5);
    mfq_cut_rules_destroy(rules);
    mfq_shape_destroy(shape);
}

/* These boxes hold thousands of the patches' points, which are reduced. */
TEST(reduced_boundary_rules_keep_the_flux_across_an_edge)
{
    const turned puck = turned_solid(PUCK);
    mfq_shape *shape = turned_patches(&puck);
    const mfq_grid grid = grid_of(3);
    mfq_cut_rules *rules = cut(shape, &grid, 3);
    assert_at_most((double)rules->z_start[rules->count], 40 * (double)rules->count);
    double flux = 0;
    for (int64_t j = 0; j < rules->z_start[rules->count]; j++)
        flux += rules->v[j] * mfq_dot(3, rules->z + 3 * j, rules->normals + 3 * j);
    assert_near(flux, 3 * MFQ_PI, 1e-7);
    mfq_cut_rules_destroy(rules);
    mfq_shape_destroy(shape);
}

TEST(threads_do_not_show_in_the_rules)
{
    mfq_shape *shape = tilted_l_mesh(0.3);
    const mfq_grid grid = grid_of(10);
    mfq_cut_rules *rules[2];
    for (int i = 0; i < 2; i++)
        assert_ok(mfq_cut_boxes(
            shape, &grid, &(mfq_options){sizeof(mfq_options), 3, .threads = 1 + i}, rules + i));
    assert_memory_equal(rules[0]->w, rules[1]->w,
                        rules[0]->y_start[rules[0]->count] * sizeof(double));
    mfq_cut_rules_destroy(rules[0]);
    mfq_cut_rules_destroy(rules[1]);
    mfq_shape_destroy(shape);
}

static double half_plane(void *context, const double *x)
{
    (void)context;
    return x[0];
}

static int stop(void *context, const char *phase, double fraction)
{
    (void)context, (void)phase;
    return fraction > 0.5;
}

TEST(refusals)
{
    const turned disk = turned_solid(DISK);
    mfq_shape *shape = turned_level_set(&disk), *open = NULL;
    mfq_grid grid = grid_of(100);
    mfq_cut_rules *rules = NULL;
    assert_refused(
        mfq_cut_boxes(shape, &grid, &(mfq_options){sizeof(mfq_options), .progress = stop}, &rules),
        MFQ_CANCELLED, "cancelled");
    assert_refused(mfq_cut_boxes(shape, &grid,
                                 &(mfq_options){sizeof(mfq_options), .memory_limit = 20000},
                                 &rules),
                   MFQ_MEMORY_LIMIT, "coarser grid");
    assert_refused(mfq_cut_boxes(shape, &grid,
                                 &(mfq_options){sizeof(mfq_options), .method = MFQ_METHOD_MFD},
                                 &rules),
                   MFQ_UNSUPPORTED, "options.method");
    assert_refused(mfq_cut_boxes(shape, &grid,
                                 &(mfq_options){sizeof(mfq_options), .solver = MFQ_SOLVER_QR},
                                 &rules),
                   MFQ_UNSUPPORTED, "options.solver");
    assert_ok(
        mfq_shape_level_set(2, half_plane, NULL, (double[]){-1, -1}, (double[]){1, 1}, &open));
    assert_refused(mfq_cut_boxes(open, &grid, NULL, &rules), MFQ_INVALID_SHAPE, "leaves its box");
    grid.upper[1] = -2;
    assert_refused(mfq_cut_boxes(shape, &grid, NULL, &rules), MFQ_INVALID_ARGUMENT, "-2 in y");
    grid.boxes[0] = 0;
    assert_refused(mfq_cut_boxes(shape, &grid, NULL, &rules), MFQ_INVALID_ARGUMENT,
                   "0 boxes along x");
    assert_null(rules);
    mfq_shape_destroy(shape);
    mfq_shape_destroy(open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(level_sets_with_creases_thin_walls_and_a_tip),
        cmocka_unit_test(patches_and_level_sets_agree_in_each_box),
        cmocka_unit_test(compressed_rules_converge_on_a_torus_and_a_mesh),
        cmocka_unit_test(slivers_have_their_own_moments),
        cmocka_unit_test(the_end_of_a_thin_bar_is_found_at_the_face_of_a_box),
        cmocka_unit_test(a_face_in_a_plane_of_the_grid_belongs_to_the_box_behind_it),
        cmocka_unit_test(reduced_boundary_rules_keep_the_flux_across_an_edge),
        cmocka_unit_test(threads_do_not_show_in_the_rules),
        cmocka_unit_test(refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
