/* Sound node sets of random sizes and shapes, of the kinds that simulation codes have. */
#ifndef MFQ_TESTS_KINDS_H
#define MFQ_TESTS_KINDS_H

#include "support/specimen.h"

enum { FIELD_KINDS = 17, DETAIL_SIZE = 80 };

typedef struct drawing {
    int dim;
    mfq_random random;
    char detail[DETAIL_SIZE]; /* what was drawn, in words */
} drawing;

specimen draw_layer_grid(drawing *draw);
specimen draw_layer_cells(drawing *draw);
specimen draw_layer_polar(drawing *draw);
specimen draw_layer_polar_cells(drawing *draw);
specimen draw_graded_polar(drawing *draw);
specimen draw_thin_grid(drawing *draw);
specimen draw_thin_particles(drawing *draw);
specimen draw_thin_ring(drawing *draw);
specimen draw_crack_grid(drawing *draw);
specimen draw_crack_particles(drawing *draw);

specimen draw_graded_point(drawing *draw);
specimen draw_graded_corner(drawing *draw);
specimen draw_graded_hole(drawing *draw);
specimen draw_solid(drawing *draw);
specimen draw_thin_mesh(drawing *draw);
specimen draw_notch(drawing *draw);
specimen draw_sliver(drawing *draw);

/* The kinds take turns, so any run of seeds has them all alike. */
const char *kind_of_seed(uint64_t seed);

/* A seed's nodes: turned, rescaled, shifted and shuffled. */
specimen specimen_of_seed(uint64_t seed, drawing *draw);

#endif
