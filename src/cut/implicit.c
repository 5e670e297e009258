#include "cut/implicit.h"

#include "cut/tuning.h"

/* A sweep over one side, as a graph along an axis; or over the top. */
typedef struct sweep {
    mfq_cutting *cutting;
    const mfq_implicit *implicit;
    mfq_xyz half;                /* of the box's extents */
    unsigned negative, crossing; /* the sets of levels that are so all over the box */
    mfq_xyz slope[MFQ_MOST_LEVELS], stray[MFQ_MOST_LEVELS];
    int side, axis;
    /* The other levels: those that are the square's curves after its limits, those that lie back to
     * back with the side, and those that are negative all over it. */
    unsigned curves, twins, behind;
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

static mfq_xyz per_length(const sweep *s, mfq_xyz slope)
{
    for (int k = 0; k < s->cutting->dim; k++)
        slope.x[k] /= s->half.x[k];
    return slope;
}

static double steepness_of(const sweep *s, int level)
{
    return point_norm(per_length(s, s->slope[level]));
}

static double base_area(const sweep *s)
{
    return s->half.x[0] * s->half.x[1] * (s->cutting->dim > 2 ? s->half.x[2] : 1) /
           s->half.x[s->axis];
}

static unsigned negative_at(const sweep *s, mfq_xyz base)
{
    const mfq_square *square = &s->cutting->square;
    const mfq_poly *curve = square->curve + square->limits;
    unsigned negative = s->behind;
    for (int i = 0; s->curves >> i; i++)
        if (s->curves >> i & 1)
            negative |= (unsigned)(mfq_poly_at(curve++, base, NULL) < 0) << i;
    return negative;
}

static void take_side(void *context, int count, mfq_xyz *u, double *weight)
{
    const sweep *s = context;
    const double area = base_area(s);
    bool is_contact[MFQ_POINTS_AT_ONCE];
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const unsigned negative = negative_at(s, u[i]);
        is_contact[kept] = mfq_implicit_holds(s->implicit, negative | s->twins);
        u[kept] = over(s->axis, u[i], 0);
        weight[kept] = weight[i] * area;
        kept += !mfq_implicit_holds(s->implicit, negative) &&
                mfq_implicit_holds(s->implicit, negative | 1U << s->side);
    }
    double level[MFQ_POINTS_AT_ONCE];
    mfq_xyz gradient[MFQ_POINTS_AT_ONCE];
    mfq_poly_at_all(s->implicit->level + s->side, s->axis, kept, u, level, gradient);
    for (int i = 0; i < kept; i++) {
        const mfq_surfel surfel = {bounds_at(&s->implicit->box, u[i]),
                                   point_unit(per_length(s, gradient[i]))};
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): set for each that was kept
        (is_contact[i] ? mfq_add_line : mfq_add_surfel)(s->cutting, surfel,
                                                        weight[i] / fabs(surfel.normal.x[s->axis]));
    }
}

static void take_top(void *context, int count, mfq_xyz *u, double *weight)
{
    const sweep *s = context;
    mfq_multiply(count, weight, base_area(s));
    for (int i = 0; i < count; i++) {
        mfq_surfel surfel = {.at = bounds_at(&s->implicit->box, over(s->axis, u[i], 0))};
        surfel.normal.x[s->axis] = s->cutting->top > s->cutting->floor ? 1 : -1;
        if (mfq_implicit_holds(s->implicit, negative_at(s, u[i])))
            mfq_add_top(s->cutting, surfel, weight[i]);
    }
}

/* Chooses the axis along which a side is the flattest graph, in the cube and in space. */
static double aim(sweep *s, int side)
{
    const mfq_xyz slope = s->slope[side], stray = s->stray[side];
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
    return least;
}

/* The face of the box that the sides turn to best, so that no line is negative if that can be, and
 * a sliver is no difference of large sums. */
