/* Welding, orienting and checking triangle meshes. */
#include "geometry/boxes.h"
#include "geometry/checks.h"

static const double zero[] = {0, 0, 0}, one[] = {1, 1, 1};

static soup unit_cube(void)
{
    soup mesh = {0};
    add_box(&mesh, zero, one);
    return mesh;
}

static void assert_measures(const soup *mesh, double volume, double area, double tolerance)
{
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(mesh, &shape));
    assert_near(mfq_shape_volume(shape), volume, tolerance);
    assert_near(mfq_shape_boundary_measure(shape), area, tolerance);
    mfq_shape_destroy(shape);
}

TEST(shells_are_oriented_by_their_nesting_alone)
{
    soup mesh = {0};
    for (int size = 1; size <= 3; size++)
        add_box(&mesh, (double[]){-size, -size, -size}, (double[]){size, size, size});
    mfq_random random = {3};
    for (int64_t t = 0; t < mesh.count; t++)
        for (int k = mfq_random_uniform(&random) < 0.5 ? 0 : 3; k < 3; k++) {
            const double first = mesh.corner[t][0][k];
            mesh.corner[t][0][k] = mesh.corner[t][1][k];
            mesh.corner[t][1][k] = first;
        }
    assert_measures(&mesh, 216 - 64 + 8, 6 * (36 + 16 + 4), 1e-12);
}

TEST(near_vertices_are_welded_but_thin_walls_are_not)
{
    soup mesh = unit_cube();
    mfq_random random = {1};
    for (int i = 0; i < 9 * 12; i++)
        mesh.corner[i / 9][i / 3 % 3][i % 3] += 2e-6 * mfq_random_uniform(&random);
    add_box(&mesh, (double[]){2, 0, 0}, (double[]){3, 1, 1e-6});
    assert_measures(&mesh, 1, 8, 3e-5);
}

TEST(repeated_collapsed_and_touching_triangles_do_no_harm)
{
    soup mesh = unit_cube();
    add_triangle(&mesh, mesh.corner[4][0], mesh.corner[4][1], mesh.corner[4][2]);
    add_triangle(&mesh, zero, one, one);
    assert_measures(&mesh, 1, 6, 1e-14);
    add_box(&mesh, (double[]){1, 0, 0}, (double[]){2, 1, 1}); /* face to face */
    assert_measures(&mesh, 2, 10, 1e-14);
    add_box(&mesh, (double[]){2, 1, 0}, (double[]){3, 2, 1}); /* edge to edge */
    assert_measures(&mesh, 3, 16, 1e-14);
}

TEST(a_shared_face_is_dropped_however_it_is_cut)
{
    soup mesh = unit_cube();
    add_box(&mesh, (double[]){1, 1, 0}, (double[]){2, 0, 1}); /* mirrored: the other diagonal */
    assert_measures(&mesh, 2, 10, 1e-14);
    for (int i = 0; i < 3 * 24; i++) {
        double *x = mesh.corner[i / 3][i % 3];
        const double turned[] = {0.6 * x[0] + 0.8 * x[1], 0.8 * x[0] - 0.6 * x[1]};
        x[0] = (float)(turned[0] + 0.3);
        x[1] = (float)(0.28 * turned[1] + 0.96 * x[2]);
        x[2] = (float)(0.96 * turned[1] - 0.28 * x[2]);
    }
    assert_measures(&mesh, 2, 10, 1e-5);
}

TEST(an_edge_keeps_its_nodes_beside_a_triangle_without_area)
{
    soup mesh = unit_cube();
    const soup whole = mesh;
    const double *a = whole.corner[0][0], *b = whole.corner[0][1], *c = whole.corner[0][2];
    const double middle[MFQ_MAX_DIM] = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2};
    memcpy(mesh.corner[0][1], middle, 3 * sizeof *middle);
    add_triangle(&mesh, middle, b, c);
    add_triangle(&mesh, a, b, middle);
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(&mesh, &shape));
    mfq_nodes *nodes = generate(shape, 0.125, MFQ_NODES_FRONT, 0);
    const domain truth = domain_box(3, zero, one);
    assert_fills(&truth, nodes, 0.125, 1.1);
    assert_int_equal(boundary_nodes_at(nodes, middle, 1e-12), 2);
    mfq_nodes_destroy(nodes);
    mfq_shape_destroy(shape);
}

TEST(both_sides_of_a_thin_wall_get_their_nodes)
{
    soup mesh = {0};
    add_box(&mesh, zero, (double[]){1, 1, 0.01});
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(&mesh, &shape));
    const mfq_node_options options = {
        .size = sizeof options, .spacing = 0.05, .cover = MFQ_COVER_BOUNDARY};
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_nodes_generate(shape, &options, &nodes));
    int facing[3] = {0};
    for (int64_t j = 0; j < mfq_nodes_nz(nodes); j++)
        facing[1 + lround(mfq_nodes_normals(nodes)[3 * j + 2])]++;
    assert_in_range(facing[0], 380, 480);
    assert_in_range(facing[2], 380, 480);
    mfq_nodes_destroy(nodes);
    mfq_shape_destroy(shape);
}

