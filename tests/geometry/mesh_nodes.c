/* Node sets from the arrays of a mesh, on grids of quadrilaterals and hexahedra. */
#include "support/testing.h"

#include "base/vector.h"

enum { MOST = 4000 };

typedef struct grid {
    mfq_mesh mesh;
    double vertices[3 * MOST];
    int64_t sizes[MOST], cells[8 * MOST];
} grid;

typedef void mapping(const double *u, double *x);

static grid *start_grid(int dim)
{
    static grid own;
    own.mesh = (mfq_mesh){sizeof own.mesh, dim, .vertices = own.vertices, .cell_sizes = own.sizes,
                          .cells = own.cells};
    return &own;
}

/* The image of the unit square or cube, with vertices of its own. */
static void add_block(grid *g, int across, int along, int layers, mapping *map)
{
    const int dim = g->mesh.dim, row = across + 1, sheet = row * (along + 1);
    const int corner[] = {0, 1, row + 1, row, sheet, sheet + 1, sheet + row + 1, sheet + row};
    for (int i = 0; i < sheet * (layers + 1); i++) {
        const int index[] = {i % row, i % sheet / row, i / sheet};
        const double u[] = {(double)index[0] / across, (double)index[1] / along,
                            index[2] / fmax(layers, 1)};
        double x[3] = {0};
        map(u, x);
        memcpy(g->vertices + dim * g->mesh.vertex_count, x, (size_t)dim * sizeof *x);
        if (index[0] < across && index[1] < along && index[2] < mfq_max(layers, 1)) {
            const int size = dim == 2 ? 4 : 8;
            for (int c = 0; c < size; c++)
                g->cells[size * g->mesh.cell_count + c] = g->mesh.vertex_count + corner[c];
            g->sizes[g->mesh.cell_count++] = size;
        }
        g->mesh.vertex_count++;
    }
}

/* A quarter of a ring, with a layer at its inner wall. */
static void bend(const double *u, double *x)
{
    const double radius = 1 + expm1(3 * u[0]) / expm1(3), angle = MFQ_PI / 2 * u[1];
    x[0] = radius * cos(angle);
    x[1] = radius * sin(angle);
    x[2] = u[2];
}

static void under_wave(const double *u, double *x)
{
    x[0] = 2 * u[0];
    x[1] = u[1] * (1 + 0.2 * sin(3 * x[0]));
}

static void left_square(const double *u, double *x)
{
    x[0] = u[0] - 1;
    x[1] = u[1];
}

static void right_square(const double *u, double *x)
{
    x[0] = u[0];
    x[1] = u[1];
}

/* The unit disk's ring from 1/2 on, cut open along the positive x axis. */
static void slit_ring(const double *u, double *x)
{
    x[0] = (1 + u[0]) / 2 * cos(2 * MFQ_PI * u[1]);
    x[1] = (1 + u[0]) / 2 * sin(2 * MFQ_PI * u[1]);
}

typedef struct outcome {
    double volume, area, moment; /* of x */
    int64_t nz;
    uint64_t warnings;
} outcome;

static outcome integrate(const mfq_mesh *mesh, const mfq_shape *facets)
{
    static double w[MOST], v[MOST];
    mfq_nodes *nodes = NULL;
    mfq_report report = MFQ_REPORT_INIT;
    assert_ok(mfq_nodes_from_mesh(mesh, &nodes));
    assert_ok(facets ? mfq_weights_shape(facets, nodes, NULL, w, v, &report)
                     : mfq_weights(nodes, NULL, w, v, &report));
    outcome found = {report.volume, report.boundary_measure, 0, mfq_nodes_nz(nodes),
                     report.warnings};
    for (int64_t i = 0; i < mfq_nodes_ny(nodes); i++)
        found.moment += w[i] * mesh->vertices[mesh->dim * mfq_nodes_y_vertices(nodes)[i]];
    mfq_nodes_destroy(nodes);
    return found;
}

