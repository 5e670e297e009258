#include "mesh/seams.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "mesh/smooth/tuning.h"
#include "shape/facets.h"
#include "shape/mend/tuning.h"

typedef struct seamer {
    const mfq_skin *skin;
    const mfq_plating *plating;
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
    const mfq_plating *plating = s->plating;
    const double most = mfq_tolerance(&plating->bounds, sides_touch);
    for (int64_t side = 0; side < 4 * plating->plates.count; side++) {
        if (!mfq_is_corner(plating, side) || !(is_solid(s->skin) || plating->mate[side] < 0))
            continue;
        const mfq_plate *plate = plating->plates.items + side / 4;
        const int32_t end[] = {plate->vertex[side % 4],
                               plate->vertex[(side % 4 + 1) % plate->corners]};
        const double reach =
            fmin(most, touching_share * point_distance(plating->x[*end], plating->x[end[1]]));
        for (int k = 0; k < (plate->corners > 2 ? 2 : 1); k++)
            s->reach[end[k]] =
                s->reach[end[k]] > 0 && s->reach[end[k]] < reach ? s->reach[end[k]] : reach;
    }
}

/* A sweep along a direction that no mesh lines up with. */
static mfq_status find_places(seamer *s)
{
    const mfq_plating *plating = s->plating;
    const mfq_xyz direction = mfq_odd_direction(plating->space, 0);
    const double scale = 0x1p43 / bounds_diameter(&plating->bounds);
    int64_t count = 0;
    for (int64_t node = 0; node < plating->vertices; node++)
        if (s->reach[node] > 0)
            s->keyed[count++] = (mfq_keyed){
                (uint64_t)(scale * point_dot(point_minus(plating->x[node], plating->bounds.lower),
                                             direction)),
                node};
    const mfq_status status = mfq_sort(count, s->keyed);
    for (const mfq_keyed *a = s->keyed, *end = a + count; a < end && !status; a++) {
        const double reach = s->reach[a->item];
        for (const mfq_keyed *b = a + 1; b < end && (double)(b->key - a->key) <= scale * reach + 1;
             b++)
            if (point_distance(plating->x[a->item], plating->x[b->item]) <=
                fmin(reach, s->reach[b->item])) {
                mfq_join(s->place, a->item, b->item);
                s->has_twins = true;
                break;
            }
    }
    return status;
}

/* Lists the plates that lie back to back, pair after pair, and returns twice their number. */
static mfq_status find_pairs(const seamer *s, int64_t *count)
{
    const mfq_plate *plates = s->plating->plates.items;
    const int64_t all = s->plating->plates.count;
    for (int64_t p = 0; p < all; p++) {
        s->keyed[p] = (mfq_keyed){0, p};
        for (int c = 0; c < plates[p].corners; c++)
            s->keyed[p].key += mfq_hash_of_node((int32_t)mfq_root(s->place, plates[p].vertex[c]));
    }
    const mfq_status status = mfq_sort(all, s->keyed);
    for (int64_t i = 0; i + 1 < all && !status; i++) {
        const mfq_keyed a = s->keyed[i], b = s->keyed[i + 1];
        if (a.key == b.key && point_dot(plates[a.item].normal, plates[b.item].normal) < 0) {
            s->keyed[(*count)++] = a;
            s->keyed[(*count)++] = b;
            i++;
        }
    }
    return status;
}

static bool share_vertex(const mfq_plate *a, const mfq_plate *b)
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
    const mfq_plate *plates = s->plating->plates.items, *first = NULL;
    int64_t pairs = 0, at_front = 0;
    bool is_flat = true;
    for (const mfq_keyed *pair = s->keyed; pair < s->keyed + count; pair += 2) {
        const mfq_plate *own = plates + pair->item;
        if (sheet_of[pair->item] != sheet_of[pair[1].item])
            continue;
        first = first ? first : own;
        is_flat &= fabs(point_dot(own->normal, first->normal)) > sheet_cosine;
        at_front += share_vertex(own, plates + pair[1].item);
        pairs++;
    }
    return 2 * at_front > pairs && !is_flat;
}

static void join_pair(const seamer *s, const mfq_plate *a, const mfq_plate *b, mfq_seams *seams)
{
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            if (mfq_root(s->place, a->vertex[i]) == mfq_root(s->place, b->vertex[j]))
                mfq_join(seams->same, a->vertex[i], b->vertex[j]);
    mfq_note_flaw(&seams->joined, a->area, s->plating->x[*a->vertex]);
}

static mfq_status join_faces(const seamer *s, mfq_seams *seams)
{
    const mfq_plate *plates = s->plating->plates.items;
    int64_t count = 0, *sheet_of = mfq_alloc(s->plating->plates.count, sizeof *sheet_of);
    const mfq_status status = sheet_of ? find_pairs(s, &count) : mfq_out_of_memory("finding seams");
    if (!status) {
        mfq_number_sheets(s->plating, sheet_of);
        const bool has_no_cracks = is_partly_merged(s, count, sheet_of);
        for (const mfq_keyed *pair = s->keyed; pair < s->keyed + count; pair += 2)
            if (has_no_cracks || sheet_of[pair->item] != sheet_of[pair[1].item])
                join_pair(s, plates + pair->item, plates + pair[1].item, seams);
    }
    mfq_free(sheet_of);
    return status;
}

static void join_rims(const seamer *s, mfq_seams *seams)
{
    for (int64_t node = 0; node < s->plating->vertices; node++)
        if ((seams->same[node] = mfq_root(s->place, node)) != node)
            mfq_note_flaw(&seams->joined, 1, s->plating->x[node]);
}

mfq_status mfq_find_seams(const mfq_skin *skin, mfq_seams *seams)
{
    const mfq_plating *plating = &skin->plating;
    seamer s = {skin,
                plating,
                mfq_calloc(plating->vertices, sizeof *s.reach),
                singletons(plating->vertices),
                mfq_alloc(mfq_max(plating->vertices, plating->plates.count), sizeof *s.keyed),
                false};
    mfq_status status = s.reach && s.place && s.keyed ? MFQ_OK : mfq_out_of_memory("finding seams");
    if (!status) {
        set_reaches(&s);
        status = find_places(&s);
    }
    if (!status && s.has_twins && !(seams->same = singletons(plating->vertices)))
        status = mfq_out_of_memory("finding seams");
    if (!status && s.has_twins && is_solid(skin))
        status = join_faces(&s, seams);
    else if (!status && s.has_twins)
        join_rims(&s, seams);
    MFQ_FREE_ALL(s.reach, s.place, s.keyed);
    return status;
}
