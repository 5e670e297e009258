#include "cut/boxes/grid.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/threads.h"
#include "cut/boxes/reduce.h"
#include "cut/boxes/store.h"
#include "cut/cutter.h"
#include "cut/inner.h"
#include "cut/tuning.h"

#include <stdlib.h>

enum { BATCH = 32, MOST_OFFERS = 12 }; /* for each thread, and to each box */

typedef struct slot {
    int64_t number;
    mfq_cut cut;
    mfq_random random;
    bool is_done;
    int count; /* of the domain's nodes, which an offer follows */
    mfq_weighted_spot *nodes;
    int boundary_moments; /* or 0, if the spots stay as they are */
    double miss, boundary_miss;
} slot;

typedef struct work {
    const mfq_shape *shape;
    mfq_grid grid;
    mfq_basis basis;
    double accuracy, memory;
    mfq_job *job;
    mfq_cutter *cutter;
    mfq_box_list doubtful; /* the boxes that the boundary may meet */
    mfq_cut_store *store;
    int slots;
    slot *slot;
} work;

/* The boxes from `first` to before `end` along each axis. */
typedef struct block {
    int64_t first[3], end[3];
} block;

static mfq_bounds bounds_of(const work *w, block b)
{
    const mfq_bounds all = {point_from(w->shape->dim, w->grid.lower),
                            point_from(w->shape->dim, w->grid.upper)};
    mfq_xyz lower, upper;
    for (int k = 0; k < 3; k++) {
        lower.x[k] = 2 * (double)b.first[k] / (double)w->grid.boxes[k] - 1;
        upper.x[k] = 2 * (double)b.end[k] / (double)w->grid.boxes[k] - 1;
    }
    return (mfq_bounds){bounds_at(&all, lower), bounds_at(&all, upper)};
}

static mfq_bounds box_of(const work *w, int64_t number)
{
    block b;
    for (int k = 0; k < 3; number /= w->grid.boxes[k++])
        b.end[k] = 1 + (b.first[k] = number % w->grid.boxes[k]);
    return bounds_of(w, b);
}

static mfq_status check_memory(const work *w, double more)
{
    return 2 * (mfq_stored_bytes(w->store) + more) <= w->memory
               ? MFQ_OK
               : mfq_fail(MFQ_MEMORY_LIMIT,
                          "the rules need more than the %.0f MiB that they may have; use a coarser "
                          "grid or a part of it, or compress them",
                          w->memory / (1 << 20));
}

static mfq_status list_block(const work *w, block b, mfq_box_list *list)
{
    double count = (double)w->doubtful.count, own = 1;
    for (int k = 0; k < 3; k++)
        own *= (double)(b.end[k] - b.first[k]);
    if (check_memory(w, (count + own) * sizeof(int64_t)))
        return MFQ_MEMORY_LIMIT;
    for (int64_t k = b.first[2]; k < b.end[2]; k++)
        for (int64_t j = b.first[1]; j < b.end[1]; j++)
            for (int64_t i = b.first[0]; i < b.end[0]; i++)
                if (!mfq_list_push(*list, i + w->grid.boxes[0] * (j + w->grid.boxes[1] * k)))
                    return mfq_out_of_memory("listing the boxes");
    return mfq_job_reach(w->job, 0);
}

static mfq_status sort_out(work *w, block b)
{
    int axis = 0;
    for (int k = 1; k < 3; k++)
        axis = b.end[k] - b.first[k] > b.end[axis] - b.first[axis] ? k : axis;
    if (b.end[axis] - b.first[axis] == 1)
        return list_block(w, b, &w->doubtful);
    const mfq_bounds bounds = bounds_of(w, b);
    const int side = mfq_side_of_box(w->cutter, &bounds);
    if (side)
        return side < 0 ? list_block(w, b, &w->store->whole) : MFQ_OK;
    block other = b;
    b.end[axis] = other.first[axis] = (b.first[axis] + b.end[axis]) / 2;
    const mfq_status status = sort_out(w, b);
    return status ? status : sort_out(w, other);
}