TEST(the_rule_is_for_the_smooth_shape_or_for_the_facets)
{
    for (int dim = 2; dim <= 3; dim++) {
        grid *g = start_grid(dim);
        add_block(g, 18, 16, dim == 2 ? 0 : 8, bend);
        const outcome smooth = integrate(&g->mesh, NULL);
        assert_near(smooth.volume, 0.75 * MFQ_PI, 2e-6);
        assert_near(smooth.moment, 7.0 / 3, 2e-6);
        assert_int_equal(smooth.warnings, 0);

        mfq_shape *facets = NULL;
        assert_ok(mfq_shape_from_mesh(&g->mesh, &facets));
        const outcome flat = integrate(&g->mesh, facets);
        assert_near(flat.moment, 7.0 / 3 * mfq_power(cos(MFQ_PI / 64), 2), 1e-8);
        mfq_shape_destroy(facets);
    }
}

static double worst_normal(int cells)
{
    grid *g = start_grid(2);
    add_block(g, cells, 10, 0, under_wave);
    mfq_nodes *nodes = NULL;
    assert_ok(mfq_nodes_from_mesh(&g->mesh, &nodes));
    assert_int_equal(mfq_nodes_nz(nodes), 2 * (cells + 1) + 2 * 11); /* each corner twice */
    double worst = 0;
    for (int64_t j = 0; j < mfq_nodes_nz(nodes); j++) {
        const double *normal = mfq_nodes_normals(nodes) + 2 * j;
        const double x = g->vertices[2 * mfq_nodes_z_vertices(nodes)[j]];
        if (normal[1] > 0.1)
            worst = fmax(worst, fabs(normal[0] / normal[1] + 0.6 * cos(3 * x)));
    }
    mfq_nodes_destroy(nodes);
    return worst;
}

TEST(normals_converge_at_high_order_up_to_the_corners)
{
    const double coarse = worst_normal(40), fine = worst_normal(160);
    assert_at_most(coarse, 1e-3);
    assert_at_most(fine, coarse / mfq_power(4, 4));
}

TEST(blocks_that_share_no_vertices_are_joined)
{
    grid *g = start_grid(2);
    add_block(g, 10, 10, 0, left_square);
    add_block(g, 20, 20, 0, right_square);
    const outcome found = integrate(&g->mesh, NULL);
    assert_near(found.area, 6, 1e-12);
    assert_near(found.moment, 0, 1e-9);
    assert_int_equal(found.warnings, MFQ_WARNING_MENDED);
}

TEST(a_crack_keeps_both_its_faces)
{
    grid *g = start_grid(2);
    add_block(g, 10, 90, 0, slit_ring);
    const outcome found = integrate(&g->mesh, NULL);
    assert_near(found.area, 3 * MFQ_PI + 1, 1e-6);
    assert_near(found.moment, 0, 1e-5);
}

TEST(a_vertex_without_a_cell_is_no_node)
{
    grid *g = start_grid(2);
    g->vertices[0] = g->vertices[1] = 7;
    g->mesh.vertex_count = 1;
    add_block(g, 12, 12, 0, right_square);
    assert_near(integrate(&g->mesh, NULL).moment, 0.5, 1e-12);
}

TEST(bad_arrays_are_refused)
{
    grid *g = start_grid(2);
    add_block(g, 3, 3, 0, right_square);
    mfq_nodes *nodes = NULL;
    g->vertices[3] = NAN;
    assert_refused(mfq_nodes_from_mesh(&g->mesh, &nodes), MFQ_INVALID_NODES,
                   "vertex 1 is not finite");
    g->cells[0] = 16;
    assert_refused(mfq_nodes_from_mesh(&g->mesh, &nodes), MFQ_INVALID_SHAPE,
                   "cell 0 has the vertex 16");
    g->sizes[0] = 5;
    assert_refused(mfq_nodes_from_mesh(&g->mesh, &nodes), MFQ_INVALID_SHAPE,
                   "cell 0 has 5 vertices");
    g->mesh.cell_dim = 3;
    assert_refused(mfq_nodes_from_mesh(&g->mesh, &nodes), MFQ_INVALID_ARGUMENT, "its cells 3");
    g->mesh.size = 8;
    assert_refused(mfq_nodes_from_mesh(&g->mesh, &nodes), MFQ_INVALID_ARGUMENT, "MFQ_MESH_INIT");
    assert_null(nodes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rule_is_for_the_smooth_shape_or_for_the_facets),
        cmocka_unit_test(normals_converge_at_high_order_up_to_the_corners),
        cmocka_unit_test(blocks_that_share_no_vertices_are_joined),
        cmocka_unit_test(a_crack_keeps_both_its_faces),
        cmocka_unit_test(a_vertex_without_a_cell_is_no_node),
        cmocka_unit_test(bad_arrays_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
