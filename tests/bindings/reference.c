/* Writes the arrays that each binding reads, and those that it must reproduce, as raw doubles. */
#include <mfquad/mfquad.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 4000 };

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

    mfq_nodes_destroy(surface);
    mfq_nodes_destroy(nodes);
    mfq_nodes_destroy(made);
    mfq_shape_destroy(shape);
    return 0;
}
