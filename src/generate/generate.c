/* The public calls that make node sets. */
#include "base/fail.h"
#include "generate/generators.h"
#include "shape/given.h"

static void lay_boundary(mfq_placer *placer, bool refines)
{
    if (placer->status)
        return;
    if (placer->options.kind != MFQ_NODES_FRONT) {
        mfq_sample_boundary(placer);
        return;
    }
    if (refines && mfq_has_facet_rule(placer->shape))
        mfq_refine_steps(placer);
    mfq_front_boundary(placer);
}

static void lay_interior(mfq_placer *placer)
{
    if (placer->status)
        return;
    if (placer->options.kind == MFQ_NODES_FRONT)
        mfq_front_interior(placer);
    else
        mfq_sample_interior(placer);
    mfq_fill_walls(placer);
    if (placer->normals.count > 0 && placer->nodes.points.count == placer->normals.count)
        mfq_placer_fail(placer, mfq_fail(MFQ_TOO_FEW_NODES,
                                         "no node fits inside the shape, which is %.3g across; "
                                         "choose a spacing well below its thickness",
                                         bounds_diameter(&placer->shape->bounds)));
}

static double refinement_of(mfq_placer *placer)
{
    mfq_placer plain = {.shape = placer->shape, .options = placer->options};
    plain.options.progress = NULL;
    const int64_t count = placer->details.points.count > 0 ? placer->nodes.points.count : 0;
    double implied = 0;
    for (int64_t i = 0; i < count; i++) {
        const mfq_xyz x = placer->nodes.points.items[i];
        implied += mfq_power(mfq_placer_spacing(placer, x) / mfq_placer_spacing(&plain, x),
                             placer->shape->dim - (i < placer->normals.count));
    }
    return implied > 0 ? (double)count / implied : 1;
}

mfq_status mfq_nodes_generate(const mfq_shape *shape, const mfq_node_options *options,
                              mfq_nodes **out)
{
    if (!shape || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", shape ? "out" : "shape");
    mfq_placer placer;
    mfq_placer_start(&placer, shape, options);
    const bool with_interior = placer.options.cover != MFQ_COVER_BOUNDARY;
    mfq_placer_check_spacing(&placer, with_interior);
    lay_boundary(&placer, true);
    if (with_interior)
        lay_interior(&placer);
    const double refinement = refinement_of(&placer);
    const mfq_status status = mfq_placer_finish(&placer, 0, NULL, out);
    if (!status)
        (*out)->refinement = refinement;
    mfq_placer_release(&placer);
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
    mfq_placer placer;
    mfq_placer_start(&placer, shape, options);
    mfq_placer_fail(&placer, mfq_check_inside(shape, ny, y));
    mfq_given given = {shape->dim, NULL};
    if (placer.options.spacing == 0 && !placer.options.spacing_function) {
        mfq_placer_fail(&placer, mfq_kdtree_create(shape->dim, ny, y, &given.tree));
        placer.options.spacing_function = mfq_given_spacing;
        placer.options.spacing_context = &given;
    }
    mfq_placer_check_spacing(&placer, false);
    lay_boundary(&placer, false);
    const mfq_status status = mfq_placer_finish(&placer, ny, y, out);
    mfq_kdtree_destroy(given.tree);
    mfq_placer_release(&placer);
    return status;
}
