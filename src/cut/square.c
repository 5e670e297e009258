#include "cut/square.h"

#include "cut/tuning.h"

enum {
    /* Where a curve touches itself or another all along, halving would never end. */
    MOST_PARTS = 400,
    MOST_BREAKS = 2 + MFQ_MOST_TERMS * MFQ_MOST_CURVES * (MFQ_MOST_CURVES + 3) / 2
};

/* How a curve runs with respect to an axis. Where a surface all but touches a plane, it is two
 * graphs on either side of a fold, or there is only the fold. */
typedef enum course { ONE_GRAPH, TWO_GRAPHS, PARALLEL, ABSENT } course;

/* A part of the square, with the curves that may cross it in square->part. */
typedef struct region {
    mfq_square *square;
    mfq_point_visitor visit;
    void *context;
    mfq_bounds box;
    int curves, limits;
    int inner; /* the axis along which the curves are graphs */
    course course[MFQ_MOST_CURVES];
    double bend;
    const mfq_gauss_rule *gauss;
} region;

typedef struct breaks {
    int count;
    double at[MOST_BREAKS];
} breaks;

void mfq_square_start(mfq_square *square, int dim, int degree, double accuracy)
{
    square->dim = dim;
    square->least_points = (degree + dim + 1) / 2;
    square->accuracy = accuracy;
    square->grid = mfq_lobatto_points(accuracy < same_place ? MFQ_MOST_TERMS : MFQ_MOST_TERMS - 2);
    for (int count = 1; count <= MFQ_MOST_GAUSS_POINTS; count++)
        square->gauss[count] = mfq_gauss_legendre(count);
}

/* Both boxes at a face decide alike, since each has the other's curve with the opposite sign. */
void mfq_spare_touch(const mfq_square *square, double margin, bool tie_is_positive, mfq_poly *curve)
{
    double least = INFINITY, most = -INFINITY;
    if (mfq_poly_sign(curve, 0) && fabs(curve->c[0]) > margin)
        return;
    for (int i = 0; i < (square->dim > 1 ? 9 : 3) && (least >= -margin || most <= margin); i++) {
        const int row = square->dim > 1 ? i / 3 : 1;
        const double value = mfq_poly_at(curve, (mfq_xyz){{i % 3 - 1, row - 1}}, NULL);
        least = fmin(least, value);
        most = fmax(most, value);
    }
    if (least >= -margin || most <= margin)
        curve->c[0] +=
            tie_is_positive && least >= -margin ? 2 * margin : copysign(margin, least + most);
}

static void start_breaks(breaks *list)
{
    list->count = 2;
    list->at[0] = -1;
    list->at[1] = 1;
}

static void add_break(breaks *list, double at)
{
    if (list->count == MOST_BREAKS)
        return;
    int i = list->count++;
    for (; i > 0 && list->at[i - 1] > at; i--)
        list->at[i] = list->at[i - 1];
    list->at[i] = at;
}

static void add_roots(breaks *list, const mfq_poly *p, int axis, mfq_xyz through)
{
    double line[MFQ_MOST_TERMS], root[MFQ_MOST_TERMS];
    const int count = mfq_line_roots(mfq_poly_line(p, axis, through, line), line, root);
    for (int i = 0; i < count; i++)
        add_break(list, root[i]);
}

static mfq_xyz place(const region *r, double outer, double inner)
{
    return (mfq_xyz){{r->inner ? outer : inner, r->inner ? inner : outer}};
}

/* `side` is that of the fold, as -1 or 1. */
static double height_of(const region *r, int curve, int side, double outer)
{
    double line[MFQ_MOST_TERMS], start = 0, value = 0, curvature = 0;
    const int terms = mfq_poly_line(r->square->part + curve, r->inner, place(r, outer, 0), line);
    if (r->course[curve] == TWO_GRAPHS) {
        start = mfq_line_turn(terms, line, &value, &curvature);
        start += side * sqrt(-value / curvature);
    }
    return mfq_line_root(terms, line, start);
}

