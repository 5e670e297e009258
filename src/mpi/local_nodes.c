#include "mpi/local_nodes.h"

#include "api/call.h"
#include "hats/hats.h"
#include "mpi/blocks.h"
#include "mpi/exchange/homes.h"
#include "nodes/cloud.h"

/* Y or Z: from the caller to their homes, and from there to the blocks that need them. */
typedef struct part {
    mfq_homes homes;
    mfq_route halos;
    int width;
    double *x; /* of those that have arrived in this block, each with its normal in Z */
} part;

typedef struct sharing {
    mfq_group_peers peers;
    int dim;
    part y, z;
    mfq_bounds *bounds; /* of each rank's nodes */
    mfq_rank_blocks blocks;
} sharing;

/* The owner frees `at_homes`. */
static mfq_status merge_at_homes(const part *p, mfq_merge how, const double *values,
                                 double **at_homes)
{
    *at_homes = mfq_alloc(p->homes.count, sizeof **at_homes);
    for (int64_t i = 0; i < p->homes.count && *at_homes; i++)
        (*at_homes)[i] = how == MFQ_ADD_UP ? 0 : -INFINITY;
    return mfq_send_back(&p->halos, how, values, *at_homes);
}

static mfq_status merge_nodes(mfq_peers *peers, mfq_merge how, bool is_z, double *values)
{
    const part *p = is_z ? &((sharing *)peers)->z : &((sharing *)peers)->y;
    double *merged = NULL;
    mfq_status status = merge_at_homes(p, how, values, &merged);
    if (!status)
        status = mfq_send_along(&p->halos, sizeof *merged, merged, values);
    mfq_free(merged);
    return status;
}

static mfq_status share_bounds(sharing *s, const mfq_nodes *own)
{
    s->bounds = mfq_alloc(s->peers.group->size, sizeof *s->bounds);
    const mfq_status status =
        mfq_meet(s->peers.group, s->bounds ? MFQ_OK : mfq_out_of_memory("dividing the nodes"),
                 MFQ_TO_SHARE, 0);
    if (status || !s->bounds)
        return status;
    mfq_bounds *mine = s->bounds + s->peers.group->rank;
    *mine = bounds_empty();
    for (int64_t i = 0; i < own->ny + own->nz; i++)
        bounds_include(mine, point_from(s->dim, i < own->ny ? own->y + i * s->dim
                                                            : own->z + (i - own->ny) * s->dim));
    return mfq_group_check(s->peers.group,
                           MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, s->bounds,
                                         sizeof *mine, MPI_BYTE, s->peers.group->comm));
}

/* Only a node within another rank's bounds may be that rank's too. */
static mfq_status find_homes(const sharing *s, int64_t count, const double *keys, part *p)
{
    bool *may_be_shared = mfq_calloc(count, sizeof *may_be_shared);
    if (!may_be_shared || (!keys && count > 0)) {
        mfq_free(may_be_shared);
        return mfq_out_of_memory("dividing the nodes");
    }
    const mfq_bounds *mine = s->bounds + s->peers.group->rank;
    for (const mfq_bounds *other = s->bounds; other < s->bounds + s->peers.group->size; other++)
        for (int64_t i = 0, end = other != mine && bounds_meet(mine, other) ? count : 0; i < end;
             i++)
            may_be_shared[i] =
                may_be_shared[i] ||
                bounds_distance2(other, point_from(s->dim, keys + i * p->width)) == 0;
    const mfq_status status =
        mfq_homes_create(s->peers.group, count, p->width, keys, may_be_shared, &p->homes);
    mfq_free(may_be_shared);
    return status;
}

/* The faces of a point on a crease are different nodes. */
static mfq_status find_all_homes(sharing *s, const mfq_nodes *own)
{
    const int dim = s->dim;
    mfq_status status = find_homes(s, own->ny, own->y, &s->y);
    double *keys = status ? NULL : mfq_alloc(own->nz * 2 * dim, sizeof *keys);
    for (int64_t i = 0; i < own->nz * dim && keys; i++) {
        keys[i + i / dim * dim] = own->z[i];
        keys[i + i / dim * dim + dim] = own->normals[i];
    }
    if (!status)
        status = find_homes(s, own->nz, keys, &s->z);
    mfq_free(keys);
    return status;
}

static mfq_strided at_home(const part *p)
{
    return (mfq_strided){p->homes.count, p->width, p->homes.keys};
}