static int best_top(const sweep *s)
{
    int best = 2 * s->axis + (s->slope[s->side].x[s->axis] > 0);
    double most = -INFINITY;
    for (int face = 0; face < 2 * s->cutting->dim && s->crossing != 1U << s->side; face++) {
        double least = INFINITY;
        for (int i = 0; i < s->implicit->count; i++)
            if (s->crossing >> i & 1)
                least = fmin(least, ((face % 2 ? 1 : -1) * s->slope[i].x[face / 2] -
                                     s->stray[i].x[face / 2]) /
                                        point_norm(s->slope[i]));
        best = least > most ? face : best;
        most = fmax(most, least);
    }
    return best;
}

/* Where two sides all but touch, rounding moves their crease far, and not alike for both. The
 * lines in that gap do not cancel. */
static void doubt_crease(const sweep *s, const mfq_poly *curve, double noise)
{
    for (int axis = 0; axis < s->cutting->square.dim; axis++) {
        double line[MFQ_MOST_TERMS], root[MFQ_MOST_TERMS];
        mfq_xyz u = {{0}}, gradient;
        for (int i = mfq_line_roots(mfq_poly_line(curve, axis, u, line), line, root) - 1; i >= 0;
             i--) {
            u.x[axis] = root[i];
            mfq_poly_at(curve, u, &gradient);
            s->cutting->cut->doubt += bounds_volume(s->cutting->dim, &s->implicit->box) *
                                      fmin(1, noise / point_norm(gradient));
        }
    }
}

/* Another level on the side, whose zeros are the crease between them. If it vanishes all over the
 * side, the two are back to back, or else the earlier one counts as the inner. */
static bool add_crease(sweep *s, int other, double tolerance)
{
    mfq_square *square = &s->cutting->square;
    mfq_poly *curve = square->curve + square->curves;
    mfq_xyz u[MFQ_POINTS_AT_ONCE], gradient[MFQ_POINTS_AT_ONCE];
    const int count = mfq_lobatto_nodes(&square->grid, square->dim, NULL, curve, u);
    for (int i = 0; i < count; i++)
        u[i] = over(s->axis, u[i], 0);
    mfq_poly_at_all(s->implicit->level + s->side, s->axis, count, u, curve->c, gradient);
    mfq_poly_at_all(s->implicit->level + other, -1, count, u, curve->c, gradient);
    const double steepness = steepness_of(s, other), grain = s->cutting->grain;
    const mfq_interpolation found =
        mfq_poly_interpolate(&square->grid, noise_grains * grain * steepness, curve);
    if (fabs(found.mean) + found.range <=
        (4 * s->cutting->nudge + s->implicit->error) * steepness) {
        const bool is_opposed = point_dot(s->slope[other], s->slope[s->side]) < 0;
        s->twins |= (unsigned)is_opposed << other;
        s->behind |= (unsigned)(!is_opposed && other > s->side) << other;
        return true;
    }
    mfq_spare_touch(square, found.error + s->implicit->error * steepness, false, curve);
    doubt_crease(s, curve, noise_grains * grain * steepness);
    square->curves++;
    s->curves |= 1U << other;
    return found.error <= tolerance * steepness;
}

/* A level on a face of the box. A side that lies in the face belongs to the box behind it. */
static void add_slice(const sweep *s, int level, bool is_upper)
{
    mfq_square *square = &s->cutting->square;
    mfq_poly *curve = square->curve + square->curves++;
    mfq_poly_slice(s->implicit->level + level, s->axis, is_upper ? 1 : -1, curve);
    mfq_spare_touch(square, s->implicit->error * steepness_of(s, level), true, curve);
}

static bool sweep_side(sweep *s, int side, double tolerance)
{
    mfq_square *square = &s->cutting->square;
    square->bend = aim(s, side);
    square->curves = 0;
    for (int end = 0; end < 2; end++)
        add_slice(s, side, (end != 0) == (s->slope[side].x[s->axis] > 0));
    square->limits = 2;
    mfq_multiply(mfq_poly_size(square->curve + 1), square->curve[1].c, -1);
    s->curves = 0;
    s->twins = s->implicit->twins[side];
    s->behind = s->negative & ~s->twins;
    for (int i = 0; i < s->implicit->count; i++)
        if (i != side && (s->crossing & ~s->twins) >> i & 1 && !add_crease(s, i, tolerance))
            return false;
    mfq_square_sweep(square, take_side, s);
    return true;
}

