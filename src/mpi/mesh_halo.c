#include "mpi/mesh_halo.h"

#include "mpi/exchange/holders.h"

#include <string.h>

/* The fit of the smooth shape reaches this far, and so does most of a cluster's stencil. */
enum { RINGS = 3 };

typedef struct sent_vertex {
    int64_t number;
    mfq_xyz x;
    int32_t is_full; /* all of the sender's cells at it come too */
    int32_t others;  /* ranks that have it */
} sent_vertex;

typedef struct builder {
    mfq_group *group;
    const mfq_source *own;
    const int64_t *numbers;
    mfq_mesh_halo *halo;
    int64_t shares;
    mfq_keyed *share; /* a vertex, by another rank that has it too */
    int32_t *missing; /* of each vertex: the other ranks whose cells at it have not come */
    int64_t *first;   /* of each vertex in `cell_at` */
    int32_t *cell_at;
    int32_t *seen, *taken;   /* of each vertex and each cell: 1 + the last rank that it went to */
    MFQ_LIST(int64_t) words; /* each cell that is sent: its size, and its vertices' numbers */
    MFQ_LIST(sent_vertex) vertices;
    MFQ_LIST(int32_t) sent; /* the vertex of each of those */
    mfq_addresses words_to, vertices_to;
    mfq_route cells;
} builder;

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("exchanging the halos");
}

static mfq_status find_homes(const builder *b)
{
    mfq_mesh_halo *halo = b->halo;
    const int64_t count = b->own->mesh.vertex_count;
    double *keys = mfq_alloc(count, sizeof *keys);
    halo->used = mfq_alloc(count, sizeof *halo->used);
    mfq_status status = keys && halo->used ? MFQ_OK : no_memory();
    for (int32_t i = 0; i < count && keys && !status; i++) {
        if (!b->own->is_used[i])
            continue;
        if (b->numbers[i] < 0 || b->numbers[i] > INT64_C(1) << 53)
            status = mfq_on_this_rank(b->group, mfq_fail(MFQ_INVALID_ARGUMENT,
                                                         "vertex %d has the number %" PRId64
                                                         "; numbers run from 0 to 2^53",
                                                         i, b->numbers[i]));
        keys[halo->uses] = (double)b->numbers[i];
        halo->used[halo->uses++] = i;
    }
    if (!status)
        status = mfq_homes_create(b->group, halo->uses, 1, keys, NULL, &halo->homes);
    mfq_free(keys);
    return status;
}

static mfq_status find_neighbours(builder *b)
{
    const mfq_status status = mfq_find_other_holders(&b->halo->homes, &b->shares, &b->share);
    if (status)
        return status;
    if (!(b->missing = mfq_calloc(b->own->mesh.vertex_count, sizeof *b->missing)))
        return no_memory();
    for (int64_t i = 0; i < b->shares; i++) {
        b->share[i].item = b->halo->used[b->share[i].item];
        b->missing[b->share[i].item]++;
    }
    return MFQ_OK;
}

static bool list_cells_at_vertices(builder *b)
{
    const mfq_mesh *mesh = &b->own->mesh;
    const int64_t corners = b->own->first[mesh->cell_count];
    b->first = mfq_calloc(mesh->vertex_count + 2, sizeof *b->first);
    b->cell_at = mfq_alloc(corners, sizeof *b->cell_at);
    b->seen = mfq_calloc(mesh->vertex_count, sizeof *b->seen);
    b->taken = mfq_calloc(mesh->cell_count, sizeof *b->taken);
    if (!b->first || !b->cell_at || !b->seen || !b->taken)
        return false;
    for (int64_t i = 0; i < corners; i++)
        b->first[mesh->cells[i] + 2]++;
    mfq_sizes_to_offsets(mesh->vertex_count, b->first + 1);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int64_t i = b->own->first[cell]; i < b->own->first[cell + 1]; i++)
            b->cell_at[b->first[mesh->cells[i] + 1]++] = cell;
    return true;
}

