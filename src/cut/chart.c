#include "cut/chart.h"

#include "cut/tuning.h"

/* A sweep over one side, as a graph along an axis; or over the lid. */
typedef struct sweep {
    mfq_cutting *cutting;
    const mfq_chart *chart;
    unsigned negative, crossing; /* the sets of levels that are so all over the box */
    int side, axis;
    mfq_xyz half; /* of the box's extents */
} sweep;

/* The point of the cube over a point of the square. */
static mfq_xyz over(int axis, mfq_xyz base, double height)
{
    mfq_xyz u = base;
    for (int k = 2; k > axis; k--)
        u.x[k] = base.x[k - 1];
    u.x[axis] = height;
    return u;
}

static mfq_xyz on_side(const sweep *s, mfq_xyz base)
{
    double line[MFQ_MOST_TERMS];
    const int terms =
        mfq_poly_line(s->chart->level + s->side, s->axis, over(s->axis, base, 0), line);
    return over(s->axis, base, mfq_line_root(terms, line, 0));
}

static mfq_xyz per_length(const sweep *s, mfq_xyz slope)
{
    for (int k = 0; k < s->cutting->dim; k++)
        slope.x[k] /= s->half.x[k];
    return slope;
}

static double steepness_of(const sweep *s, const mfq_poly *level)
{
    mfq_xyz slope;
    mfq_poly_at(level, (mfq_xyz){{0}}, &slope);
    return point_norm(per_length(s, slope));
}

static double base_area(const sweep *s)
{
    return s->half.x[0] * s->half.x[1] * (s->cutting->dim > 2 ? s->half.x[2] : 1) /
           s->half.x[s->axis];
}

/* The levels whose zeros are the square's curves after its limits, in their order. */
static unsigned others(const sweep *s)
{
    return s->side < 0 ? s->crossing : s->crossing & ~(1U << s->side | s->chart->twins[s->side]);
}

static unsigned negative_at(const sweep *s, mfq_xyz base)
{
    const mfq_square *square = &s->cutting->square;
    const mfq_poly *curve = square->curve + square->limits;
    unsigned negative = s->negative;
    for (int i = 0; i < s->chart->count; i++)
        if (others(s) >> i & 1)
            negative |= (unsigned)(mfq_poly_at(curve++, base, NULL) < 0) << i;
    return negative;
}

static void take_side(void *context, mfq_xyz base, double weight)
{
    const sweep *s = context;
    const unsigned twins = s->chart->twins[s->side], negative = negative_at(s, base) & ~twins;
    if (mfq_chart_holds(s->chart, negative) || !mfq_chart_holds(s->chart, negative | 1U << s->side))
        return;
    const mfq_xyz u = on_side(s, base);
    mfq_xyz gradient;
    mfq_poly_at(s->chart->level + s->side, u, &gradient);
    const mfq_spot spot = {bounds_at(&s->chart->box, u), point_unit(per_length(s, gradient))};
    const bool is_contact = mfq_chart_holds(s->chart, negative | twins);
    (is_contact ? mfq_add_stalk : mfq_add_spot)(
        s->cutting, spot, weight * base_area(s) / fabs(spot.normal.x[s->axis]));
}

static void take_lid(void *context, mfq_xyz base, double weight)
{
    const sweep *s = context;
    mfq_spot spot = {.at = bounds_at(&s->chart->box, over(s->axis, base, 0))};
    spot.normal.x[s->axis] = s->cutting->lid > s->cutting->floor ? 1 : -1;
    if (mfq_chart_holds(s->chart, negative_at(s, base)))
        mfq_add_lid(s->cutting, spot, weight * base_area(s));
}

/* Chooses the axis along which a side is the flattest graph, in the cube and in space. */
static double aim(sweep *s, int side, bool *rises)
{
    mfq_xyz slope, stray;
    mfq_poly_slopes(s->chart->level + side, &slope, &stray);
    double least = INFINITY;
    s->side = side;
    s->axis = 0;
    for (int k = 0; k < s->cutting->dim; k++) {
        const double bend = fmax(mfq_bend(slope, stray, k),
                                 mfq_bend(per_length(s, slope), per_length(s, stray), k));
        if (bend < least || (bend == least && fabs(slope.x[k]) > fabs(slope.x[s->axis]))) {
            least = bend;
            s->axis = k;
        }
    }
    *rises = slope.x[s->axis] > 0;
    return least;
}