/* The levels that must be negative are limits, so no dry point is made. */
static void sweep_top(sweep *s, bool is_upper)
{
    mfq_square *square = &s->cutting->square;
    const unsigned all = s->negative | s->crossing;
    square->bend = square->curves = 0;
    s->curves = s->crossing;
    for (int i = 0; i < s->implicit->count; i++)
        if (s->crossing >> i & 1 && !mfq_implicit_holds(s->implicit, all & ~(1U << i))) {
            add_slice(s, i, is_upper);
            s->curves &= ~(1U << i);
        }
    square->limits = square->curves;
    s->behind = all & ~s->curves;
    for (int i = 0; i < s->implicit->count; i++)
        if (s->curves >> i & 1)
            add_slice(s, i, is_upper);
    mfq_square_sweep(square, take_top, s);
}

static bool has_a_say(const sweep *s, unsigned level)
{
    for (unsigned set = s->crossing; set; set = (set - 1) & s->crossing)
        if (mfq_implicit_holds(s->implicit, s->negative | set) !=
            mfq_implicit_holds(s->implicit, s->negative | (set & ~level)))
            return true;
    return false;
}

bool mfq_cut_implicit(mfq_cutting *cutting, const mfq_implicit *implicit, double tolerance)
{
    sweep s = {cutting, implicit,
               .half = point_times(0.5, point_minus(implicit->box.upper, implicit->box.lower))};
    for (int i = 0; i < implicit->count; i++) {
        mfq_poly_slopes(implicit->level + i, s.slope + i, s.stray + i);
        /* A side that may lie in a face of the box crosses it. */
        const int sign = mfq_poly_sign(implicit->level + i, implicit->error * steepness_of(&s, i));
        s.negative |= (unsigned)(sign < 0) << i;
        s.crossing |= (unsigned)(sign == 0) << i;
    }
    for (int i = 0; i < implicit->count; i++)
        s.crossing &= has_a_say(&s, 1U << i) ? ~0U : ~(1U << i);
    if (mfq_implicit_holds(implicit, s.negative))
        mfq_add_whole(cutting, &implicit->box);
    if (!s.crossing)
        return true;
    for (int i = 0; i < implicit->count; i++)
        if (s.crossing >> i & 1 && aim(&s, i) > most_bend)
            return false;
    const int top = best_top(&s);
    mfq_aim_lines(cutting, &implicit->box, s.axis = top / 2, top % 2);
    if (cutting->use != MFQ_CUT_BOUNDARY)
        sweep_top(&s, top % 2);
    for (int i = 0; i < implicit->count; i++)
        if (s.crossing >> i & 1 && !sweep_side(&s, i, tolerance))
            return false;
    return true;
}

void mfq_implicit_part(int dim, const mfq_implicit *implicit, const mfq_bounds *box,
                       mfq_implicit *part)
{
    const mfq_bounds local = {bounds_local(dim, &implicit->box, box->lower),
                              bounds_local(dim, &implicit->box, box->upper)};
    part->box = *box;
    part->count = implicit->count;
    part->error = implicit->error;
    part->inside = implicit->inside;
    for (int i = 0; i < implicit->count; i++) {
        mfq_poly_part(implicit->level + i, &local, part->level + i);
        part->twins[i] = implicit->twins[i];
    }
}

void mfq_flatten_implicit(mfq_implicit *implicit)
{
    for (mfq_poly *p = implicit->level; p < implicit->level + implicit->count; p++) {
        mfq_xyz slope, stray;
        mfq_poly_slopes(p, &slope, &stray);
        *p = (mfq_poly){{2, 2, 2}, {p->c[0], slope.x[0], slope.x[1], 0, slope.x[2]}};
    }
}
