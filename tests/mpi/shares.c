#include "mpi/shares.h"

#include <stdlib.h>

/* `u` lies in the unit cube. */
static bool is_mine(division how, const double *u, uint64_t name)
{
    const int ranks = rank_count(), rank = my_rank();
    int sides[3] = {0}, block = 0;
    switch (how) {
    case SLABS:
        return (int)(u[0] * ranks) == rank;
    case BLOCKS:
        MPI_Dims_create(ranks, 3, sides);
        for (int k = 0; k < 3; k++)
            block = block * sides[k] + (int)(u[k] * sides[k]);
        return block == rank;
    case SCATTER:
        return mfq_random_bits(&(mfq_random){name}) % (uint64_t)ranks == (uint64_t)rank;
    case OVERLAPPING:
        return u[0] * ranks >= rank && u[0] * ranks < rank + 4.0 / 3;
    case EVEN_RANKS:
        return (int)(u[0] * (ranks + ranks % 2) / 2) * 2 == rank;
    default:
        return true;
    }
}

/* The slabs of the ball have equal volumes. */
static bool has_point(division how, const double *x, uint64_t name)
{
    double u[3];
    for (int k = 0; k < 3; k++)
        u[k] = fmin(0.999999, 0.5 + x[k] * (3 - x[k] * x[k]) / 4);
    return is_mine(how, u, name);
}

static void add_sphere(double radius, double spacing, double side, division how, cloud *own)
{
    const int64_t count = (int64_t)(4 * MFQ_PI * radius * radius / (spacing * spacing));
    for (int64_t j = 0; j < count; j++) {
        const double z = 1 - (double)(2 * j + 1) / (double)count, ring = sqrt(1 - z * z);
        const double angle = MFQ_PI * (3 - sqrt(5)) * (double)j;
        const double n[] = {side * ring * cos(angle), side * ring * sin(angle), side * z};
        const double x[] = {side * radius * n[0], side * radius * n[1], side * radius * n[2]};
        if (has_point(how, x, (uint64_t)j))
            cloud_add_z(own, x, n);
    }
}

cloud share_of_ball(int64_t nodes, double hollow, division how)
{
    const int64_t side = llround(cbrt(6 / MFQ_PI * (double)nodes));
    const double spacing = 2 / (double)side;
    cloud own = {.dim = 3};
    for (int64_t i = 0; i < side * side * side; i++) {
        mfq_random random = {mfq_random_bits(&(mfq_random){~(uint64_t)i})};
        const int64_t place[] = {i / side / side, i / side % side, i % side};
        double x[3], square = 0;
        for (int k = 0; k < 3; k++) {
            x[k] = spacing * ((double)place[k] + 0.2 + 0.6 * mfq_random_uniform(&random)) - 1;
            square += x[k] * x[k];
        }
        if (square < 1 && square > hollow * hollow && has_point(how, x, (uint64_t)i))
            cloud_add_y(&own, x);
    }
    add_sphere(1, spacing, 1, how, &own);
    add_sphere(hollow, spacing, -1, how, &own);
    return own;
}

double ball_integral(double hollow)
{
    return 4 * MFQ_PI * (exp(-1) - hollow * cosh(hollow) + sinh(hollow));
}

double sphere_integral(double hollow)
{
    return 4 * MFQ_PI * (sinh(1) + hollow * sinh(hollow));
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* Writes the global numbers of the own cells' vertices, unless `cells` is NULL. Returns how many.
 */
static int64_t list_cells(int steps, bool has_tetrahedra, division how, int64_t *cells)
{
    static const int box[] = {0, 1, 3, 2, 4, 5, 7, 6};
    static const int six[] = {0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7,
                              0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7};
    int64_t count = 0;
    for (int64_t i = 0; i < (int64_t)steps * steps * steps; i++) {
        const int64_t at[] = {i / steps / steps, i / steps % steps, i % steps};
        const double u[] = {((double)at[0] + 0.5) / steps, ((double)at[1] + 0.5) / steps,
                            ((double)at[2] + 0.5) / steps};
        for (int c = 0, end = !is_mine(how, u, (uint64_t)i) ? 0
                              : has_tetrahedra              ? 24
                                                            : 8;
             c < end; c++, count++) {
            const int bits = has_tetrahedra ? six[c] : box[c];
            if (cells)
                cells[count] =
                    ((at[0] + (bits & 1)) * (steps + 1) + at[1] + (bits >> 1 & 1)) * (steps + 1) +
                    at[2] + (bits >> 2);
        }
    }
    return count;
}

mesh_share share_of_pipe(int steps, bool has_tetrahedra, division how)
{
    const int64_t corners = list_cells(steps, has_tetrahedra, how, NULL),
                  size = has_tetrahedra ? 4 : 8, row = steps + 1;
    int64_t *cells = must_allocate(corners, sizeof *cells),
            *sizes = must_allocate(corners / size, sizeof *sizes), count = 0;
    bool *is_used = must_allocate(row * row * row, sizeof *is_used);
    list_cells(steps, has_tetrahedra, how, cells);
    for (int64_t i = 0; i < corners; i++) {
        count += !is_used[cells[i]];
        is_used[cells[i]] = true;
        sizes[i / size] = size;
    }
    int64_t *numbers = must_allocate(count, sizeof *numbers);
    double *x = must_allocate(3 * count, sizeof *x);
    for (int64_t number = 0, i = 0; i < count; number++) {
        if (!is_used[number])
            continue;
        const int64_t at[] = {number / row / row, number / row % row, number % row};
        const double radius = 1 + (double)at[1] / steps, angle = (double)at[0] / steps;
        x[3 * i] = radius * cos(angle);
        x[3 * i + 1] = radius * sin(angle);
        x[3 * i + 2] = (double)at[2] / steps;
        numbers[i++] = number;
    }
    for (int64_t i = 0; i < corners; i++)
        cells[i] = (int64_t *)bsearch(cells + i, numbers, (size_t)count, sizeof *numbers,
                                      compare_numbers) -
                   numbers;
    for (int64_t i = 0; i < count; i++) /* far beyond 32 bits */
        numbers[i] += numbers[i] << 24;
    free(is_used);
    return (mesh_share){{sizeof(mfq_mesh), 3, 3, count, x, corners / size, sizes, cells, 0, 0},
                        numbers};
}

void mesh_share_free(mesh_share *share)
{
    free((void *)share->mesh.vertices);
    free((void *)share->mesh.cell_sizes);
    free((void *)share->mesh.cells);
    free(share->numbers);
}

double pipe_integral(void)
{
    return (exp(1) - 1) * 7 / 3 * sin(1);
}

double pipe_wall_integral(void)
{
    return (exp(1) + 1) * 7 / 3 * sin(1) + (exp(1) - 1) * (5 * sin(1) + 1.5 * (1 + cos(1)));
}
