#include "robust/kinds.h"

#include "support/draw.h"

static const struct {
    const char *name;
    specimen (*draw)(drawing *draw);
} kinds[FIELD_KINDS] = {
    {"layer_grid", draw_layer_grid},
    {"layer_cells", draw_layer_cells},
    {"layer_polar", draw_layer_polar},
    {"layer_polar_cells", draw_layer_polar_cells},
    {"graded_point", draw_graded_point},
    {"graded_corner", draw_graded_corner},
    {"graded_hole", draw_graded_hole},
    {"graded_polar", draw_graded_polar},
    {"solid", draw_solid},
    {"thin_grid", draw_thin_grid},
    {"thin_particles", draw_thin_particles},
    {"thin_ring", draw_thin_ring},
    {"thin_mesh", draw_thin_mesh},
    {"crack_grid", draw_crack_grid},
    {"crack_particles", draw_crack_particles},
    {"notch", draw_notch},
    {"sliver", draw_sliver},
};

const char *kind_of_seed(uint64_t seed)
{
    return kinds[seed % FIELD_KINDS].name;
}

specimen specimen_of_seed(uint64_t seed, drawing *draw)
{
    *draw = (drawing){.dim = seed % 4 == 3 ? 3 : 2, .random = {seed * 104729}};
    const int most_nodes = draw->dim == 2 ? 3500 : 5500; /* so that thousands of cases can run */
    for (;;) {
        specimen set = kinds[seed % FIELD_KINDS].draw(draw);
        if (set.nodes.ny <= most_nodes) {
            specimen_disguise(&set, &draw->random);
            return set;
        }
        cloud_free(&set.nodes);
    }
}