static bool add_vertex(builder *b, int32_t rank, int64_t vertex)
{
    if (b->seen[vertex] == rank + 1)
        return true;
    b->seen[vertex] = rank + 1;
    return mfq_list_push(b->vertices_to, (mfq_address){rank, (int32_t)b->vertices.count}) &&
           mfq_list_push(b->vertices,
                         (sent_vertex){b->numbers[vertex], mfq_vertex_at(b->own, vertex), 0,
                                       b->missing[vertex]}) &&
           mfq_list_push(b->sent, (int32_t)vertex);
}

static bool add_word(builder *b, int32_t rank, int64_t word)
{
    return mfq_list_push(b->words_to, (mfq_address){rank, (int32_t)b->words.count}) &&
           mfq_list_push(b->words, word);
}

static bool add_cells_at(builder *b, int32_t rank, int64_t vertex)
{
    const mfq_mesh *mesh = &b->own->mesh;
    bool fits = true;
    for (const int32_t *cell = b->cell_at + b->first[vertex];
         cell < b->cell_at + b->first[vertex + 1] && fits; cell++) {
        if (b->taken[*cell] == rank + 1)
            continue;
        b->taken[*cell] = rank + 1;
        fits = add_word(b, rank, mesh->cell_sizes[*cell]);
        for (int64_t i = b->own->first[*cell]; i < b->own->first[*cell + 1] && fits; i++)
            fits = add_word(b, rank, b->numbers[mesh->cells[i]]) &&
                   add_vertex(b, rank, mesh->cells[i]);
    }
    return fits;
}

static bool choose_rings(builder *b)
{
    bool fits = b->shares == 0 || list_cells_at_vertices(b);
    for (int64_t i = 0; i < b->shares && fits;) {
        const int32_t rank = (int32_t)b->share[i].key;
        int64_t next = b->sent.count;
        for (; i < b->shares && b->share[i].key == (uint64_t)rank && fits; i++)
            fits = add_vertex(b, rank, b->share[i].item);
        for (int ring = 0; ring < RINGS; ring++)
            for (const int64_t end = b->sent.count; next < end && fits; next++) {
                b->vertices.items[next].is_full = 1;
                fits = add_cells_at(b, rank, b->sent.items[next]);
            }
    }
    MFQ_FREE_ALL(b->first, b->cell_at, b->seen, b->taken);
    return fits;
}

/* Gives the vertices that have arrived their places. `known` lists them by their numbers. */
static mfq_status land_vertices(const builder *b, const sent_vertex *arrived, mfq_keyed *known,
                                double *x)
{
    mfq_mesh_halo *halo = b->halo;
    mfq_mesh *mesh = &halo->mesh;
    const int64_t count = halo->route.received + b->shares;
    for (int64_t i = 0; i < count; i++) /* an own vertex goes first */
        known[i] = i < b->shares
                       ? (mfq_keyed){(uint64_t)b->numbers[b->share[i].item], -1 - b->share[i].item}
                       : (mfq_keyed){(uint64_t)arrived[i - b->shares].number, i - b->shares};
    if (mfq_sort(count, known))
        return MFQ_OUT_OF_MEMORY;
    for (int64_t first = 0, end = 0; first < count; first = end) {
        const bool is_own = known[first].item < 0;
        const int64_t vertex = is_own ? -1 - known[first].item : mesh->vertex_count++;
        int64_t missing = is_own ? b->missing[vertex] : 1 + arrived[known[first].item].others;
        for (int k = 0; k < mesh->dim && !is_own; k++)
            x[vertex * mesh->dim + k] = arrived[known[first].item].x.x[k];
        for (; end < count && known[end].key == known[first].key; end++) {
            if (known[end].item >= 0) {
                const sent_vertex *copy = arrived + known[end].item;
                if (point_distance(copy->x, point_from(mesh->dim, x + vertex * mesh->dim)) >
                    1e-6 * bounds_diameter(&b->own->bounds))
                    return mfq_on_this_rank(
                        b->group, mfq_fail(MFQ_INVALID_SHAPE,
                                           "the vertex with the number %" PRId64
                                           " lies elsewhere on another rank, at %s",
                                           copy->number, point_text(mesh->dim, copy->x).text));
                missing -= copy->is_full;
                halo->landing[known[end].item] = (int32_t)vertex;
            }
            known[end].item = vertex;
        }
        halo->is_complete[vertex] = missing == 0;
    }
    return MFQ_OK;
}

