#include "io/step/step.h"

#include "base/fail.h"
#include "base/tuning.h"
#include "io/modules/module.h"
#include "io/step/brep.h"
#include "shape/chain.h"
#include "shape/facets/faceted.h"

#include <errno.h>
#include <string.h>

static const double tangent = 1e-3; /* radians between two faces at an edge that needs no nodes */

typedef struct step_shape {
    mfq_shape shape;
    mfq_brep brep;
} step_shape;

static const mfq_brep *brep_of(const mfq_shape *shape)
{
    return &((const step_shape *)shape)->brep;
}

/* A side that stands for a trimming curve is bent onto it, and the bend fades towards the other
 * two. So the triangles tile the trimmed face exactly. */
static void find_parameters(const mfq_brep *brep, const mfq_brep_triangle *own, mfq_xyz share,
                            double *uv)
{
    for (int k = 0; k < 2; k++)
        uv[k] =
            share.x[0] * own->uv[0][k] + share.x[1] * own->uv[1][k] + share.x[2] * own->uv[2][k];
    for (int c = 0; c < 3; c++) {
        const int next = (c + 1) % 3;
        const mfq_brep_side *side = own->side + c;
        const double product = share.x[c] * share.x[next], s = (1 + share.x[next] - share.x[c]) / 2;
        if (side->trim < 0 || product == 0 || s * (1 - s) <= 0)
            continue;
        double on_curve[2];
        brep->calls->trim(brep, side->trim, side->t[0] + s * (side->t[1] - side->t[0]), on_curve);
        for (int k = 0; k < 2; k++)
            uv[k] += product / (s * (1 - s)) *
                     (on_curve[k] - (1 - s) * own->uv[c][k] - s * own->uv[next][k]);
    }
}

static mfq_xyz lift(const mfq_shape *shape, int64_t facet, mfq_xyz share)
{
    const mfq_brep *brep = brep_of(shape);
    double uv[2];
    mfq_xyz x;
    find_parameters(brep, brep->triangles + facet, share, uv);
    brep->calls->point(brep, brep->triangles[facet].face, uv, x.x, NULL);
    return point_minus(x, mfq_point_on_facet(shape->facets->facet + facet, share.x));
}

static bool surfel_at(const mfq_brep *brep, int32_t face, const double *uv, mfq_surfel *surfel)
{
    brep->calls->point(brep, face, uv, surfel->at.x, surfel->normal.x);
    surfel->normal = point_unit(surfel->normal);
    return point_norm(surfel->normal) > 0 && point_is_finite(surfel->at);
}

static bool surfel_over(const mfq_shape *shape, int64_t facet, mfq_xyz share, mfq_surfel *surfel)
{
    const mfq_brep *brep = brep_of(shape);
    double uv[2];
    find_parameters(brep, brep->triangles + facet, share, uv);
    return surfel_at(brep, brep->triangles[facet].face, uv, surfel);
}

typedef struct edge_line {
    const mfq_brep *brep;
    const mfq_brep_edge *edge;
} edge_line;

/* Two faces agree only to the file's tolerance, so the vertices are the polygon's own. */
static int locate(const void *context, int64_t link, double share, mfq_surfel *surfels)
{
    const edge_line *line = context;
    const double *t = line->edge->t + link;
    int count = 0;
    for (int side = 0; side < MFQ_CHAIN_SIDES; side++) {
        double uv[2];
        const int32_t face = line->brep->calls->trim(line->brep, line->edge->trim[side],
                                                     t[0] + share * (t[1] - t[0]), uv);
        if (!surfel_at(line->brep, face, uv, surfels + count))
            continue;
        const bool is_vertex = share == 0 || share == 1;
        surfels[count++].at =
            is_vertex ? point_from(3, line->edge->x + 3 * (link + (share == 1))) : surfels->at;
    }
    return count;
}

static bool is_crease(const edge_line *line)
{
    for (int64_t link = 0; link < line->edge->links; link++) {
        mfq_surfel surfels[MFQ_CHAIN_SIDES];
        if (locate(line, link, 0.5, surfels) == 2 &&
            point_distance(surfels[0].normal, surfels[1].normal) > tangent)
            return true;
    }
    return false;
}