/* Between a and b, where no curve leaves the region. */
static void add_crossings(const region *r, double a, double b, breaks *list)
{
    const mfq_lobatto *grid = &r->square->grid;
    const double middle = (a + b) / 2, half = (b - a) / 2;
    int curve[2 * MFQ_MOST_CURVES] = {0}, side[2 * MFQ_MOST_CURVES] = {0}, count = 0;
    for (int c = 0; c < r->curves; c++)
        for (int s = r->course[c] == ONE_GRAPH ? 1 : -1; s <= 1 && r->course[c] < PARALLEL;
             s += 2) {
            curve[count] = c;
            side[count] = s;
            count += fabs(height_of(r, c, s, middle)) < 1;
        }
    double height[2 * MFQ_MOST_CURVES][MFQ_MOST_TERMS], root[MFQ_MOST_TERMS];
    for (int c = 0; c < count && count > 1; c++)
        for (int i = 0; i < grid->count; i++)
            height[c][i] = height_of(r, curve[c], side[c], middle + half * grid->point[i]);
    mfq_poly *gap = &r->square->gap;
    for (int c = 1; c < count; c++)
        for (int other = 0; other < c; other++) {
            for (int i = mfq_poly_expect(grid, 1, gap) - 1; i >= 0; i--)
                gap->c[i] = height[c][i] - height[other][i];
            mfq_poly_interpolate(grid, rounding, gap);
            for (int i = mfq_line_roots(gap->terms[0], gap->c, root) - 1; i >= 0; i--)
                add_break(list, middle + half * root[i]);
        }
}

static bool is_wanted(const region *r, mfq_xyz u)
{
    for (int c = 0; c < r->limits; c++)
        if (mfq_poly_at(r->square->part + c, u, NULL) >= 0)
            return false;
    return true;
}

static void sweep_line(const region *r, double outer, double weight)
{
    mfq_square *square = r->square;
    breaks list;
    start_breaks(&list);
    for (int c = 0; c < r->curves; c++)
        if (r->course[c] < PARALLEL)
            add_roots(&list, r->square->part + c, r->inner, place(r, outer, 0));
    for (int k = 1; k < list.count; k++) {
        const double a = list.at[k - 1], length = list.at[k] - a;
        if (length <= 0 || !is_wanted(r, place(r, outer, a + length / 2)))
            continue;
        if (square->waiting + r->gauss->count > MFQ_POINTS_AT_ONCE) {
            r->visit(r->context, square->waiting, square->point, square->weight);
            square->waiting = 0;
        }
        const mfq_xyz from = bounds_at(&r->box, place(r, outer, a)),
                      way = point_minus(bounds_at(&r->box, place(r, outer, a + length)), from);
        for (int i = 0; i < r->gauss->count; i++) {
            square->point[square->waiting] = point_step(from, r->gauss->point[i], way);
            square->weight[square->waiting++] = weight * length * r->gauss->weight[i];
        }
    }
}

static void sweep_strips(const region *r)
{
    breaks ends, list;
    start_breaks(&ends);
    for (int c = 0; c < r->curves; c++)
        for (int side = r->course[c] == PARALLEL ? 0 : -1; side <= 1 && r->course[c] != ABSENT;
             side += 2)
            add_roots(&ends, r->square->part + c, 1 - r->inner, place(r, 0, side));
    list = ends;
    for (int k = 1; k < ends.count && r->curves > 1 && r->bend < 1; k++)
        add_crossings(r, ends.at[k - 1], ends.at[k], &list);
    const double scale = bounds_extent(&r->box, 0) * bounds_extent(&r->box, 1) / 4;
    for (int k = 1; k < list.count; k++) {
        const double a = list.at[k - 1], length = list.at[k] - a;
        for (int i = 0; i < r->gauss->count && length > 0; i++)
            sweep_line(r, a + length * r->gauss->point[i], scale * length * r->gauss->weight[i]);
    }
}