static int by_number(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void sort_boxes(mfq_box_list *list)
{
    if (list->count > 1)
        qsort(list->items, (size_t)list->count, sizeof *list->items, by_number);
}

static void offer(const work *w, slot *s)
{
    mfq_xyz points[MFQ_CANDIDATES * MFQ_BASIS_SIZE];
    const int offered = mfq_inner_points(w->shape, &s->cut, false, &s->random,
                                         MFQ_CANDIDATES * w->basis.count, points);
    for (int i = 0; i < offered; i++)
        s->nodes[s->count++].spot.at = points[i];
}

/* A sliver is first held to its own volume. Its moments may be too uncertain for that. */
static void reduce(const work *w, slot *s, int offers, double *room)
{
    const double share = fmax(w->accuracy / 100, rounding),
                 tolerance = share * fabs(s->cut.moments[0]);
    if (mfq_is_shared(w->shape))
        offer(w, s);
    s->miss = mfq_reduce(&w->basis, &s->cut, tolerance, &s->count, s->nodes, room);
    s->is_done = s->miss <= tolerance + (offers > 1 ? s->cut.doubt + s->cut.blur : 0) ||
                 offers == MOST_OFFERS - 1;
    if (s->is_done && s->boundary_moments)
        s->boundary_miss =
            mfq_reduce_spots(&w->basis, s->boundary_moments, share * s->cut.area, &s->cut, room);
}

static void reduce_batch(const work *w, int count, mfq_scratch scratch)
{
    for (int offers = 0, open = count; open > 0; offers++) {
        for (slot *s = w->slot; s < w->slot + count && !mfq_is_shared(w->shape); s++)
            if (!s->is_done)
                offer(w, s);
        open = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : open)
        for (int i = 0; i < count; i++) {
            if (!w->slot[i].is_done)
                reduce(w, w->slot + i, offers, mfq_my_scratch(scratch));
            open += !w->slot[i].is_done;
        }
    }
}

static mfq_status keep(const work *w, const slot *s)
{
    const int dim = w->shape->dim;
    const mfq_bounds *box = &s->cut.box;
    const double miss = fmax(s->miss, s->boundary_miss * bounds_diameter(box));
    if (miss > 100 * (s->cut.doubt + s->cut.blur + w->accuracy * bounds_volume(dim, box)))
        return mfq_fail(MFQ_NO_RULE,
                        "the box %" PRId64 " at %s has no positive rule: its moments are missed by "
                        "%.1e of its size; check the shape there, or lower the order",
                        s->number, point_text(dim, bounds_centre(box)).text,
                        miss / bounds_volume(dim, box));
    const bool fits =
        mfq_list_push(w->store->box, s->number) &&
        mfq_store_rule(&w->store->domain, dim, false, s->count, s->nodes) &&
        mfq_store_rule(&w->store->boundary, dim, true, s->cut.spots.count, s->cut.spots.items);
    return fits ? check_memory(w, 0) : mfq_out_of_memory("keeping the rules");
}

static mfq_status finish_batch(const work *w, int count)
{
    const int room = (1 + MFQ_CANDIDATES) * w->basis.count;
    int most = w->basis.count;
    for (int i = 0; i < count; i++)
        most = (int)mfq_max(most, w->slot[i].boundary_moments);
    mfq_weighted_spot *nodes = mfq_alloc((int64_t)count * room, sizeof *nodes);
    const mfq_scratch scratch = mfq_scratch_create(mfq_reduction_room(most), sizeof(double));
    mfq_status status = nodes && scratch.memory ? MFQ_OK : mfq_out_of_memory("reducing the rules");
    for (int i = 0; i < count && !status; i++)
        w->slot[i].nodes = nodes + i * room;
    if (!status)
        reduce_batch(w, count, scratch);
    for (int i = 0; i < count && !status; i++)
        status = keep(w, w->slot + i);
    MFQ_FREE_ALL(nodes, scratch.memory);
    return status;
}

