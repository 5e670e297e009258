#include "cut/boxes/blocks.h"

#include "base/fail.h"

/* From so many blocks on, their growth foretells the cut boxes, of which a quarter is counted. */
enum { TELLING_BLOCKS = 5000 };

mfq_box_range mfq_block_of(const mfq_grid *grid, int64_t number)
{
    mfq_box_range b;
    for (int k = 0; k < 3; number /= grid->boxes[k++])
        b.end[k] = 1 + (b.first[k] = number % grid->boxes[k]);
    return b;
}

mfq_bounds mfq_bounds_of_block(int dim, const mfq_grid *grid, mfq_box_range b)
{
    const mfq_bounds all = {point_from(dim, grid->lower), point_from(dim, grid->upper)};
    mfq_xyz lower, upper;
    for (int k = 0; k < 3; k++) {
        lower.x[k] = 2 * (double)b.first[k] / (double)grid->boxes[k] - 1;
        upper.x[k] = 2 * (double)b.end[k] / (double)grid->boxes[k] - 1;
    }
    return (mfq_bounds){bounds_at(&all, lower), bounds_at(&all, upper)};
}

static int64_t boxes_in(mfq_box_range b)
{
    return (b.end[0] - b.first[0]) * (b.end[1] - b.first[1]) * (b.end[2] - b.first[2]);
}

static bool add_runs(const mfq_grid *grid, mfq_box_range b, mfq_runs *runs)
{
    for (int64_t k = b.first[2]; k < b.end[2]; k++)
        for (int64_t j = b.first[1]; j < b.end[1]; j++) {
            const int64_t first = b.first[0] + grid->boxes[0] * (j + grid->boxes[1] * k);
            if (!mfq_list_push(*runs, (mfq_keyed){(uint64_t)first, b.end[0] - b.first[0]}))
                return false;
        }
    return true;
}

static bool add_halves(mfq_box_range whole, mfq_blocks *blocks)
{
    for (int part = 0; part < 8; part++) {
        mfq_box_range b = whole;
        for (int k = 0; k < 3; k++)
            (part >> k & 1 ? b.first : b.end)[k] = (whole.first[k] + whole.end[k]) / 2;
        if (boxes_in(b) > 0 && !mfq_list_push(*blocks, b))
            return false;
    }
    return true;
}

static mfq_status sort_block(mfq_cutter *cutter, mfq_box_range b, mfq_cut_store *store,
                             mfq_runs *doubtful, mfq_blocks *next)
{
    const mfq_bounds bounds = mfq_bounds_of_block(store->rules.dim, &store->grid, b);
    const int side = boxes_in(b) > 1 ? mfq_side_of_box(cutter, &bounds) : 0;
    store->rules.whole_count += side < 0 ? boxes_in(b) : 0;
    if (mfq_check_store(store, 0))
        return MFQ_MEMORY_LIMIT;
    const bool fits =
        side ? side > 0 || store->grid.count_whole_only || add_runs(&store->grid, b, &store->whole)
        : boxes_in(b) > 1 ? add_halves(b, next)
                          : add_runs(&store->grid, b, doubtful);
    return fits ? MFQ_OK : mfq_out_of_memory("listing the boxes");
}

mfq_status mfq_sort_out_boxes(mfq_cutter *cutter, mfq_job *job, mfq_cut_store *store,
                              mfq_runs *doubtful)
{
    const int64_t *boxes = store->grid.boxes;
    mfq_blocks blocks[2] = {{0}, {0}};
    mfq_status status = mfq_list_push(*blocks, (mfq_box_range){{0}, {boxes[0], boxes[1], boxes[2]}})
                            ? MFQ_OK
                            : mfq_out_of_memory("listing the boxes");
    double halvings = log2((double)mfq_max(boxes[0], mfq_max(boxes[1], boxes[2])));
    for (int turn = 0; blocks[turn].count > 0 && !status; turn = !turn) {
        mfq_blocks *own = blocks + turn, *next = blocks + !turn;
        next->count = 0;
        for (int64_t i = 0; i < own->count && !status; i++)
            if (!(status = sort_block(cutter, own->items[i], store, doubtful, next)) &&
                i % 256 == 0)
                status = mfq_job_reach(job, 0);
        const double count = (double)next->count,
                     growth = fmin(count / (double)own->count, 1 << (store->rules.dim - 1));
        halvings--;
        if (!status && count > TELLING_BLOCKS)
            status = mfq_check_store(store, count * pow(growth, halvings) / 4);
    }
    MFQ_FREE_ALL(blocks[0].items, blocks[1].items);
    return status ? status : mfq_sort(doubtful->count, doubtful->items);
}
