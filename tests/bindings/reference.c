/* Writes the arrays that each binding reads, and those that it must reproduce, as raw doubles. */
#include <mfquad/mfquad.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 4000, STEPS = 7, ROW = STEPS + 1, VERTICES = ROW * ROW * ROW };
enum { CELLS = STEPS * STEPS * STEPS };

static void require(int holds)
{
    if (!holds) {
        fprintf(stderr, "reference: %s\n", mfq_last_error());
        exit(1);
    }
}

static void save(const char *name, const double *values, int64_t count)
{
    FILE *file = fopen(name, "wb");
    require(file && fwrite(values, sizeof *values, count, file) == (size_t)count && !fclose(file));
}

/* A bent block of hexahedra. Its cells are saved as they count from 0. */
static void save_mesh_rule(const mfq_options *options)
{
    static const int corners[] = {0, 1, ROW + 1, ROW};
    static double vertices[VERTICES][3], numbers[CELLS][8], w[VERTICES], v[ROOM], sums[VERTICES];
    static int64_t sizes[CELLS], cells[CELLS][8];
    for (int i = 0; i < VERTICES; i++) {
        const int along[] = {i % ROW, i / ROW % ROW, i / ROW / ROW};
        const double radius = 1 + 0.1 * along[0], angle = 0.15 * along[1];
        vertices[i][0] = radius * cos(angle);
        vertices[i][1] = radius * sin(angle);
        vertices[i][2] = 0.1 * along[2] * radius;
    }
    for (int i = 0; i < CELLS; i++) {
        const int first = i % STEPS + ROW * (i / STEPS % STEPS + ROW * (i / STEPS / STEPS));
        sizes[i] = 8;
        for (int c = 0; c < 8; c++) {
            cells[i][c] = first + corners[c % 4] + c / 4 * ROW * ROW;
            numbers[i][c] = (double)cells[i][c];
        }
    }
    save("vertices.in", *vertices, sizeof vertices / sizeof(double));
    save("cells.in", *numbers, sizeof numbers / sizeof(double));

    const mfq_mesh mesh = {.size = sizeof mesh,
                           .dim = 3,
                           .vertex_count = VERTICES,
                           .vertices = *vertices,
                           .cell_count = CELLS,
                           .cell_sizes = sizes,
                           .cells = *cells};
    mfq_nodes *nodes;
    require(!mfq_nodes_from_mesh(&mesh, &nodes) && mfq_nodes_nz(nodes) <= ROOM &&
            !mfq_weights(nodes, options, w, v, NULL));
    for (int64_t j = 0; j < mfq_nodes_nz(nodes); j++)
        sums[mfq_nodes_z_vertices(nodes)[j]] += v[j];
    save("mesh_w.expected", w, VERTICES);
    save("mesh_v.expected", sums, VERTICES);
    save("faces.expected", v, mfq_nodes_nz(nodes));
    mfq_nodes_destroy(nodes);
}

int main(void)
{
    static double w[ROOM], v[ROOM], f[ROOM], cw[MFQ_COMPANIONS * ROOM], cv[MFQ_COMPANIONS * ROOM];
    mfq_shape *shape;
    mfq_nodes *made, *nodes, *surface;
    mfq_node_options spacing = MFQ_NODE_OPTIONS_INIT;
    spacing.spacing = 0.13;
    require(!mfq_shape_builtin("ellipsoid", &shape) && !mfq_nodes_generate(shape, &spacing, &made));
    const int64_t ny = mfq_nodes_ny(made), nz = mfq_nodes_nz(made);
    const double *y = mfq_nodes_y(made), *z = mfq_nodes_z(made), *normals = mfq_nodes_normals(made);
    require(ny <= ROOM && nz <= ROOM);
    for (int64_t i = 0; i < ny; i++)
        f[i] = exp(y[3 * i] + 2 * y[3 * i + 1]);
    save("y.in", y, 3 * ny);
    save("z.in", z, 3 * nz);
    save("normals.in", normals, 3 * nz);
    save("f.in", f, ny);

    mfq_options options = MFQ_OPTIONS_INIT;
    options.order = 4;
    options.threads = 1;
    double integral[2];
    require(!mfq_nodes_create(3, ny, y, nz, z, normals, &nodes) &&
            !mfq_weights_companions(nodes, &options, MFQ_COMPANIONS, w, v, cw, cv, NULL) &&
            !mfq_integrate(ny, f, w, MFQ_COMPANIONS, cw, &integral[0], &integral[1]));
    save("w.expected", w, ny);
    save("v.expected", v, nz);
    save("integral.expected", integral, 2);

    require(!mfq_nodes_create(3, 0, NULL, nz, z, normals, &surface) &&
            !mfq_weights_surface(surface, &options, v, NULL));
    save("surface.expected", v, nz);
    save_mesh_rule(&options);

    mfq_nodes_destroy(surface);
    mfq_nodes_destroy(nodes);
    mfq_nodes_destroy(made);
    mfq_shape_destroy(shape);
    return 0;
}
