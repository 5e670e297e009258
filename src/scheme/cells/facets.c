#include "scheme/cells/facets.h"

#include "geometry/polygon.h"

static void clip_to_column(int dim, const mfq_facet *facet, const mfq_bounds *box, mfq_polygon *s)
{
    mfq_bounds column = *box;
    column.upper.x[0] = INFINITY;
    mfq_clip_to_box(dim, dim, facet->corner, &column, s);
}

static bool meets_column(const mfq_outline *outline, int32_t item, const mfq_bounds *box)
{
    mfq_polygon s;
    clip_to_column(outline->survey->dim, outline->known->solid.facets + item, box, &s);
    return s.count > 0;
}

/* Seen from a box that is inside, the facets that look away cover the column once more often than
 * those that look back. */
static mfq_wetness wetness_of(const mfq_outline *outline, const mfq_bounds *box, int64_t count,
                              const int32_t *items)
{
    const int dim = outline->survey->dim;
    double cover = 0;
    for (int64_t i = 0; i < count; i++) {
        const mfq_facet *facet = outline->known->solid.facets + items[i];
        mfq_polygon s;
        clip_to_column(dim, facet, box, &s);
        for (int c = 0; c < s.count; c++)
            if (s.corner[c].x[0] <= box->upper.x[0])
                return MFQ_CUT;
        cover += facet->normal.x[0] * mfq_polygon_measure(dim, &s);
    }
    for (int k = 1; k < dim; k++)
        cover /= bounds_extent(box, k);
    return cover > 0.5 ? MFQ_WET : MFQ_DRY;
}

mfq_outline mfq_outline_of_facets(const mfq_survey *survey, const mfq_known_terms *known)
{
    return (mfq_outline){survey, known, known->solid.count, meets_column, wetness_of};
}

void mfq_bound_facet(int dim, const mfq_facet *facet, const mfq_bounds *box, mfq_bounds *bounds)
{
    mfq_polygon s, part;
    clip_to_column(dim, facet, box, &s);
    mfq_clip_to_box(dim, s.count, s.corner, box, &part);
    for (int c = 0; c < part.count; c++)
        bounds_include(bounds, part.corner[c]);
}

typedef struct integrator {
    const mfq_monomials *list;
    int degree;
    mfq_gauss_rule gauss;
    const mfq_bounds *box;
    const double *centre;
    double radius, *moments;
    double normal_x; /* of the present facet */
} integrator;

/* Adds the moments of the line from the box's low side to x, or to its high side. */
static void add_line(void *context, mfq_xyz x, double weight)
{
    const integrator *in = context;
    mfq_bounds line;
    for (int k = 0; k < 3; k++)
        line.lower.x[k] = line.upper.x[k] = (x.x[k] - in->centre[k]) / in->radius;
    line.lower.x[0] = (in->box->lower.x[0] - in->centre[0]) / in->radius;
    line.upper.x[0] = fmin(line.upper.x[0], (in->box->upper.x[0] - in->centre[0]) / in->radius);
    if (line.upper.x[0] > line.lower.x[0])
        mfq_add_box_moments(in->list, in->degree, &line, in->normal_x * weight * in->radius,
                            in->moments);
}

static void add_part(integrator *in, const mfq_polygon *whole, const mfq_bounds *box)
{
    const int dim = in->list->dim;
    mfq_polygon part;
    mfq_clip_to_box(dim, whole->count, whole->corner, box, &part);
    mfq_visit_gauss_points(dim, part.count, part.corner, &in->gauss, &in->gauss, add_line, in);
}

static void add_corrections(const integrator *in, const mfq_correction *first,
                            const mfq_correction *end)
{
    const mfq_monomials *list = in->list;
    for (const mfq_correction *correction = first; correction < end; correction++) {
        bool is_held = true;
        for (int k = 0; k < (list->dim == 2 ? 2 : 3); k++)
            is_held &= correction->foot.x[k] >= in->box->lower.x[k] &&
                       correction->foot.x[k] < in->box->upper.x[k];
        if (!is_held)
            continue;
        double value[MFQ_MOST_MONOMIALS];
        mfq_monomials_at(list, in->degree, correction->at, point_from(3, in->centre), in->radius,
                         value);
        for (int m = 0; m < list->first[in->degree + 1]; m++)
            in->moments[list->code[m]] += correction->volume * value[m];
    }
}

void mfq_add_facet_moments(const mfq_monomials *list, int degree, const mfq_polyhedron *solid,
                           int64_t count, const int32_t *items, const mfq_bounds *box,
                           const double *centre, double radius, double *moments)
{
    integrator in = {list,
                     degree,
                     mfq_gauss_legendre((degree + list->dim + 1) / 2),
                     box,
                     centre,
                     radius,
                     .moments = moments};
    mfq_bounds beyond = *box;
    beyond.lower.x[0] = box->upper.x[0];
    beyond.upper.x[0] = INFINITY;
    const mfq_facet *facets = solid->facets;
    for (const int32_t *item = items; item < items + count; item++) {
        if (solid->first_correction)
            add_corrections(&in, solid->corrections + solid->first_correction[*item],
                            solid->corrections + solid->first_correction[*item + 1]);
        in.normal_x = facets[*item].normal.x[0];
        if (in.normal_x == 0)
            continue;
        mfq_polygon s;
        clip_to_column(list->dim, facets + *item, box, &s);
        bool goes_on = false; /* a facet in the high side itself counts once */
        for (int c = 0; c < s.count; c++)
            goes_on |= s.corner[c].x[0] > box->upper.x[0];
        add_part(&in, &s, box);
        if (goes_on)
            add_part(&in, &s, &beyond);
    }
}
