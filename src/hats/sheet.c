#include "hats/sheet.h"

#include "cut/tuning.h"
#include "geometry/tuning.h"
#include "hats/tuning.h"

#include <lapacke.h>
#include <string.h>

MFQ_KERNEL static void turn(const mfq_frame *frame, mfq_box_stencil *s)
{
    for (int i = 0; i < s->count; i += MFQ_LANES) {
        mfq_lane_xyz x;
        for (int k = 0; k < 3; k++)
            x.x[k] = *(mfq_lanes *)(s->u[k] + i);
        x = mfq_in_frame(frame, x);
        for (int k = 0; k < 3; k++)
            *(mfq_lanes *)(s->u[k] + i) = x.x[k];
    }
}

void mfq_turn_stencil(const mfq_frame *frame, mfq_box_stencil *stencil)
{
    turn(frame, stencil);
}

/* The moments of the freedom, and of it times the two slopes and the height that are to be met. */
typedef struct sums {
    double gram[MFQ_SHEET_TABLE], datum[3][MFQ_SHEET_TABLE];
} sums;

static bool solve_for_height(const sums *m, mfq_sheet *sheet)
{
    const mfq_monomials *list = sheet->list;
    int term[MFQ_MOST_HEIGHT_TERMS], n = 0;
    for (int t = 0; t < list->count; t++)
        if (sheet->dim > 2 || list->power[t][1] == 0)
            term[n++] = t;
    double G[MFQ_MOST_HEIGHT_TERMS * MFQ_MOST_HEIGHT_TERMS], x[MFQ_MOST_HEIGHT_TERMS];
    for (int i = 0; i < n; i++) {
        const int code = list->code[term[i]];
        const uint8_t *power = list->power[term[i]];
        x[i] = m->datum[2][code];
        for (int k = 0; k < 2; k++)
            x[i] += power[k] ? slope_length * slope_length * power[k] *
                                   m->datum[k][code - list->stride[k]]
                             : 0;
        for (int j = i; j < n; j++) {
            const double *gram = m->gram + code + list->code[term[j]];
            double slopes = 0;
            for (int k = 0; k < 2; k++) {
                const int factor = power[k] * list->power[term[j]][k];
                slopes += factor ? factor * gram[-2 * list->stride[k]] : 0;
            }
            G[i * n + j] = *gram + slope_length * slope_length * slopes;
        }
    }
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, G, n))
        return false;
    for (int i = 0; i < n; i++) {
        x[i] /= G[i * n + i];
        for (int j = i + 1; j < n; j++)
            x[j] -= G[i * n + j] * x[i];
    }
    memset(sheet->height, 0, sizeof sheet->height);
    for (int i = n - 1; i >= 0; i--)
        sheet->height[list->code[term[i]]] = x[i] =
            (x[i] - mfq_dot(n - i - 1, G + i * n + i + 1, x + i + 1)) / G[i * n + i];
    return true;
}

bool mfq_fit_sheet(const mfq_xyz *normals, mfq_box_stencil *s, mfq_sheet *sheet)
{
    const mfq_monomials *list = sheet->list;
    const mfq_xyz *axis = sheet->frame.axis;
    const double *t = s->u[2];
    double datum[3][MFQ_STENCIL_ROOM], fall = 0, spread = same_place;
    for (int i = 0; i < s->count; i++) {
        const mfq_xyz normal = normals[s->node[i]];
        const double cosine = point_dot(normal, axis[2]);
        if (cosine < least_sheet_cosine)
            return false;
        for (int k = 0; k < 2; k++)
            datum[k][i] = -point_dot(normal, axis[k]) * (s->freedom[i] / cosine);
        fall += s->freedom[i] * t[i] * (1 - cosine);
        spread += s->freedom[i] * t[i] * t[i];
    }
    sheet->bend = -fall / (2 * spread);
    for (int i = 0; i < mfq_padded(s->count); i++) {
        for (int k = 0; k < 2; k++)
            datum[k][i] = i < s->count ? datum[k][i] * (1 + 2 * sheet->bend * t[i]) : 0;
        datum[2][i] = s->freedom[i] * t[i] * (1 + sheet->bend * t[i]);
    }
    sums m;
    mfq_lanes room[MFQ_SHEET_TABLE];
    mfq_sum_moments(list, 2 * list->degree, mfq_points_of(s), s->freedom, room, m.gram);
    for (int k = 0; k < 3; k++)
        mfq_sum_moments(list, list->degree, mfq_points_of(s), datum[k], room, m.datum[k]);
    if (!solve_for_height(&m, sheet))
        return false;
    mfq_find_heights(sheet, s);
    double sum = 0;
    for (int i = 0; i < s->count; i++)
        sum += s->freedom[i] * s->change[i] * s->change[i];
    sheet->miss = sqrt(sum / *m.gram);
    return true;
}

void mfq_find_heights(const mfq_sheet *sheet, mfq_box_stencil *s)
{
    for (int i = 0; i < mfq_padded(s->count); i++) {
        s->change[i] = s->u[2][i] * (1 + sheet->bend * s->u[2][i]);
        s->u[2][i] = -1;
    }
    mfq_add_polynomial(sheet->list, sheet->list->degree, sheet->height, mfq_points_of(s), s->u[2],
                       s->change);
}

void mfq_implicit_of_sheet(const mfq_cutting *cutting, const mfq_sheet *sheet,
                           mfq_box_stencil *room, mfq_implicit *implicit)
{
    const mfq_lobatto *grid = &cutting->square.grid;
    mfq_xyz x[MFQ_POLY_SIZE];
    room->count = mfq_lobatto_nodes(grid, sheet->dim, &implicit->box, implicit->level, x);
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < room->count; i++)
            room->u[k][i] = x[i].x[k] - sheet->frame.origin.x[k];
    mfq_pad_stencil(room);
    turn(&sheet->frame, room);
    mfq_find_heights(sheet, room);
    memcpy(implicit->level->c, room->change, (size_t)room->count * sizeof(double));
    const double noise = fmax(noise_grains * cutting->grain, sheet->miss / 100);
    implicit->error = mfq_poly_interpolate(grid, noise, implicit->level).error;
    implicit->count = 1;
    implicit->twins[0] = 0;
    implicit->inside = 2;
}
