#include "base/polytope.h"

#include "base/lanes.h"
#include "base/tuning.h"

void mfq_polytope_cube(int dim, double half_side, mfq_polytope *polytope)
{
    polytope->dim = dim;
    polytope->corners = 1 << dim;
    polytope->radius2 = dim * half_side * half_side;
    polytope->used = (UINT64_C(1) << 2 * dim) - 1;
    for (int c = 0; c < polytope->corners; c++) {
        polytope->sides[c] = 0;
        polytope->settled[c] = false;
        for (int k = 0; k < dim; k++) {
            const int is_high = c >> k & 1;
            polytope->x[k][c] = is_high ? half_side : -half_side;
            polytope->sides[c] |= UINT64_C(1) << (2 * k + is_high);
            polytope->label[2 * k + is_high] = -1;
        }
    }
}

static inline double along(int dim, const mfq_polytope *polytope, int c, const double *direction)
{
    double sum = 0;
    for (int k = 0; k < dim; k++)
        sum += polytope->x[k][c] * direction[k];
    return sum;
}

static inline double distance2(int dim, const mfq_polytope *polytope, int c)
{
    double sum = 0;
    for (int k = 0; k < dim; k++)
        sum += polytope->x[k][c] * polytope->x[k][c];
    return sum;
}

/* Appends a corner on each edge that the plane crosses. Returns their end, or -1 if they do not
 * fit. */
static inline int cross_edges(int dim, mfq_polytope *p, const double *excess, const int *lost,
                              int losses, uint64_t side)
{
    const int corners = p->corners;
    int end = corners;
    for (int l = 0; l < losses; l++) {
        const int from = lost[l];
        const uint64_t sides = p->sides[from];
        int ends[MFQ_POLYTOPE_CORNERS];
        int edges = 0;
        for (int c = 0; c < corners; c++) {
            const uint64_t others = p->sides[c] & ~sides;
            ends[edges] = c;
            edges += ((others & (others - 1)) == 0) & (excess[c] <= 0);
        }
        if (end + edges > MFQ_POLYTOPE_CORNERS)
            return -1;
        for (int e = 0; e < edges; e++, end++) {
            const int to = ends[e];
            const double t = excess[to] / (excess[to] - excess[from]);
            for (int k = 0; k < dim; k++)
                p->x[k][end] = p->x[k][to] + t * (p->x[k][from] - p->x[k][to]);
            p->sides[end] = (p->sides[to] & sides) | side;
            p->settled[end] = false;
        }
    }
    return end;
}

/* A corner that is beyond a plane by next to nothing lies on it. On a grid many planes meet in each
 * corner, and rounding must not decide between them. */
static inline bool cut(int dim, mfq_polytope *p, const double *direction, double limit,
                       int64_t label)
{
    double excess[MFQ_POLYTOPE_CORNERS];
    int beyond = 0;
    for (int c = 0; c < p->corners; c++) {
        excess[c] = along(dim, p, c, direction) - limit;
        beyond += excess[c] > 0;
    }
    if (beyond == 0 || ~p->used == 0)
        return false;

    const double length2 = mfq_dot(dim, direction, direction);
    int lost[MFQ_POLYTOPE_CORNERS];
    int losses = 0;
    for (int c = 0; c < p->corners; c++) {
        lost[losses] = c;
        losses += excess[c] > 0;
    }
    beyond = losses;
    losses = 0;
    for (int l = 0; l < beyond; l++) {
        const int c = lost[l]; /* NOLINT(clang-analyzer-core.*): set above, without a branch */
        if (excess[c] * excess[c] >
            length2 * (same_place * same_place * distance2(dim, p, c) + rounding * rounding))
            lost[losses++] = c;
        else
            excess[c] = 0;
    }
    const int side = __builtin_ctzll(~p->used);
    int end = losses == 0 || losses == p->corners
                  ? -1
                  : cross_edges(dim, p, excess, lost, losses, UINT64_C(1) << side);
    if (end < 0)
        return false;

    while (losses-- > 0) {
        const int c = lost[losses];
        end--;
        for (int k = 0; k < dim; k++)
            p->x[k][c] = p->x[k][end];
        p->sides[c] = p->sides[end];
        p->settled[c] = p->settled[end];
    }
    p->corners = end;
    p->label[side] = label;
    uint64_t used = 0;
    double radius2 = 0;
    for (int c = 0; c < end; c++) {
        const double own = distance2(dim, p, c);
        used |= p->sides[c];
        radius2 = own > radius2 ? own : radius2;
    }
    p->used = used;
    p->radius2 = radius2;
    return true;
}

MFQ_KERNEL static bool cut_in_any_dimension(mfq_polytope *p, const double *direction, double limit,
                                            int64_t label)
{
    return p->dim == 2   ? cut(2, p, direction, limit, label)
           : p->dim == 3 ? cut(3, p, direction, limit, label)
                         : cut(p->dim, p, direction, limit, label);
}