/* Spots are reduced where that is asked for, where it is cheaper than they are to use, and where a
 * facet that folds over has made some negative. */
static int moments_of_boundary(const work *w, const mfq_cut *cut)
{
    const int with_normals = (1 + w->shape->dim) * w->basis.count;
    bool is_kept = cut->spots.count <= with_normals * mfq_max(8, with_normals / 10);
    for (int64_t i = 0; i < cut->spots.count; i++)
        is_kept &= cut->spots.items[i].weight > 0;
    return w->grid.compress ? w->basis.count : is_kept ? 0 : with_normals;
}

/* Takes the slot if the box is cut. */
static mfq_status cut_box(work *w, int64_t number, int *count)
{
    slot *s = w->slot + *count;
    const mfq_bounds box = box_of(w, number);
    const mfq_status status = mfq_cut_box(w->cutter, &box, &s->cut);
    if (status || s->cut.spots.count == 0)
        return status || s->cut.moments[0] == 0 || mfq_list_push(w->store->whole, number)
                   ? status
                   : mfq_out_of_memory("listing the boxes");
    *s = (slot){
        number, s->cut, {(uint64_t)number}, .boundary_moments = moments_of_boundary(w, &s->cut)};
    ++*count;
    return MFQ_OK;
}

static mfq_status cut_all(work *w)
{
    mfq_status status = MFQ_OK;
    for (int64_t next = 0; next < w->doubtful.count && !status;) {
        int count = 0;
        for (; count < w->slots && next < w->doubtful.count && !status; next++) {
            status = mfq_job_reach(w->job, (double)next / (double)w->doubtful.count);
            if (!status)
                status = cut_box(w, w->doubtful.items[next], &count);
        }
        if (!status)
            status = finish_batch(w, count);
    }
    return status;
}

mfq_status mfq_cut_grid(const mfq_shape *shape, const mfq_grid *grid, const mfq_options *options,
                        mfq_job *job, mfq_cut_rules **out)
{
    work w = {shape,
              *grid,
              mfq_basis_of(shape->dim, options->order - 1),
              .job = job,
              .memory =
                  options->memory_limit ? (double)options->memory_limit : mfq_available_memory(),
              .slots = BATCH * omp_get_max_threads()};
    w.grid.boxes[2] = shape->dim > 2 ? grid->boxes[2] : 1;
    const mfq_bounds first = box_of(&w, 0);
    const double fineness = bounds_diameter(&first) / bounds_diameter(&shape->bounds);
    w.accuracy = shape->volume > 0
                     ? finest_cut
                     : fmax(finest_cut,
                            fmin(coarsest_cut, cut_margin * mfq_power(fineness, options->order)));
    w.store = mfq_calloc(1, sizeof *w.store);
    w.slot = mfq_calloc(w.slots, sizeof *w.slot);
    mfq_status status = w.store && w.slot ? mfq_cutter_create(shape, w.basis.degree, w.accuracy,
                                                              MFQ_CUT_RULES, &w.cutter)
                                          : mfq_out_of_memory("cutting the boxes");
    if (!status) {
        w.store->rules = (mfq_cut_rules){.dim = shape->dim, .order = options->order};
        status = sort_out(&w, (block){{0}, {w.grid.boxes[0], w.grid.boxes[1], w.grid.boxes[2]}});
    }
    sort_boxes(&w.doubtful);
    if (!status)
        status = cut_all(&w);
    if (!status)
        status = mfq_job_reach(job, 1);
    if (!status && !mfq_close_store(w.store))
        status = mfq_out_of_memory("keeping the rules");
    if (!status) {
        sort_boxes(&w.store->whole);
        *out = &w.store->rules;
    } else {
        mfq_cut_rules_destroy((mfq_cut_rules *)w.store);
    }
    for (int i = 0; i < w.slots && w.slot; i++)
        mfq_free(w.slot[i].cut.spots.items);
    mfq_cutter_destroy(w.cutter);
    MFQ_FREE_ALL(w.doubtful.items, w.slot);
    return status;
}
