/* The moments of a cut box's part of the domain, under the hats of its corners. */
#include "hats/work.h"

/* Takes the point after the last, as the Gauss points of the box that it spans. */
static void spread(const mfq_gauss_rule *gauss, mfq_xyz span, mfq_box_stencil *s)
{
    const int first = s->count++;
    for (int k = 0; k < 3; k++)
        for (int from = s->count - 1; from >= first && span.x[k] != 0; from--)
            for (int i = gauss->count - 1; i >= 0; i--) {
                const int to = i ? s->count++ : from;
                s->u[0][to] = s->u[0][from], s->u[1][to] = s->u[1][from],
                s->u[2][to] = s->u[2][from];
                s->u[k][to] += gauss->point[i] * span.x[k];
                s->freedom[to] = gauss->weight[i] * s->freedom[from];
            }
}

/* The moments of the box's part about its middle, by Gauss points on each line. */
static void sum_lines(const mfq_hat_work *w, mfq_hat_room *r, int count, const int *code,
                      double *moments)
{
    const int dim = w->grid->dim;
    const mfq_gauss_rule *gauss = r->cutting.square.gauss + (w->degree + 3) / 2;
    const mfq_xyz middle = bounds_centre(&r->implicit.box);
    mfq_box_stencil *s = &r->points;
    s->count = 0;
    for (int64_t j = 0; j < r->cut.lines.count; j++) {
        const mfq_mass *line = r->cut.lines.items + j;
        for (int k = 0; k < 3; k++)
            s->u[k][s->count] = line->surfel.at.x[k] - middle.x[k];
        s->freedom[s->count] = line->weight;
        spread(gauss, line->span, s);
        if (s->count + gauss->count * gauss->count * gauss->count > MFQ_STENCIL_ROOM ||
            j == r->cut.lines.count - 1)
            mfq_add_waiting(&r->on_solid, w->degree + dim, s, count, code, moments);
    }
}

/* A hat is a product of the factors 1/2 + u or 1/2 - u, so the moments of a few more degrees hold
 * those of all. */
MFQ_KERNEL static void share_among_hats(const mfq_hat_work *w, int64_t box, const double *table)
{
    const mfq_monomials *list = &w->solid;
    const int dim = w->grid->dim, count = list->first[w->degree + 1];
    double hat[MFQ_MOST_MONOMIALS][8];
    for (int m = 0; m < count; m++) {
        double *own = hat[m];
        for (int c = 0; c < 8; c++)
            own[c] = c >> dim ? 0
                              : table[list->code[m] + (c & 1) + (c >> 1 & 1) * list->stride[1] +
                                      (c >> 2) * list->stride[2]];
        for (int bit = 1; bit < 1 << dim; bit *= 2)
            for (int c = 0; c < 8; c++)
                if (c & bit) {
                    const double plain = own[c - bit] / 2, times_u = own[c];
                    own[c - bit] = plain - times_u, own[c] = plain + times_u;
                }
    }
    for (int k = 0; k < dim; k++) {
        double by[8];
        for (int c = 0; c < 8; c++)
            by[c] = (c >> k & 1) - 0.5;
        mfq_shift_moments(list, w->degree, k, 8, by, *hat);
    }
    for (int c = 0; c < 1 << dim; c++) {
        double *sum =
            w->moments +
            (int64_t)(w->survey->corner_of[box + mfq_way_to_corner(w->grid, c)] - 1) * count;
        for (int m = 0; m < count; m++)
            sum[m] += hat[m][c];
    }
}

void mfq_add_to_corners(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    const int dim = w->grid->dim, degree = w->degree + dim;
    int code[MFQ_MOST_MONOMIALS], count = 0;
    for (int c = 0; c <= (dim > 2 ? degree : 0); c++)
        for (int b = 0; b + c <= degree; b++)
            for (int a = 0; a + b + c <= degree; a++)
                code[count++] = a + b * w->solid.stride[1] + c * w->solid.stride[2];
    double moments[MFQ_MOST_MONOMIALS] = {0};
    sum_lines(w, r, count, code, moments);
    for (int m = 0; m < count; m++)
        r->on_solid.table[code[m]] = moments[m];
    share_among_hats(w, box, r->on_solid.table);
    for (int64_t j = 0; j < r->cut.surfels.count; j++) {
        const mfq_xyz u = point_minus(r->cut.surfels.items[j].surfel.at, r->implicit.box.lower);
        for (int c = 0; c < 1 << dim; c++)
            moments[c] = (j ? moments[c] : 0) +
                         r->cut.surfels.items[j].weight * (c & 1 ? u.x[0] : 1 - u.x[0]) *
                             (c & 2 ? u.x[1] : 1 - u.x[1]) * (c & 4 ? u.x[2] : 1 - u.x[2]);
    }
    for (int c = 0; c < 1 << dim; c++)
        w->note[box + mfq_way_to_corner(w->grid, c)].area += (float)moments[c];
}