/* False if no point of the region is wanted. */
static bool find_curves(region *r)
{
    mfq_square *square = r->square;
    for (int c = 0; c < square->curves; c++) {
        mfq_poly_part(square->curve + c, &r->box, square->part + r->curves);
        const int sign = mfq_poly_sign(square->part + r->curves, 0);
        if (sign > 0 && c < square->limits)
            return false;
        r->limits += !sign && c < square->limits;
        r->curves += !sign;
    }
    return true;
}

/* The curve's depth along its fold must keep its sign. Returns the bend. */
static double follow_fold(region *r, int curve)
{
    const mfq_lobatto *grid = &r->square->grid;
    const mfq_poly *p = r->square->part + curve;
    mfq_poly *depth = &r->square->gap;
    mfq_xyz slope, stray;
    mfq_poly_derivative(p, r->inner, depth);
    mfq_poly_slopes(depth, &slope, &stray);
    const double bend = mfq_bend(slope, stray, r->inner);
    if (bend > most_bend || fabs(slope.x[1 - r->inner]) > 2 * fabs(slope.x[r->inner]) ||
        fabs(depth->c[0]) > 3 * fabs(slope.x[r->inner]))
        return INFINITY;
    for (int i = mfq_poly_expect(grid, 1, depth) - 1; i >= 0; i--) {
        double line[MFQ_MOST_TERMS], value = 0, curvature = 0;
        const int terms = mfq_poly_line(p, r->inner, place(r, grid->point[i], 0), line);
        mfq_line_turn(terms, line, &value, &curvature);
        depth->c[i] = -value / curvature;
    }
    const mfq_interpolation found = mfq_poly_interpolate(grid, 0, depth);
    if (!(found.range + found.error < fabs(found.mean)))
        return INFINITY;
    r->course[curve] = found.mean > 0 ? TWO_GRAPHS : ABSENT;
    return found.mean > 0 ? fmax(bend, 2 * found.range / found.mean) : 0;
}

static region along(region r, int inner)
{
    r.inner = inner;
    for (int c = 0; c < r.curves && r.square->dim > 1; c++) {
        mfq_xyz slope, stray;
        mfq_poly_slopes(r.square->part + c, &slope, &stray);
        const double bend = mfq_bend(slope, stray, inner);
        if (fabs(slope.x[inner]) + stray.x[inner] <=
            r.square->accuracy * (fabs(slope.x[1 - inner]) + stray.x[1 - inner]))
            r.course[c] = PARALLEL;
        else
            r.bend = fmax(r.bend, bend > 1 ? fmin(bend, follow_fold(&r, c)) : bend);
    }
    return r;
}

/* A small region may be less accurate, for its size. */
static const mfq_gauss_rule *rule_for(const region *r, double side)
{
    const mfq_square *square = r->square;
    const double bend = fmin(most_bend, fmax(r->bend, side * square->bend));
    const double degrees = bend > 0 ? log(square->accuracy / side) / log(bend / bend_gain) : 0;
    return square->gauss +
           mfq_min(MFQ_MOST_GAUSS_POINTS, square->least_points + (int)fmax(0, (degrees - 1) / 2));
}

void mfq_square_sweep(mfq_square *square, mfq_point_visitor visit, void *context)
{
    mfq_bounds queue[MOST_PARTS];
    queue[0] = (mfq_bounds){{{-1, -1}}, {{1, 1}}};
    for (int next = 0, end = 1; next < end; next++) {
        region r = {square, visit, context, .box = queue[next]};
        if (!find_curves(&r))
            continue;
        const region first = along(r, 0), second = along(r, 1);
        r = second.bend < first.bend ? second : first;
        const double side = bounds_extent(&r.box, 0) / 2;
        if (r.bend > most_bend && side * side > square->accuracy && end + 4 <= MOST_PARTS) {
            end += bounds_split(&r.box, off_middle, queue + end);
            continue;
        }
        r.gauss = rule_for(&r, side);
        if (square->dim > 1)
            sweep_strips(&r);
        else
            sweep_line(&r, 0, 1);
    }
    visit(context, square->waiting, square->point, square->weight);
    square->waiting = 0;
}
