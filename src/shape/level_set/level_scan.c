/* Finds every part of a level set's boundary, by the changes of sign on a grid of the local
 * spacing. A formula's bounds also show the parts that fit between the grid's points. */
#include "shape/level_set/level_set.h"

#include "base/fail.h"
#include "shape/tuning.h"

enum {
    BLOCK_CELLS = 12, /* along an axis of a block, which has one spacing and fits the stack */
    MOST_LOOKS = 200, /* for such a part, in one cell */
    FEWEST_CELLS = 32 /* along the box, so that too large a spacing still finds the shape */
};

typedef struct scan {
    const mfq_shape *shape;
    mfq_placer *placer;
    mfq_seed_visitor visit;
    void *context;
    double finest, coarsest;
} scan;

static double cell_size(const scan *self, const mfq_bounds *block)
{
    double size = mfq_placer_spacing_anywhere(self->placer, bounds_centre(block));
    for (int corner = 0; corner < 1 << self->shape->dim; corner++) {
        const mfq_xyz u = {{corner & 1, corner >> 1 & 1, corner >> 2}};
        size = fmin(size, mfq_placer_spacing_anywhere(self->placer, bounds_point(block, u)));
    }
    return fmin(fmax(size, self->finest), self->coarsest);
}

static void check_value(const scan *self, mfq_xyz x, double phi)
{
    const mfq_shape *shape = self->shape;
    if (isnan(phi))
        mfq_placer_fail(self->placer,
                        mfq_fail(MFQ_INVALID_SHAPE,
                                 "the level set is NaN at %s; it must be a number in and just "
                                 "around its box",
                                 point_text(shape->dim, x).text));
    for (int k = 0; k < shape->dim && phi < 0; k++)
        if (fmin(x.x[k] - shape->bounds.lower.x[k], shape->bounds.upper.x[k] - x.x[k]) <=
            self->placer->finest)
            mfq_placer_fail(self->placer,
                            mfq_fail(MFQ_INVALID_SHAPE,
                                     "the level set is negative at %s, outside its box; enlarge "
                                     "the box, or change the sign so that it is negative inside",
                                     point_text(shape->dim, x).text));
}

static int side_of(const scan *self, const mfq_bounds *box)
{
    const mfq_level_set *set = (const mfq_level_set *)self->shape;
    return set->known ? set->known->side_of(set->context, box) : 0;
}

/* A point of a box on the other side than the given one. */
static bool find_hidden(const scan *self, const mfq_bounds *box, int side, int *looks, mfq_xyz *x)
{
    if (--*looks < 0 || side_of(self, box) == side || bounds_diameter(box) < self->placer->finest)
        return false;
    *x = bounds_centre(box);
    bool is_found = (mfq_level(self->shape, *x) < 0) != (side < 0);
    mfq_bounds parts[8];
    for (int i = bounds_split(box, 0.5, parts) - 1; i >= 0 && !is_found; i--)
        is_found = find_hidden(self, parts + i, side, looks, x);
    return is_found;
}

/* In a cell whose corners are all on one side. A slit has two walls, so each corner gets a seed. */
static void visit_hidden(const scan *self, const mfq_bounds *cell, int side)
{
    mfq_xyz x;
    const bool is_found = find_hidden(self, cell, side, &(int){MOST_LOOKS}, &x);
    for (int c = 0; c < 1 << self->shape->dim && is_found && !self->placer->status; c++) {
        const mfq_xyz from = bounds_point(cell, (mfq_xyz){{c & 1, c >> 1 & 1, c >> 2}});
        const double phi = mfq_level(self->shape, from);
        if ((phi < 0) == (side < 0))
            self->visit(
                self->placer, self->context,
                (mfq_surfel){mfq_level_root(self->shape, from, phi, x, mfq_level(self->shape, x)),
                             point_times(side, point_unit(point_minus(from, x)))});
    }
}

static void scan_block(const scan *self, const mfq_bounds *block, double size)
{
    enum { SIDE = BLOCK_CELLS + 2 }; /* one to spare for rounding */
    double phi[SIDE * SIDE * SIDE];
    int points[3] = {1, 1, 1};
    mfq_xyz cell = {{0}};
    for (int k = 0; k < 3 && bounds_extent(block, k) > 0; k++) {
        points[k] += (int)ceil(bounds_extent(block, k) / size);
        cell.x[k] = bounds_extent(block, k) / (points[k] - 1);
    }
    const int stride[] = {1, points[0], points[0] * points[1]};
    for (int i = 0; i < stride[2] * points[2] && !self->placer->status; i++) {
        const int index[] = {i % points[0], i / stride[1] % points[1], i / stride[2]};
        mfq_xyz x = block->lower;
        for (int k = 0; k < 3; k++)
            x.x[k] += index[k] * cell.x[k];
        phi[i] = mfq_level(self->shape, x);
        check_value(self, x, phi[i]);
        for (int k = 0; k < 3 && !self->placer->status; k++) {
            if (index[k] == 0 || (phi[i] < 0) == (phi[i - stride[k]] < 0))
                continue;
            mfq_xyz before = x;
            before.x[k] -= cell.x[k];
            mfq_surfel seed = {
                .at = mfq_level_root(self->shape, before, phi[i - stride[k]], x, phi[i])};
            seed.normal.x[k] = phi[i] < 0 ? -1 : 1;
            self->visit(self->placer, self->context, seed);
        }
        bool is_plain =
            mfq_knowledge_of(self->shape) && index[0] && index[1] && (index[2] || points[2] == 1);
        for (int c = 1; c < 1 << self->shape->dim && is_plain; c++)
            is_plain = (phi[i - (c & 1) - (c >> 1 & 1) * stride[1] - (c >> 2) * stride[2]] < 0) ==
                       (phi[i] < 0);
        if (is_plain && !self->placer->status)
            visit_hidden(self, &(mfq_bounds){point_minus(x, cell), x}, phi[i] < 0 ? -1 : 1);
    }
}

static void scan_box(const scan *self, const mfq_bounds *box)
{
    const double size = cell_size(self, box);
    const int axis = bounds_longest_axis(box);
    if (self->placer->status || side_of(self, box))
        return;
    if (bounds_extent(box, axis) <= BLOCK_CELLS * size) {
        scan_block(self, box, size);
        return;
    }
    mfq_bounds low = *box, high = *box;
    low.upper.x[axis] = high.lower.x[axis] = box->lower.x[axis] + bounds_extent(box, axis) / 2;
    scan_box(self, &low);
    scan_box(self, &high);
}

void mfq_level_scan(const mfq_shape *shape, mfq_placer *placer, mfq_seed_visitor visit,
                    void *context)
{
    const double extent = bounds_extent(&shape->bounds, bounds_longest_axis(&shape->bounds));
    const double spacing = placer->options.spacing;
    const scan self = {.shape = shape,
                       .placer = placer,
                       .visit = visit,
                       .context = context,
                       .finest = spacing > 0
                                     ? spacing
                                     : (shape->dim == 2 ? finest_scan_2d : finest_scan_3d) * extent,
                       .coarsest = extent / FEWEST_CELLS};
    const double samples =
        bounds_volume(shape->dim, &shape->bounds) / mfq_power(self.finest, shape->dim);
    if (spacing > 0 && samples > samples_per_node * (double)placer->options.max_nodes)
        mfq_placer_fail(placer, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing needs %.1e samples of the level set's box; "
                                         "choose a larger spacing, or a tighter box",
                                         samples));
    scan_box(&self, &shape->bounds);
}