/* Another level on the side, whose zeros are the crease between them. */
static bool add_crease(const sweep *s, const mfq_poly *other, double tolerance)
{
    mfq_square *square = &s->cutting->square;
    mfq_poly *curve = square->curve + square->curves++;
    for (int i = mfq_poly_expect(&square->grid, square->dim, curve) - 1; i >= 0; i--)
        curve->c[i] = mfq_poly_at(other, on_side(s, mfq_poly_node(&square->grid, curve, i)), NULL);
    const double steepness = steepness_of(s, other);
    const double error =
        mfq_poly_interpolate(&square->grid, noise_grains * s->cutting->grain * steepness, curve)
            .error;
    mfq_spare_touch(square, error + s->chart->error * steepness, false, curve);
    return error <= tolerance * steepness;
}

/* A level on a face of the box. A side that lies in the face belongs to the box behind it. */
static void slice(const sweep *s, const mfq_poly *level, bool is_upper, mfq_poly *curve)
{
    mfq_poly_slice(level, s->axis, is_upper ? 1 : -1, curve);
    mfq_spare_touch(&s->cutting->square, s->chart->error * steepness_of(s, level), true, curve);
}

static bool sweep_side(sweep *s, int side, double tolerance)
{
    mfq_square *square = &s->cutting->square;
    bool rises = false;
    square->bend = aim(s, side, &rises);
    square->curves = square->limits = 2;
    for (int end = 0; end < 2; end++)
        slice(s, s->chart->level + side, (end != 0) == rises, square->curve + end);
    mfq_multiply(mfq_poly_size(square->curve + 1), square->curve[1].c, -1);
    for (int i = 0; i < s->chart->count; i++)
        if (others(s) >> i & 1 && !add_crease(s, s->chart->level + i, tolerance))
            return false;
    mfq_square_sweep(square, take_side, s);
    return true;
}

static void sweep_lid(sweep *s, bool is_upper)
{
    mfq_square *square = &s->cutting->square;
    s->side = -1;
    square->bend = square->curves = 0;
    for (int i = 0; i < s->chart->count; i++)
        if (s->crossing >> i & 1)
            slice(s, s->chart->level + i, is_upper, square->curve + square->curves++);
    square->limits = 0;
    mfq_square_sweep(square, take_lid, s);
}

/* A side that may lie in a face of the box crosses it. */
static int sign_within(const mfq_poly *level, double margin)
{
    double range = 0;
    for (int i = 1; i < mfq_poly_size(level); i++)
        range += fabs(level->c[i]);
    return level->c[0] >= range ? 1 : -level->c[0] > range + margin ? -1 : 0;
}

/* The lid is on the outer side of the boundary, so that a sliver is no difference of large sums. */
bool mfq_cut_chart(mfq_cutting *cutting, const mfq_chart *chart, double tolerance)
{
    sweep s = {cutting, chart,
               .half = point_times(0.5, point_minus(chart->box.upper, chart->box.lower))};
    for (int i = 0; i < chart->count; i++) {
        const int sign =
            sign_within(chart->level + i, chart->error * steepness_of(&s, chart->level + i));
        s.negative |= (unsigned)(sign < 0) << i;
        s.crossing |= (unsigned)(sign == 0) << i;
    }
    if (mfq_chart_holds(chart, s.negative))
        mfq_add_whole(cutting, &chart->box);
    if (mfq_chart_holds(chart, s.negative) || !mfq_chart_holds(chart, s.negative | s.crossing))
        return true;
    bool rises = false;
    for (int i = 0; i < chart->count; i++)
        if (s.crossing >> i & 1 && aim(&s, i, &rises) > most_bend)
            return false;
    mfq_aim_stalks(cutting, &chart->box, s.axis, rises);
    if (cutting->use != MFQ_CUT_BOUNDARY)
        sweep_lid(&s, rises);
    for (int i = 0; i < chart->count; i++)
        if (s.crossing >> i & 1 && !sweep_side(&s, i, tolerance))
            return false;
    return true;
}

void mfq_flatten_chart(mfq_chart *chart)
{
    for (mfq_poly *p = chart->level; p < chart->level + chart->count; p++) {
        mfq_xyz slope, stray;
        mfq_poly_slopes(p, &slope, &stray);
        *p = (mfq_poly){{2, 2, 2}, {p->c[0], slope.x[0], slope.x[1], 0, slope.x[2]}};
    }
}
