#include "mesh/seams.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "mesh/smooth/tuning.h"
#include "shape/facets.h"
#include "shape/mend/tuning.h"

typedef struct seamer {
    const mfq_skin *skin;
    const mfq_surface_mesh *surface;
    double *reach;  /* of each node: within which another is at its place; 0 if it is on no seam */
    int64_t *place; /* a partition of the nodes by their places */
    mfq_keyed *keyed;
    bool has_twins;
} seamer;

static int64_t *singletons(int64_t count)
{
    int64_t *parent = mfq_alloc(count, sizeof *parent);
    for (int64_t i = 0; i < count && parent; i++)
        parent[i] = i;
    return parent;
}

static bool is_solid(const mfq_skin *skin)
{
    return skin->complex->dim == skin->complex->space;
}

/* Only the rim of a shell, so that the two sides of a baffle stay apart. */
static void set_reaches(const seamer *s)
{
    const mfq_surface_mesh *surface = s->surface;
    const double most = mfq_tolerance(&surface->bounds, sides_touch);
    for (int64_t side = 0; side < 4 * surface->subfaces.count; side++) {
        if (!mfq_is_corner(surface, side) || !(is_solid(s->skin) || surface->mate[side] < 0))
            continue;
        const mfq_subface *subface = surface->subfaces.items + side / 4;
        const int32_t end[] = {subface->vertex[side % 4],
                               subface->vertex[(side % 4 + 1) % subface->corners]};
        const double reach =
            fmin(most, touching_share * point_distance(surface->x[*end], surface->x[end[1]]));
        for (int k = 0; k < (subface->corners > 2 ? 2 : 1); k++)
            s->reach[end[k]] =
                s->reach[end[k]] > 0 && s->reach[end[k]] < reach ? s->reach[end[k]] : reach;
    }
}

/* A sweep along a direction that no mesh lines up with. */
static mfq_status find_places(seamer *s)
{
    const mfq_surface_mesh *surface = s->surface;
    const mfq_xyz direction = mfq_odd_direction(surface->space, 0);
    const double scale = 0x1p43 / bounds_diameter(&surface->bounds);
    int64_t count = 0;
    for (int64_t node = 0; node < surface->vertices; node++)
        if (s->reach[node] > 0)
            s->keyed[count++] = (mfq_keyed){
                (uint64_t)(scale * point_dot(point_minus(surface->x[node], surface->bounds.lower),
                                             direction)),
                node};
    const mfq_status status = mfq_sort(count, s->keyed);
    for (const mfq_keyed *a = s->keyed, *end = a + count; a < end && !status; a++) {
        const double reach = s->reach[a->item];
        for (const mfq_keyed *b = a + 1; b < end && (double)(b->key - a->key) <= scale * reach + 1;
             b++)
            if (point_distance(surface->x[a->item], surface->x[b->item]) <=
                fmin(reach, s->reach[b->item])) {
                mfq_join(s->place, a->item, b->item);
                s->has_twins = true;
                break;
            }
    }
    return status;
}

/* Lists the subfaces that lie back to back, pair after pair, and returns twice their number. */
static mfq_status find_pairs(const seamer *s, int64_t *count)
{
    const mfq_subface *subfaces = s->surface->subfaces.items;
    const int64_t all = s->surface->subfaces.count;
    for (int64_t p = 0; p < all; p++) {
        s->keyed[p] = (mfq_keyed){0, p};
        for (int c = 0; c < subfaces[p].corners; c++)
            s->keyed[p].key += mfq_hash_of_node((int32_t)mfq_root(s->place, subfaces[p].vertex[c]));
    }
    const mfq_status status = mfq_sort(all, s->keyed);
    for (int64_t i = 0; i + 1 < all && !status; i++) {
        const mfq_keyed a = s->keyed[i], b = s->keyed[i + 1];
        if (a.key == b.key && point_dot(subfaces[a.item].normal, subfaces[b.item].normal) < 0) {
            s->keyed[(*count)++] = a;
            s->keyed[(*count)++] = b;
            i++;
        }
    }
    return status;
}

static bool share_vertex(const mfq_subface *a, const mfq_subface *b)
{
    bool found = false;
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            found |= a->vertex[i] == b->vertex[j];
    return found;
}

/* A crack's faces share vertices only at its front, and a short one is a smooth sheet. */
static bool is_partly_merged(const seamer *s, int64_t count, const int64_t *sheet_of)
{
    const mfq_subface *subfaces = s->surface->subfaces.items, *first = NULL;
    int64_t pairs = 0, at_front = 0;
    bool is_flat = true;
    for (const mfq_keyed *pair = s->keyed; pair < s->keyed + count; pair += 2) {
        const mfq_subface *own = subfaces + pair->item;
        if (sheet_of[pair->item] != sheet_of[pair[1].item])
            continue;
        first = first ? first : own;
        is_flat &= fabs(point_dot(own->normal, first->normal)) > sheet_cosine;
        at_front += share_vertex(own, subfaces + pair[1].item);
        pairs++;
    }
    return 2 * at_front > pairs && !is_flat;
}

static void join_pair(const seamer *s, const mfq_subface *a, const mfq_subface *b, mfq_seams *seams)
{
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            if (mfq_root(s->place, a->vertex[i]) == mfq_root(s->place, b->vertex[j]))
                mfq_join(seams->same, a->vertex[i], b->vertex[j]);
    mfq_note_flaw(&seams->joined, a->area, s->surface->x[*a->vertex]);
}

static mfq_status join_faces(const seamer *s, mfq_seams *seams)
{
    const mfq_subface *subfaces = s->surface->subfaces.items;
    int64_t count = 0, *sheet_of = mfq_alloc(s->surface->subfaces.count, sizeof *sheet_of);
    const mfq_status status = sheet_of ? find_pairs(s, &count) : mfq_out_of_memory("finding seams");
    if (!status) {
        mfq_number_sheets(s->surface, sheet_of);
        const bool has_no_cracks = is_partly_merged(s, count, sheet_of);
        for (const mfq_keyed *pair = s->keyed; pair < s->keyed + count; pair += 2)
            if (has_no_cracks || sheet_of[pair->item] != sheet_of[pair[1].item])
                join_pair(s, subfaces + pair->item, subfaces + pair[1].item, seams);
    }
    mfq_free(sheet_of);
    return status;
}

static void join_rims(const seamer *s, mfq_seams *seams)
{
    for (int64_t node = 0; node < s->surface->vertices; node++)
        if ((seams->same[node] = mfq_root(s->place, node)) != node)
            mfq_note_flaw(&seams->joined, 1, s->surface->x[node]);
}

mfq_status mfq_find_seams(const mfq_skin *skin, mfq_seams *seams)
{
    const mfq_surface_mesh *surface = &skin->surface;
    seamer s = {skin,
                surface,
                mfq_calloc(surface->vertices, sizeof *s.reach),
                singletons(surface->vertices),
                mfq_alloc(mfq_max(surface->vertices, surface->subfaces.count), sizeof *s.keyed),
                false};
    mfq_status status = s.reach && s.place && s.keyed ? MFQ_OK : mfq_out_of_memory("finding seams");
    if (!status) {
        set_reaches(&s);
        status = find_places(&s);
    }
    if (!status && s.has_twins && !(seams->same = singletons(surface->vertices)))
        status = mfq_out_of_memory("finding seams");
    if (!status && s.has_twins && is_solid(skin))
        status = join_faces(&s, seams);
    else if (!status && s.has_twins)
        join_rims(&s, seams);
    MFQ_FREE_ALL(s.reach, s.place, s.keyed);
    return status;
}
