#include "rule/calm.h"

#include "base/fail.h"
#include "base/memory.h"
#include "local/transfer.h"
#include "rule/tuning.h"
#include "survey/gaps.h"
#include <string.h>

typedef struct member {
    int64_t unknown;
    double height; /* of the ball's bump */
} member;

typedef struct calming {
    const mfq_piece *piece;
    const mfq_cloud *cloud;
    const double *x;
    double *cover, *change; /* of each unknown: the sum of the bumps, and the result */
    mfq_monomials list;
    int64_t centre;
    double radius;
    bool fits;
    MFQ_LIST(member) members;
    MFQ_LIST(double) room;
} calming;

static bool add_point(calming *c, int64_t point, double distance2)
{
    const mfq_survey *survey = c->piece->survey;
    if (c->cloud->y_of_point[point] >= 0 && (!survey->gaps || mfq_sees(survey, c->centre, point)))
        c->fits &= mfq_list_push(c->members,
                                 (member){c->cloud->y_of_point[point],
                                          mfq_power(1 - distance2 / (c->radius * c->radius), 3)});
    return c->fits;
}

static bool add_interior(void *context, int64_t index, double distance2)
{
    return add_point(context, ((calming *)context)->cloud->boundary_count + index, distance2);
}

static bool add_face(void *context, int64_t face, double distance2)
{
    const mfq_cloud *cloud = ((calming *)context)->cloud;
    return mfq_first_face(cloud, face) != face ||
           add_point(context, cloud->point_of[face], distance2);
}

static void gather(calming *c, int64_t centre)
{
    const double *at = mfq_point(c->cloud, c->centre = centre);
    c->radius =
        (c->cloud->dim == 2 ? calm_radius_2d : calm_radius_3d) * c->piece->survey->spacing[centre];
    c->members.count = 0;
    mfq_kdtree_visit_ball(c->cloud->interior_tree, at, c->radius, add_interior, c);
    mfq_kdtree_visit_ball(c->cloud->face_tree, at, c->radius, add_face, c);
}

static void calm_ball(calming *c)
{
    const int count = (int)c->members.count, padded = mfq_padded(count), dim = c->cloud->dim;
    const mfq_piece *piece = c->piece;
    if (!(c->fits &= mfq_list_reserve(c->room, 6 * padded + mfq_transfer_room(&c->list))))
        return;
    double *room = memset(c->room.items, 0, 6 * (size_t)padded * sizeof(double));
    const mfq_points at = {count, {room, room + padded, room + 2 * padded}};
    double *freedom = room + 3 * padded, *share = freedom + padded, *calm = share + padded,
           volume = 0, all = 0;
    for (int i = 0; i < count; i++) {
        const int64_t u = c->members.items[i].unknown;
        const double height = c->members.items[i].height / c->cover[u],
                     guess = piece->guess[u] * piece->size[u];
        for (int k = 0; k < dim; k++)
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): dim is 3 at most
            at.u[k][i] =
                (mfq_position(c->cloud, u)[k] - mfq_point(c->cloud, c->centre)[k]) / c->radius;
        const double spacing = piece->survey->spacing[c->cloud->point_of[u]];
        freedom[i] = height * guess * fmin(1, mfq_thinness(piece->survey, u, guess) / thin_share) *
                     mfq_power(spacing / piece->survey->spacing[c->centre], 2);
        share[i] = height * (c->x[u] - guess);
        volume += height * guess;
        all += freedom[i];
    }
    mfq_transfer transfer;
    mfq_demand demand = {.most = most_calm_change * volume / all};
    mfq_transfer_place(&c->list, calm + padded, &transfer);
    mfq_sum_moments(&c->list, c->list.degree, at, share, transfer.sums, transfer.table);
    for (int m = 0; m < c->list.count; m++)
        demand.unmet[m] = transfer.table[c->list.code[m]];
    mfq_transfer_factorise(at, freedom, c->list.degree, &demand, &transfer);
    mfq_add_change(&transfer, demand.xi, calm);
    for (int i = 0; i < count; i++)
        c->change[c->members.items[i].unknown] += calm[i] - share[i];
}

mfq_status mfq_calm_layers(const mfq_piece *piece, int order, int rules, mfq_job *job, double *x)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    calming c = {piece, cloud, x, .cover = mfq_calloc(2 * cloud->unknowns, sizeof(double))};
    MFQ_LIST(int64_t) centres = {0};
    c.fits = c.cover;
    c.change = c.cover + (c.fits ? cloud->unknowns : 0);
    mfq_list_monomials(cloud->dim, order, &c.list);
    for (int64_t u = cloud->faces; u < cloud->unknowns && c.fits; u++) {
        if (c.cover[u] >= least_cover)
            continue;
        gather(&c, cloud->point_of[u]);
        for (int64_t i = 0; i < c.members.count; i++)
            c.cover[c.members.items[i].unknown] += c.members.items[i].height;
        c.fits &= mfq_list_push(centres, c.centre);
    }
    mfq_status status = MFQ_OK;
    for (int64_t i = 0; i < centres.count && c.fits && !(status = mfq_job_poll(job)); i++) {
        gather(&c, centres.items[i]);
        calm_ball(&c);
    }
    for (int64_t i = 0; i < rules * cloud->unknowns && c.fits; i++)
        x[i] += c.change[i % cloud->unknowns];
    MFQ_FREE_ALL(c.cover, c.members.items, c.room.items, centres.items);
    return c.fits ? status : mfq_out_of_memory("calming the layers");
}
