/* Times a rule in C for each line of input. A file holds its rows, columns and numbers. */
#include <mfquad/mfquad.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct table {
    int64_t rows, columns;
    double *x;
} table;

static void require(int holds)
{
    if (!holds) {
        fprintf(stderr, "rule_time: failed. %s\n", mfq_last_error());
        exit(1);
    }
}

static void *room_for(int64_t count)
{
    void *room = calloc(count, sizeof(double));
    require(room != NULL);
    return room;
}

static table load(const char *name)
{
    double size[2] = {0};
    FILE *file = fopen(name, "rb");
    require(file && fread(size, sizeof size, 1, file) == 1);
    const int64_t count = (int64_t)(size[0] * size[1]);
    const table found = {(int64_t)size[0], (int64_t)size[1], room_for(count)};
    require(fread(found.x, sizeof *found.x, count, file) == (size_t)count && !fclose(file));
    return found;
}

static mfq_mesh mesh_of(table vertices, table cells)
{
    int64_t *sizes = room_for(cells.rows), *numbers = room_for(cells.rows * cells.columns);
    for (int64_t i = 0; i < cells.rows * cells.columns; i++) {
        sizes[i / cells.columns] = cells.columns;
        numbers[i] = (int64_t)cells.x[i];
    }
    return (mfq_mesh){
        sizeof(mfq_mesh),       .dim = (int)vertices.columns, .vertex_count = vertices.rows,
        .vertices = vertices.x, .cell_count = cells.rows,     .cell_sizes = sizes,
        .cells = numbers};
}

static void make_rule(mfq_nodes *nodes)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.threads = 1;
    double *w = room_for(mfq_nodes_ny(nodes)), *v = room_for(mfq_nodes_nz(nodes));
    require(!mfq_weights(nodes, &options, w, v, NULL));
    free(w);
    free(v);
    mfq_nodes_destroy(nodes);
}

int main(int argc, char **argv)
{
    static table y, z, normals;
    static mfq_mesh mesh;
    y = load("1.in");
    z = load("2.in");
    if (strcmp(argv[argc - 1], "mesh") == 0)
        mesh = mesh_of(y, z);
    else
        normals = load("3.in");
    while (getchar() != EOF) {
        const clock_t start = clock();
        mfq_nodes *nodes = NULL;
        require(!(mesh.size ? mfq_nodes_from_mesh(&mesh, &nodes)
                            : mfq_nodes_create((int)y.columns, y.rows, y.x, z.rows, z.x, normals.x,
                                               &nodes)));
        make_rule(nodes);
        printf("%.6f\n", (double)(clock() - start) / CLOCKS_PER_SEC);
        fflush(stdout);
    }
    return 0;
}