static mfq_status divide(sharing *s, const mfq_options *options)
{
    double totals[] = {(double)s->y.homes.count, (double)s->z.homes.count};
    const mfq_status status = mfq_merge_in_group(s->peers.group, MFQ_ADD_UP, 2, totals);
    mfq_block_of_boxes *own = &s->blocks.own;
    *own = (mfq_block_of_boxes){&s->peers.base, (int64_t)totals[0], (int64_t)totals[1], .unit = 0};
    s->blocks.dim = s->dim;
    if (status || !mfq_may_hats_serve(s->dim, own->ny, own->nz, options))
        return status ? status : MFQ_NO_RULE;
    mfq_bounds all = bounds_empty();
    for (const mfq_bounds *b = s->bounds; b < s->bounds + s->peers.group->size; b++)
        if (b->lower.x[0] <= b->upper.x[0]) {
            bounds_include(&all, b->lower);
            bounds_include(&all, b->upper);
        }
    return mfq_find_blocks(s->peers.group, &all, at_home(&s->y), at_home(&s->z),
                           mfq_spacings_in_box(s->dim, own->ny > 0, options), &s->blocks);
}

static mfq_status send_to_blocks(const sharing *s, mfq_halo halo, part *p)
{
    mfq_addresses addresses = {0};
    const bool fits = mfq_address_nodes(&s->blocks, at_home(p), halo, &addresses);
    mfq_status status = mfq_route_create(s->peers.group, fits, &addresses, &p->halos);
    if (!status) {
        p->x = mfq_alloc(p->halos.received * p->width, sizeof *p->x);
        status = mfq_send_along(&p->halos, (size_t)p->width * sizeof *p->x, p->homes.keys, p->x);
    }
    mfq_free(p->homes.keys);
    p->homes.keys = NULL;
    return status;
}

/* All copies of a node have its whole weight by now. */
static mfq_status hand_back(const part *p, int rules, const double *weights, int64_t count,
                            double *own)
{
    mfq_status status = MFQ_OK;
    for (int r = 0; r < rules && !status; r++) {
        double *at_homes = NULL;
        status = merge_at_homes(p, MFQ_TAKE_MOST, weights + r * p->halos.received, &at_homes);
        if (!status)
            status = mfq_split_among_copies(&p->homes, at_homes, own + r * count);
        mfq_free(at_homes);
    }
    return status;
}

static mfq_status solve(sharing *s, const mfq_options *options, mfq_result *out)
{
    const int dim = s->dim, rules = 1 + out->companions;
    const int64_t ny = s->y.halos.received, nz = s->z.halos.received;
    double *w = mfq_alloc(rules * (ny + nz), sizeof *w),
           *normals = mfq_alloc(nz * dim, sizeof *normals);
    mfq_status status = w && normals ? MFQ_OK : mfq_out_of_memory("storing the weights");
    for (int64_t i = 0; i < nz * dim && normals; i++) {
        normals[i] = s->z.x[i + i / dim * dim + dim];
        s->z.x[i] = s->z.x[i + i / dim * dim];
    }
    const mfq_nodes nodes = {
        .dim = dim, .ny = ny, .nz = nz, .y = s->y.x, .z = s->z.x, .normals = normals};
    double *v = w ? w + rules * ny : NULL;
    if (!status && w)
        status = mfq_run(&nodes, options,
                         (mfq_errand){.companions = out->companions, .block = &s->blocks.own},
                         (mfq_outputs){w, v, w + ny, v + nz, &out->report});
    if (!status)
        status = hand_back(&s->y, rules, w, out->ny, out->w);
    if (!status)
        status = hand_back(&s->z, rules, v, out->nz, out->v);
    MFQ_FREE_ALL(w, normals);
    return status;
}

static void free_part(part *p)
{
    mfq_homes_free(&p->homes);
    mfq_route_free(&p->halos);
    mfq_free(p->x);
}

mfq_status mfq_solve_in_blocks(mfq_group *group, const mfq_nodes *own, const mfq_options *options,
                               mfq_result *out)
{
    sharing s = {mfq_peers_in(group), own->dim, .y.width = own->dim, .z.width = 2 * own->dim};
    s.peers.base.merge_nodes = merge_nodes;
    mfq_status status = share_bounds(&s, own);
    if (!status)
        status = find_all_homes(&s, own);
    if (!status)
        status = divide(&s, options);
    if (!status)
        status = send_to_blocks(&s, mfq_halo_of_y, &s.y);
    if (!status)
        status = send_to_blocks(&s, mfq_halo_of_z, &s.z);
    if (!status)
        status = solve(&s, options, out);
    free_part(&s.y);
    free_part(&s.z);
    MFQ_FREE_ALL(s.bounds, s.blocks.halving);
    return status;
}
