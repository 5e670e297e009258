#include "scheme/cells/facets.h"

#include "geometry/gauss.h"

enum { MOST_CORNERS = 12 }; /* a plane adds one, and rounding may add another */

/* A convex polygon, or in the plane a segment. */
typedef struct shard {
    int dim, count;
    mfq_xyz corner[MOST_CORNERS];
} shard;

/* Keeps the part in which sign (x[axis] - plane) is not negative. */
static void clip(shard *s, int axis, double sign, double plane)
{
    int outside = 0;
    for (int i = 0; i < s->count; i++)
        outside += sign * (s->corner[i].x[axis] - plane) < 0;
    if (outside == 0 || outside == s->count) {
        s->count -= outside;
        return;
    }
    const shard old = *s;
    s->count = 0;
    for (int i = 0; i < old.count && s->count + 1 < MOST_CORNERS; i++) {
        const mfq_xyz from = old.corner[i], to = old.corner[(i + 1) % old.count];
        const double a = sign * (from.x[axis] - plane), b = sign * (to.x[axis] - plane);
        if (a >= 0)
            s->corner[s->count++] = from;
        if ((a < 0) != (b < 0) && (s->dim > 2 || i == 0)) {
            s->corner[s->count] = point_between(from, to, a / (a - b));
            s->corner[s->count++].x[axis] = plane;
        }
    }
}

static void clip_to_column(int dim, const mfq_facet *facet, const mfq_bounds *box, shard *s)
{
    s->dim = s->count = dim;
    for (int i = 0; i < dim; i++)
        s->corner[i] = facet->corner[i];
    for (int k = 0; k < dim; k++) {
        clip(s, k, 1, box->lower.x[k]);
        if (k > 0)
            clip(s, k, -1, box->upper.x[k]);
    }
}

/* Of the simplex that has the first corner, and the next ones from `second` on. */
static double simplex_measure(const shard *s, int second)
{
    const mfq_xyz side = point_minus(s->corner[second], *s->corner);
    return s->dim == 2
               ? point_norm(side)
               : point_norm(point_cross(side, point_minus(s->corner[second + 1], *s->corner))) / 2;
}

static bool meets_column(const mfq_outline *outline, int32_t item, const mfq_bounds *box)
{
    shard s;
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
        shard s;
        clip_to_column(dim, facet, box, &s);
        for (int c = 0; c < s.count; c++)
            if (s.corner[c].x[0] <= box->upper.x[0])
                return MFQ_CUT;
        for (int second = 1; second + dim - 1 <= s.count; second++)
            cover += facet->normal.x[0] * simplex_measure(&s, second);
    }
    for (int k = 1; k < dim; k++)
        cover /= box->upper.x[k] - box->lower.x[k];
    return cover > 0.5 ? MFQ_WET : MFQ_DRY;
}

mfq_outline mfq_outline_of_facets(const mfq_survey *survey, const mfq_known_terms *known)
{
    return (mfq_outline){survey, known, known->solid.count, meets_column, wetness_of};
}

void mfq_bound_facet(int dim, const mfq_facet *facet, const mfq_bounds *box, mfq_bounds *bounds)
{
    shard s;
    clip_to_column(dim, facet, box, &s);
    clip(&s, 0, -1, box->upper.x[0]);
    for (int c = 0; c < s.count; c++)
        bounds_include(bounds, s.corner[c]);
}

typedef struct integrator {
    const mfq_monomials *list;
    int degree;
    mfq_gauss_rule gauss;
    const mfq_bounds *box;
    const double *centre;
    double radius;
} integrator;

/* Adds the moments of the line from the box's low side to x, or to its high side. */
static void add_line(const integrator *in, mfq_xyz x, double weight, double *moments)
{
    mfq_bounds line;
    for (int k = 0; k < 3; k++)
        line.lower.x[k] = line.upper.x[k] = (x.x[k] - in->centre[k]) / in->radius;
    line.lower.x[0] = (in->box->lower.x[0] - in->centre[0]) / in->radius;
    line.upper.x[0] = fmin(line.upper.x[0], (in->box->upper.x[0] - in->centre[0]) / in->radius);
    if (line.upper.x[0] > line.lower.x[0])
        mfq_add_box_moments(in->list, in->degree, &line, weight * in->radius, moments);
}

/* A product rule on the square, collapsed to each triangle of a fan. */
static void add_shard(const integrator *in, const shard *s, double normal_x, double *moments)
{
    const mfq_gauss_rule *gauss = &in->gauss;
    for (int second = 1; second + s->dim - 1 <= s->count; second++) {
        const double measure = normal_x * simplex_measure(s, second);
        for (int i = 0; i < gauss->count; i++) {
            const double t = gauss->point[i], weight = measure * gauss->weight[i];
            if (s->dim == 2)
                add_line(in, point_between(s->corner[0], s->corner[1], t), weight, moments);
            for (int j = 0; j < gauss->count && s->dim == 3; j++) {
                const mfq_xyz end =
                    point_between(s->corner[second], s->corner[second + 1], gauss->point[j]);
                add_line(in, point_between(*s->corner, end, t), 2 * t * weight * gauss->weight[j],
                         moments);
            }
        }
    }
}

static void add_corrections(const integrator *in, const mfq_correction *first,
                            const mfq_correction *end, double *moments)
{
    const mfq_monomials *list = in->list;
    for (const mfq_correction *correction = first; correction < end; correction++) {
        bool is_held = true;
        for (int k = 0; k < (list->dim == 2 ? 2 : 3); k++)
            is_held &= correction->foot.x[k] >= in->box->lower.x[k] &&
                       correction->foot.x[k] < in->box->upper.x[k];
        if (!is_held)
            continue;
        double power[3][MFQ_MOST_DEGREE + 1] = {{correction->volume}, {1}, {1}};
        for (int k = 0; k < 3; k++)
            for (int p = 1; p <= in->degree; p++)
                power[k][p] = power[k][p - 1] * (correction->at.x[k] - in->centre[k]) / in->radius;
        for (int m = 0; m < list->first[in->degree + 1]; m++) {
            const uint8_t *p = list->power[m];
            moments[list->code[m]] += power[0][p[0]] * power[1][p[1]] * power[2][p[2]];
        }
    }
}

void mfq_add_facet_moments(const mfq_monomials *list, int degree, const mfq_polyhedron *solid,
                           int64_t count, const int32_t *items, const mfq_bounds *box,
                           const double *centre, double radius, double *moments)
{
    const integrator in = {list, degree, mfq_gauss_legendre((degree + list->dim + 1) / 2),
                           box,  centre, radius};
    const mfq_facet *facets = solid->facets;
    for (const int32_t *item = items; item < items + count; item++) {
        if (solid->first_correction)
            add_corrections(&in, solid->corrections + solid->first_correction[*item],
                            solid->corrections + solid->first_correction[*item + 1], moments);
        const double normal_x = facets[*item].normal.x[0];
        if (normal_x == 0)
            continue;
        shard within, beyond;
        clip_to_column(list->dim, facets + *item, box, &within);
        beyond = within;
        bool goes_on = false; /* a facet in the high side itself counts once */
        for (int c = 0; c < within.count; c++)
            goes_on |= within.corner[c].x[0] > box->upper.x[0];
        clip(&within, 0, -1, box->upper.x[0]);
        add_shard(&in, &within, normal_x, moments);
        clip(&beyond, 0, 1, box->upper.x[0]);
        if (goes_on)
            add_shard(&in, &beyond, normal_x, moments);
    }
}