static uint64_t name_of_cell(int64_t size, const int64_t *vertex)
{
    uint64_t name = 0;
    for (int64_t i = 0; i < size; i++)
        name += mfq_hash_of_node((int32_t)vertex[i]);
    return name;
}

/* A cell that several ranks give is the lowest one's. A copy of an own cell is own too. */
static mfq_status settle_copies(const builder *b, int64_t lower_cells)
{
    const mfq_mesh *mesh = &b->halo->mesh;
    const int64_t own = b->own->mesh.cell_count;
    MFQ_LIST(mfq_keyed) names = {0};
    bool fits = true;
    for (int64_t cell = 0, at = 0; cell < mesh->cell_count && fits && b->shares > 0;
         at += mesh->cell_sizes[cell++]) {
        bool is_shared = true;
        for (int64_t i = at; i < at + mesh->cell_sizes[cell] && is_shared; i++)
            is_shared =
                mesh->cells[i] < b->own->mesh.vertex_count && b->missing[mesh->cells[i]] > 0;
        fits =
            !is_shared ||
            mfq_list_push(
                names, (mfq_keyed){name_of_cell(mesh->cell_sizes[cell], mesh->cells + at), cell});
    }
    const mfq_status status = fits ? mfq_sort(names.count, names.items) : no_memory();
    for (int64_t first = 0, end = 0; first < names.count && !status; first = end) {
        bool is_foreign = names.items[first].item >= own;
        for (; end < names.count && names.items[end].key == names.items[first].key; end++)
            is_foreign |= names.items[end].item >= own && names.items[end].item < own + lower_cells;
        for (int64_t i = first; i < end; i++)
            b->halo->is_foreign[names.items[i].item] = is_foreign;
    }
    mfq_free(names.items);
    return status;
}

static mfq_status join_cells(const builder *b, const int64_t *words, const mfq_keyed *known,
                             int64_t *sizes, int64_t *cells)
{
    mfq_mesh *mesh = &b->halo->mesh;
    int64_t lower_cells = 0;
    for (int64_t at = 0; at < b->cells.received;) {
        lower_cells += at < b->cells.in_first[b->group->rank];
        b->halo->is_foreign[mesh->cell_count] = true;
        for (int64_t left = sizes[mesh->cell_count++] = words[at++]; left > 0; left--)
            *cells++ = known[mfq_first_with_key(b->halo->route.received + b->shares, known,
                                                (uint64_t)words[at++])]
                           .item;
    }
    return settle_copies(b, lower_cells);
}

static mfq_status join(const builder *b, const sent_vertex *arrived, const int64_t *words)
{
    mfq_mesh_halo *halo = b->halo;
    const mfq_mesh *own = &b->own->mesh;
    const int64_t corners = own->cell_count > 0 ? b->own->first[own->cell_count] : 0;
    const int64_t vertices = own->vertex_count + halo->route.received,
                  cells = own->cell_count + b->cells.received / 3;
    double *x = mfq_alloc(vertices * own->dim, sizeof *x);
    int64_t *sizes = mfq_alloc(cells, sizeof *sizes),
            *lists = mfq_alloc(corners + b->cells.received, sizeof *lists);
    halo->mesh = *own;
    halo->mesh.vertices = x;
    halo->mesh.cell_sizes = sizes;
    halo->mesh.cells = lists;
    halo->is_foreign = mfq_calloc(cells, sizeof *halo->is_foreign);
    halo->is_complete = mfq_alloc(vertices, sizeof *halo->is_complete);
    halo->landing = mfq_alloc(halo->route.received, sizeof *halo->landing);
    mfq_keyed *known = mfq_alloc(halo->route.received + b->shares, sizeof *known);
    const bool fits =
        x && sizes && lists && halo->is_foreign && halo->is_complete && halo->landing && known;
    mfq_status status = fits ? MFQ_OK : no_memory();
    if (fits && own->cell_count > 0) {
        memcpy(x, own->vertices, (size_t)(own->vertex_count * own->dim) * sizeof *x);
        memcpy(sizes, own->cell_sizes, (size_t)own->cell_count * sizeof *sizes);
        memcpy(lists, own->cells, (size_t)corners * sizeof *lists);
        memset(halo->is_complete, true, (size_t)vertices);
        if (!(status = land_vertices(b, arrived, known, x)))
            status = join_cells(b, words, known, sizes, lists + corners);
    }
    mfq_free(known);
    return status;
}

