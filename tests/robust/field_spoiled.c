/* Allowing for stretched and graded nodes must not let real faults in them through. */
#include "robust/field.h"

static cloud layers(void)
{
    return layered_square(40, 300, 1.25, false).nodes;
}

/* Graded a hundredfold towards a hole of radius 1/2. */
static cloud graded(void)
{
    const grid_axis radii = axis_geometric(47, 0.5, 50);
    return grid_polar(&radii, 64, NULL, (grid_style){0}).nodes;
}

static cloud without_side(cloud nodes, double nx, double ny)
{
    for (int64_t j = nodes.nz - 1; j >= 0; j--)
        if (mfq_dot(2, nodes.normals + 2 * j, (double[]){nx, ny}) > 0.99)
            cloud_remove_z(&nodes, j);
    return nodes;
}

static cloud without_ball(cloud nodes, const double *centre, double radius)
{
    cloud_remove_ball(&nodes, centre, radius);
    return nodes;
}

static cloud flipped(cloud nodes, const double *centre, double radius)
{
    const int dim = nodes.dim;
    for (int64_t j = 0; j < nodes.nz; j++)
        if (mfq_distance(dim, nodes.z + j * dim, centre) < radius)
            for (int k = 0; k < dim; k++)
                nodes.normals[j * dim + k] *= -1;
    return nodes;
}

/* A node at this distance outside each boundary node in the ball. */
static cloud with_ghosts(cloud nodes, const double *centre, double radius, double distance)
{
    const int dim = nodes.dim;
    for (int64_t j = 0; j < nodes.nz; j++) {
        double ghost[MFQ_MAX_DIM];
        for (int k = 0; k < dim; k++)
            ghost[k] = nodes.z[j * dim + k] + distance * nodes.normals[j * dim + k];
        if (mfq_distance(dim, nodes.z + j * dim, centre) < radius)
            cloud_add_y(&nodes, ghost);
    }
    return nodes;
}

static const double on_wall[MFQ_MAX_DIM] = {0.5, 0};
static const double origin[MFQ_MAX_DIM] = {0, 0};
static const double in_ball[MFQ_MAX_DIM] = {0, 0, 5};

TEST(the_unspoiled_sets_have_no_fault)
{
    check_spoiled("layers", layers(), MFQ_OK);
    check_spoiled("graded", graded(), MFQ_OK);
    assert_no_misses();
}

TEST(a_missing_side)
{
    check_spoiled("the wall", without_side(layers(), 0, -1), MFQ_OPEN_BOUNDARY);
    check_spoiled("across the layers", without_side(layers(), -1, 0), MFQ_OPEN_BOUNDARY);
    check_spoiled("the far side", without_side(layers(), 0, 1), MFQ_OPEN_BOUNDARY);
    cloud nodes = graded();
    for (int64_t j = nodes.nz - 1; j >= 0; j--)
        if (nodes.z[2 * j] > 35)
            cloud_remove_z(&nodes, j);
    check_spoiled("the outflow", nodes, MFQ_OPEN_BOUNDARY);
    assert_no_misses();
}

TEST(a_real_void)
{
    check_spoiled("above the layers", without_ball(layers(), (double[]){0.5, 0.55}, 0.2), MFQ_VOID);
    check_spoiled("into the layers", without_ball(layers(), (double[]){0.5, 0.21}, 0.2), MFQ_VOID);
    check_spoiled("in a graded set", without_ball(graded(), (double[]){4, 0}, 2.5), MFQ_VOID);
    assert_no_misses();
}

TEST(flipped_normals)
{
    check_spoiled("part of the wall", flipped(layers(), on_wall, 0.1), MFQ_INWARD_NORMALS);
    check_spoiled("all", flipped(layers(), on_wall, 2), MFQ_INWARD_NORMALS);
    check_spoiled("the hole", flipped(graded(), origin, 1), MFQ_INWARD_NORMALS);
    check_spoiled("the ball", flipped(ball_in_box().nodes, in_ball, 1), MFQ_INWARD_NORMALS);
    assert_no_misses();
}

TEST(ghost_nodes)
{
    check_spoiled("below the wall", with_ghosts(layers(), on_wall, 0.4, 0.025), MFQ_NODES_OUTSIDE);
    check_spoiled("in the hole", with_ghosts(graded(), origin, 1, 0.05), MFQ_NODES_OUTSIDE);
    check_spoiled("in the ball", with_ghosts(ball_in_box().nodes, in_ball, 1, 0.08),
                  MFQ_NODES_OUTSIDE);
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_unspoiled_sets_have_no_fault),
        cmocka_unit_test(a_missing_side),
        cmocka_unit_test(a_real_void),
        cmocka_unit_test(flipped_normals),
        cmocka_unit_test(ghost_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