static void lay_edges(const mfq_shape *shape, mfq_placer *placer)
{
    const mfq_brep *brep = brep_of(shape);
    for (int64_t e = 0; e < brep->edge_count && !placer->status; e++) {
        const edge_line line = {brep, brep->edges + e};
        const mfq_xyz *vertex = (const mfq_xyz *)line.edge->x;
        if (is_crease(&line))
            mfq_lay_chain(placer,
                          &(mfq_chain){.links = line.edge->links,
                                       .vertex = vertex,
                                       .closed = point_is_same(*vertex, vertex[line.edge->links]),
                                       .locate = locate,
                                       .context = &line});
    }
}

static void release(mfq_shape *shape)
{
    mfq_brep *brep = &((step_shape *)shape)->brep;
    brep->calls->release(brep);
}

static const mfq_shape_kind step_kind = {mfq_curved_holds,      mfq_curved_project, lay_edges,
                                         mfq_visit_facet_seeds, surfel_over,        lift,
                                         .release = release};

/* A triangle at a pole has no area, but what lies over it has. */
static mfq_facet facet_of(mfq_shape *shape, int64_t index)
{
    const mfq_brep_triangle *own = brep_of(shape)->triangles + index;
    mfq_facet facet = mfq_triangle(point_from(3, own->x[0]), point_from(3, own->x[1]),
                                   point_from(3, own->x[2]), own->face);
    mfq_surfel surfel;
    if (surfel_over(shape, index, (mfq_xyz){{1.0 / 3, 1.0 / 3, 1.0 / 3}}, &surfel)) {
        const mfq_xyz offset = point_minus(surfel.at, mfq_facet_centre(3, &facet));
        shape->deviation = fmax(shape->deviation, 2 * fabs(point_dot(offset, surfel.normal)));
        facet.normal = point_norm(facet.normal) > 0 ? facet.normal : surfel.normal;
    }
    return facet;
}

static mfq_status make_facets(mfq_shape *shape)
{
    const int64_t count = brep_of(shape)->triangle_count;
    mfq_facet *facets = mfq_alloc(count, sizeof *facets);
    if (!facets)
        return mfq_out_of_memory("reading the part");
    mfq_xyz leak = {{0}};
    double area = 0, volume = 0;
    for (int64_t i = 0; i < count; i++) {
        facets[i] = facet_of(shape, i);
        const double own = mfq_facet_measure(3, facets + i);
        leak = point_step(leak, own, facets[i].normal);
        area += own;
        volume +=
            own * point_dot(point_minus(*facets[i].corner, *facets->corner), facets[i].normal) / 3;
    }
    const mfq_status status = mfq_shape_take_facets(shape, count, facets);
    if (status)
        return status;
    shape->bounds = bounds_widened(3, shape->bounds, shape->deviation);
    if (volume > 0 && point_norm(leak) < six_digits * area)
        return MFQ_OK;
    return mfq_fail(
        MFQ_INVALID_SHAPE,
        "its faces do not close, or are inside out; heal the part, and export it again");
}

mfq_status mfq_read_step(const char *path, mfq_shape **out, size_t size, char *unit)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return mfq_fail(MFQ_FILE_ERROR, "cannot open the file: %s", strerror(errno));
    fclose(file);
    const mfq_brep_calls *calls = NULL;
    if (mfq_open_module(MFQ_STEP_MODULE, "STEP files", (const void **)&calls))
        return MFQ_UNSUPPORTED;
    step_shape *self = (step_shape *)mfq_shape_alloc(&step_kind, 3, sizeof *self);
    if (!self)
        return MFQ_OUT_OF_MEMORY;
    mfq_status status = calls->read(path, &self->brep);
    status = status ? mfq_fail(status, "%s", self->brep.message) : make_facets(&self->shape);
    snprintf(unit, size, "%s", self->brep.unit);
    const mfq_brep *brep = &self->brep;
    const int64_t left_out = brep->open_shells + brep->lost_roots;
    self->shape.tolerance = brep->tolerance;
    self->shape.is_mended = brep->solids > 1 || left_out > 0;
    if (left_out > 0)
        snprintf(self->shape.warning, sizeof self->shape.warning,
                 "of the file's %" PRId64 " bodies, %" PRId64 " open shells and %" PRId64
                 " without a readable shape were left out; heal them if they should count",
                 brep->solids + left_out, brep->open_shells, brep->lost_roots);
    else if (brep->solids > 1)
        snprintf(self->shape.warning, sizeof self->shape.warning,
                 "the file's %" PRId64 " solids were united", brep->solids);
    return mfq_shape_deliver(&self->shape, status, out);
}