static mfq_status exchange(builder *b)
{
    mfq_route *route = &b->halo->route;
    mfq_status status = mfq_route_create(b->group, choose_rings(b), &b->vertices_to, route);
    if (!status)
        status = mfq_route_create(b->group, true, &b->words_to, &b->cells);
    sent_vertex *arrived = mfq_alloc(route->received, sizeof *arrived);
    int64_t *words = mfq_alloc(b->cells.received, sizeof *words);
    if (!status)
        status = mfq_send_along(route, sizeof *arrived, b->vertices.items, arrived);
    if (!status)
        status = mfq_send_along(&b->cells, sizeof *words, b->words.items, words);
    for (int64_t i = 0; i < route->sent && !status && b->sent.items; i++)
        route->item[i] = b->sent.items[route->item[i]];
    if (!status && arrived && words)
        status = join(b, arrived, words);
    MFQ_FREE_ALL(arrived, words);
    return status;
}

mfq_status mfq_mesh_halo_create(mfq_group *group, const mfq_source *own, const int64_t *numbers,
                                mfq_mesh_halo *halo)
{
    builder b = {group, own, numbers, halo, .shares = 0};
    mfq_status status = find_homes(&b);
    if (!status)
        status = find_neighbours(&b);
    if (!status)
        status = exchange(&b);
    mfq_route_free(&b.cells);
    MFQ_FREE_ALL(b.share, b.missing, b.words.items, b.vertices.items, b.sent.items,
                 b.words_to.items, b.vertices_to.items);
    return status;
}

void mfq_mesh_halo_trim(mfq_mesh_halo *halo)
{
    MFQ_FREE_ALL((void *)halo->mesh.vertices, (void *)halo->mesh.cell_sizes,
                 (void *)halo->mesh.cells, halo->is_foreign, halo->is_complete);
    halo->mesh = (mfq_mesh){.vertex_count = halo->mesh.vertex_count};
    halo->is_foreign = halo->is_complete = NULL;
}

void mfq_mesh_halo_free(mfq_mesh_halo *halo)
{
    mfq_mesh_halo_trim(halo);
    mfq_homes_free(&halo->homes);
    mfq_route_free(&halo->route);
    MFQ_FREE_ALL(halo->used, halo->landing);
}

/* The halo's values go back to a rank that has the vertex, and from all those to its home. */
mfq_status mfq_share_out(const mfq_mesh_halo *halo, int64_t own_count, double *values, double *own)
{
    const mfq_homes *homes = &halo->homes;
    double *back = mfq_calloc(
        halo->route.received + 2 * halo->uses + homes->route.received + homes->count, sizeof *back);
    if (!back)
        return no_memory();
    double *parts = back + halo->route.received, *shares = parts + halo->uses,
           *arrived = shares + halo->uses, *sums = arrived + homes->route.received;
    for (int64_t i = 0; i < halo->route.received; i++)
        if (halo->landing[i] >= own_count) {
            back[i] = values[halo->landing[i]];
            values[halo->landing[i]] = 0;
        }
    mfq_status status = mfq_send_back(&halo->route, MFQ_ADD_UP, back, values);
    for (int64_t i = 0; i < halo->uses; i++)
        parts[i] = values[halo->used[i]];
    if (!status)
        status = mfq_send_along(&homes->route, sizeof *parts, parts, arrived);
    for (int64_t i = 0; i < homes->route.received && !status; i++)
        sums[homes->place[i]] += arrived[i];
    if (!status)
        status = mfq_split_among_copies(homes, sums, shares);
    for (int64_t i = 0; i < halo->uses; i++)
        own[halo->used[i]] += shares[i];
    mfq_free(back);
    return status;
}