bool mfq_polytope_cut(mfq_polytope *polytope, const double *direction, double limit, int64_t label)
{
    return cut_in_any_dimension(polytope, direction, limit, label);
}

/* A simplex in the making: its first corner, and its edges from there. */
typedef struct simplex {
    int apex;
    double edge[MFQ_MAX_DIM][MFQ_MAX_DIM];
} simplex;

static double minor3(const simplex *s, int a, int b, int c)
{
    const double(*e)[MFQ_MAX_DIM] = s->edge;
    return e[0][a] * (e[1][b] * e[2][c] - e[1][c] * e[2][b]) -
           e[0][b] * (e[1][a] * e[2][c] - e[1][c] * e[2][a]) +
           e[0][c] * (e[1][a] * e[2][b] - e[1][b] * e[2][a]);
}

static double simplex_volume(int dim, const simplex *s)
{
    const double(*e)[MFQ_MAX_DIM] = s->edge;
    if (dim <= 2)
        return dim == 1 ? fabs(e[0][0]) : fabs(e[0][0] * e[1][1] - e[0][1] * e[1][0]) / 2;
    if (dim == 3)
        return fabs(minor3(s, 0, 1, 2)) / 6;
    return fabs(e[3][0] * minor3(s, 1, 2, 3) - e[3][1] * minor3(s, 0, 2, 3) +
                e[3][2] * minor3(s, 0, 1, 3) - e[3][3] * minor3(s, 0, 1, 2)) /
           24;
}

/* A face is the union of the cones from its first corner over those of its own faces that do not
 * hold that corner. `depth` is how many sides the face's corners all share. */
static double cones(const mfq_polytope *p, int depth, const int *corner, int count, simplex *s)
{
    for (int k = 0; k < p->dim && depth > 0; k++)
        s->edge[depth - 1][k] = p->x[k][*corner] - p->x[k][s->apex];
    if (depth >= p->dim - 1 || depth == MFQ_MAX_DIM - 1) {
        for (int k = 0; k < p->dim; k++)
            s->edge[depth][k] = p->x[k][corner[count - 1]] - p->x[k][s->apex];
        return simplex_volume(p->dim, s);
    }
    uint64_t sides = 0;
    for (int i = 1; i < count; i++)
        sides |= p->sides[corner[i]];
    double volume = 0;
    for (sides &= ~p->sides[*corner]; sides; sides &= sides - 1) {
        const uint64_t side = sides & -sides;
        int on_side[MFQ_POLYTOPE_CORNERS];
        int found = 0;
        for (int i = 1; i < count; i++) {
            on_side[found] = corner[i];
            found += (p->sides[corner[i]] & side) != 0;
        }
        volume += found > 0 ? cones(p, depth + 1, on_side, found, s) : 0;
    }
    return volume;
}

double mfq_polytope_volume(const mfq_polytope *polytope)
{
    if (polytope->dim == 0)
        return 1;
    int all[MFQ_POLYTOPE_CORNERS];
    all[0] = 0;
    for (int c = 1; c < polytope->corners; c++)
        all[c] = c;
    simplex s = {0};
    return cones(polytope, 0, all, polytope->corners, &s);
}

double mfq_polytope_reach(const mfq_polytope *polytope, const double *direction)
{
    double reach = -INFINITY;
    for (int c = 0; c < polytope->corners; c++) {
        const double own = along(polytope->dim, polytope, c, direction);
        reach = own > reach ? own : reach;
    }
    return reach;
}

double mfq_polytope_width(const mfq_polytope *polytope)
{
    double width = 0;
    for (int c = 0; c < polytope->corners; c++) {
        double against[MFQ_MAX_DIM];
        for (int k = 0; k < polytope->dim; k++)
            against[k] = -polytope->x[k][c];
        const double distance = mfq_norm(polytope->dim, against);
        if (distance > width)
            width = fmax(width, fmin(distance, mfq_polytope_reach(polytope, against) / distance));
    }
    return width;
}

void mfq_add_corner_moment(const mfq_polytope *polytope, mfq_moment *moment)
{
    for (int k = 0; k < polytope->dim; k++)
        for (int l = 0; l <= k; l++) {
            moment->m[k][l] +=
                mfq_dot(polytope->corners, polytope->x[k], polytope->x[l]) / polytope->corners;
            moment->m[l][k] = moment->m[k][l];
        }
}

double mfq_moment_length(int dim, const mfq_moment *moment)
{
    double trace = 0;
    double squares = 0;
    for (int k = 0; k < dim; k++) {
        trace += moment->m[k][k];
        squares += mfq_dot(dim, moment->m[k], moment->m[k]);
    }
    return trace > 0 ? 2 * sqrt(squares / trace) : 0;
}

int mfq_polytope_unsettled(const mfq_polytope *polytope)
{
    int farthest = -1;
    double most = -1;
    for (int c = 0; c < polytope->corners; c++) {
        const double own = polytope->settled[c] ? -1 : distance2(polytope->dim, polytope, c);
        farthest = own > most ? c : farthest;
        most = own > most ? own : most;
    }
    return farthest;
}
