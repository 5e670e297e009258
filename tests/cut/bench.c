/* Boxes a second, nodes a box and errors, on a torus and on meshes.
 *
 *   mfquad_bench_cut [MESH]...   and on these files, of which only the measures are checked */
#include "cut/grids.h"
#include "cut/turned.h"
#include "support/testing.h"

#include <omp.h>
#include <stdio.h>

static const wave ripple = {{1.3, -0.9, 1.1}, 0.4}, level = {{1e-9, 2e-9, 3e-9}, 0};

static void measure(const char *name, const mfq_shape *shape, mfq_grid grid, int order,
                    const wave *f, integrals exact)
{
    mfq_cut_rules *rules = NULL;
    const double start = omp_get_wtime();
    assert_ok(
        mfq_cut_boxes(shape, &grid, &(mfq_options){sizeof(mfq_options), .order = order}, &rules));
    const double seconds = omp_get_wtime() - start, count = (double)rules->count;
    const integrals found = sum_wave(rules, &grid, f, 0.3);
    printf("| %s | %d | %d | %s | %.0f | %.0f | %.1f | %.1f | %.0e | %.1e | %.1e |\n", name,
           (int)grid.boxes[0], order, grid.compress ? "yes" : "no", count, count / seconds,
           (double)rules->y_start[rules->count] / count,
           (double)rules->z_start[rules->count] / count, least_fraction(rules, &grid),
           fabs(found.interior / exact.interior - 1), fabs(found.boundary / exact.boundary - 1));
    mfq_cut_rules_destroy(rules);
}

static void measure_ladder(const char *name, mfq_shape *shape, integrals exact)
{
    for (int order = 4; order <= 6; order += 2)
        for (int step = 0; step < 4; step++) {
            mfq_grid grid = grid_of(8 << (step < 3 ? step : 2));
            grid.compress = step == 3;
            measure(name, shape, grid, order, &ripple, exact);
        }
    mfq_shape_destroy(shape);
}

int main(int count, char **arguments)
{
    printf("On %d threads.\n\n| Shape | Grid | Order | Compressed | Cut boxes | A second | Nodes a "
           "box | On its boundary "
           "| Least fraction | Error of w | Error of v "
           "|\n|---|---|---|---|---|---|---|---|---|---|---|\n",
           omp_get_max_threads());
    turned torus = turned_solid(TORUS);
    torus.tilt = 0.3;
    measure_ladder("tilted torus", turned_level_set(&torus), turned_integrals(&torus, &ripple));
    measure_ladder("L-shaped mesh", tilted_l_mesh(0.3), l_integrals(&ripple));
    mfq_shape *builtin = NULL;
    assert_ok(mfq_shape_builtin("torus", &builtin));
    measure("the paper's torus", builtin, grid_of(32), 4, &level, domain_paper("torus").measure);
    mfq_shape_destroy(builtin);
    for (int i = 1; i < count; i++) {
        mfq_shape *shape = NULL;
        mfq_grid grid = grid_of(32);
        assert_ok(mfq_shape_read(arguments[i], &shape));
        mfq_shape_bounds(shape, grid.lower, grid.upper);
        measure(arguments[i], shape, grid, 4, &level,
                (integrals){mfq_shape_volume(shape), mfq_shape_boundary_measure(shape)});
        mfq_shape_destroy(shape);
    }
    return 0;
}
