/* The public calls that make node sets. */
#include "base/fail.h"
#include "generate/generators.h"
#include "shape/given.h"

static void lay_boundary(mfq_layout *layout, bool refines)
{
    if (layout->status)
        return;
    if (layout->options.kind != MFQ_NODES_FRONT) {
        mfq_sample_boundary(layout);
        return;
    }
    if (refines && mfq_has_facet_rule(layout->shape))
        mfq_refine_steps(layout);
    mfq_front_boundary(layout);
}

static void lay_interior(mfq_layout *layout)
{
    if (layout->status)
        return;
    if (layout->options.kind == MFQ_NODES_FRONT)
        mfq_front_interior(layout);
    else
        mfq_sample_interior(layout);
    mfq_fill_walls(layout);
    if (layout->normals.count > 0 && layout->crowd.points.count == layout->normals.count)
        mfq_layout_fail(layout, mfq_fail(MFQ_TOO_FEW_NODES,
                                         "no node fits inside the shape, which is %.3g across; "
                                         "choose a spacing well below its thickness",
                                         bounds_diameter(&layout->shape->bounds)));
}

static double refinement_of(mfq_layout *layout)
{
    mfq_layout plain = {.shape = layout->shape, .options = layout->options};
    plain.options.progress = NULL;
    const int64_t count = layout->details.points.count > 0 ? layout->crowd.points.count : 0;
    double implied = 0;
    for (int64_t i = 0; i < count; i++) {
        const mfq_xyz x = layout->crowd.points.items[i];
        implied += mfq_power(mfq_layout_spacing(layout, x) / mfq_layout_spacing(&plain, x),
                             layout->shape->dim - (i < layout->normals.count));
    }
    return implied > 0 ? (double)count / implied : 1;
}

mfq_status mfq_nodes_generate(const mfq_shape *shape, const mfq_node_options *options,
                              mfq_nodes **out)
{
    if (!shape || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", shape ? "out" : "shape");
    mfq_layout layout;
    mfq_layout_start(&layout, shape, options);
    const bool with_interior = layout.options.cover != MFQ_COVER_BOUNDARY;
    mfq_layout_check_spacing(&layout, with_interior);
    lay_boundary(&layout, true);
    if (with_interior)
        lay_interior(&layout);
    const double refinement = refinement_of(&layout);
    const mfq_status status = mfq_layout_finish(&layout, 0, NULL, out);
    if (!status)
        (*out)->refinement = refinement;
    mfq_layout_release(&layout);
    return status;
}

mfq_status mfq_nodes_add_boundary(const mfq_shape *shape, int64_t ny, const double *y,
                                  const mfq_node_options *options, mfq_nodes **out)
{
    if (!shape || !y || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", !shape ? "shape" : y ? "out" : "y");
    if (ny < 1 || ny > INT32_MAX / 2)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "ny is %" PRId64 "; it must be from 1 to %d", ny,
                        INT32_MAX / 2);
    mfq_layout layout;
    mfq_layout_start(&layout, shape, options);
    mfq_layout_fail(&layout, mfq_check_inside(shape, ny, y));
    mfq_given given = {shape->dim, NULL};
    if (layout.options.spacing == 0 && !layout.options.spacing_function) {
        mfq_layout_fail(&layout, mfq_kdtree_create(shape->dim, ny, y, &given.tree));
        layout.options.spacing_function = mfq_given_spacing;
        layout.options.spacing_context = &given;
    }
    mfq_layout_check_spacing(&layout, false);
    lay_boundary(&layout, false);
    const mfq_status status = mfq_layout_finish(&layout, ny, y, out);
    mfq_kdtree_destroy(given.tree);
    mfq_layout_release(&layout);
    return status;
}