static void assert_warning(const soup *mesh, const char *text)
{
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(mesh, &shape));
    if (!strstr(mfq_shape_warning(shape), text) || !*text != !*mfq_shape_warning(shape))
        fail_msg("expected \"%s\", got \"%s\"", text, mfq_shape_warning(shape));
    mfq_shape_destroy(shape);
}

TEST(bodies_that_cross_are_united_whichever_way_they_face)
{
    soup mesh = unit_cube();
    assert_warning(&mesh, "");
    add_box(&mesh, (double[]){0.9, 0.9, 0.9}, (double[]){2, 2, 2});
    assert_measures(&mesh, 1 + 1.331 - 0.001, 6 + 6 * 1.21 - 0.06, 1e-13);
    assert_warning(&mesh, "hides an area of 0.06,");
    add_box(&mesh, (double[]){0.5, 0.2, 0.2}, (double[]){-0.5, 0.4, 0.4}); /* mirrored */
    assert_measures(&mesh, 2.33 + 0.02, 13.2 + 0.4, 1e-13);
}

TEST(an_open_end_within_another_body_needs_no_lid)
{
    soup mesh = unit_cube();
    add_box(&mesh, (double[]){-1, -1, 0.5}, (double[]){2, 2, 2});
    memcpy(mesh.corner[10], mesh.corner[22], 2 * sizeof *mesh.corner); /* over the cube's top */
    mesh.count -= 2;
    assert_measures(&mesh, 13.5 + 0.5, 18 + 18 + 2, 1e-13);
    assert_warning(&mesh, "1 hole was closed, which adds an area of 0 ");
}

TEST(an_inner_shell_that_faces_outward_is_a_cavity_unless_it_touches)
{
    soup mesh = unit_cube();
    add_box(&mesh, (double[]){0.2, 0.2, 0.2}, (double[]){0.7, 0.7, 0.7});
    assert_measures(&mesh, 1 - 0.125, 7.5, 1e-13);
    assert_warning(&mesh, "taken for a cavity");
    mesh = unit_cube();
    add_box(&mesh, (double[]){0.2, 0.2, 0.5}, (double[]){0.7, 0.7, 1});
    assert_measures(&mesh, 1, 6, 1e-13);
    mesh = unit_cube();
    add_box(&mesh, (double[]){0.7, 0.2, 0.5},
            (double[]){0.2, 0.7, 1}); /* facing inward: a pocket */
    assert_measures(&mesh, 1 - 0.125, 7, 1e-13);
}

TEST(a_mesh_that_bounds_no_solid_is_refused_with_the_place)
{
    mfq_shape *shape = NULL;
    soup mesh = unit_cube();
    mesh.count--;
    assert_refused(soup_shape(&mesh, &shape), MFQ_INVALID_SHAPE,
                   "at 3 edges, the longest from (1, 1, 1) to (0, 0, 1)");
    mesh = unit_cube();
    mesh.corner[5][1][2] = INFINITY;
    assert_refused(soup_shape(&mesh, &shape), MFQ_INVALID_SHAPE, "triangle 5 has a corner");
    mesh.count = 0;
    add_box(&mesh, zero, (double[]){1, 1, 0});
    assert_refused(soup_shape(&mesh, &shape), MFQ_INVALID_SHAPE, "no volume");
    assert_refused(mfq_shape_mesh(1, zero, 1, (int64_t[]){0, 0, 1}, &shape), MFQ_INVALID_SHAPE,
                   "has the vertex 1");
    assert_null(shape);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shells_are_oriented_by_their_nesting_alone),
        cmocka_unit_test(near_vertices_are_welded_but_thin_walls_are_not),
        cmocka_unit_test(repeated_collapsed_and_touching_triangles_do_no_harm),
        cmocka_unit_test(a_shared_face_is_dropped_however_it_is_cut),
        cmocka_unit_test(an_edge_keeps_its_nodes_beside_a_triangle_without_area),
        cmocka_unit_test(both_sides_of_a_thin_wall_get_their_nodes),
        cmocka_unit_test(bodies_that_cross_are_united_whichever_way_they_face),
        cmocka_unit_test(an_open_end_within_another_body_needs_no_lid),
        cmocka_unit_test(an_inner_shell_that_faces_outward_is_a_cavity_unless_it_touches),
        cmocka_unit_test(a_mesh_that_bounds_no_solid_is_refused_with_the_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
