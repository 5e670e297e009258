#include "shape/mend/union.h"

#include "base/fail.h"
#include "base/threads.h"
#include "shape/mend/nesting.h"
#include "shape/mend/splitter.h"

enum { PARALLEL_FACETS = 10000 };

typedef enum fate { KEPT, HIDDEN, INSIDE_OUT, TO_SPLIT } fate;

/* A ray that leaves a facet forward. The facets that are flush with it count as one layer. */
typedef struct ray_count {
    const mfq_scene *scene;
    const mfq_facet *facet;
    mfq_xyz direction;
    double start;          /* of the ray proper; it begins behind, to find the layer */
    int64_t before, layer; /* the winding number before the layer, and its rise through it */
    bool is_first;         /* of the layer's facets that face this way */
} ray_count;

static void note_hit(void *context, const mfq_facet *other, double t)
{
    ray_count *s = context;
    if (other == s->facet)
        return;
    const int sign = point_dot(other->normal, s->direction) > 0 ? 1 : -1;
    mfq_polygon common;
    if (t < 2 * s->start && mfq_contact_of(s->scene, s->facet, other, &common) == MFQ_FLUSH) {
        s->layer += sign;
        s->is_first &= sign < 0 || s->facet < other;
    } else if (t > s->start) {
        s->before += sign;
    }
}

static fate fate_by_ray(const mfq_scene *scene, const mfq_facet *facet, mfq_xyz x, int ray)
{
    const mfq_xyz direction =
        point_step(facet->normal, 0.3, mfq_odd_direction(scene->facets->corners, ray));
    ray_count s = {scene, facet, direction, 2 * scene->between_shells, 0, 1, true};
    mfq_facets_cast(scene->facets, point_step(x, -s.start, direction), direction, INFINITY,
                    note_hit, &s);
    if (s.before <= 0 && s.before + s.layer > 0)
        return s.is_first ? KEPT : HIDDEN;
    return s.before < 0 ? INSIDE_OUT : HIDDEN;
}

static fate fate_at(const mfq_scene *scene, const mfq_facet *facet, mfq_xyz x)
{
    const fate first = fate_by_ray(scene, facet, x, 0);
    return first == fate_by_ray(scene, facet, x, 1) ? first : fate_by_ray(scene, facet, x, 2);
}

static fate fate_of(const mfq_scene *scene, const mfq_facet *facet)
{
    if (!mfq_has_normal(facet))
        return KEPT;
    return fate_at(scene, facet, mfq_facet_centre(scene->facets->corners, facet));
}

/* What one facet finds around it. */
typedef struct neighbours {
    int64_t sheet;
    bool is_touched, meets_another, crosses_own;
    mfq_xyz crossing;
} neighbours;

static void note_contact(void *context, const mfq_facet *other, mfq_contact contact,
                         const mfq_polygon *common)
{
    neighbours *c = context;
    c->is_touched = true;
    c->meets_another |= other->sheet != c->sheet && contact != MFQ_TOUCHING;
    if (other->sheet == c->sheet && contact == MFQ_CROSSING) {
        c->crosses_own = true;
        c->crossing = *common->corner;
    }
}

static neighbours neighbours_of(const mfq_scene *scene, const mfq_facet *facet)
{
    neighbours c = {.sheet = facet->sheet};
    mfq_visit_contacts(scene, facet, note_contact, &c);
    return c;
}

static void find_contacts(const mfq_scene *scene, uint8_t *fates, mfq_shell *shells,
                          mfq_mending *mending)
{
    const mfq_facets *facets = scene->facets;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t i = 0; i < facets->count; i++) {
        const int32_t index = facets->order[i];
        fates[index] = neighbours_of(scene, facets->facet + index).is_touched ? TO_SPLIT : KEPT;
    }
    for (int64_t i = 0; i < facets->count; i++) {
        if (fates[i] != TO_SPLIT)
            continue;
        const neighbours c = neighbours_of(scene, facets->facet + i);
        shells[c.sheet].is_touched = true;
        shells[c.sheet].meets_another |= c.meets_another;
        mending->crossing = c.crosses_own ? c.crossing : mending->crossing;
    }
}

/* A shell that nothing touches shares the fate of its largest facet. */
static void judge_whole_facets(const mfq_scene *scene, const mfq_shell *shells, uint8_t *fates)
{
    const mfq_facets *facets = scene->facets;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t i = 0; i < facets->count; i++) {
        const int32_t index = facets->order[i];
        const mfq_shell *own = shells + facets->facet[index].sheet;
        if (fates[index] != TO_SPLIT && (own->is_touched || index == own->largest))
            fates[index] = (uint8_t)fate_of(scene, facets->facet + index);
    }
    for (int64_t i = 0; i < facets->count; i++) {
        const mfq_shell *own = shells + facets->facet[i].sheet;
        fates[i] = own->is_touched ? fates[i] : fates[own->largest];
    }
}

typedef struct collector {
    const mfq_scene *scene;
    const mfq_shell *shells;
    mfq_mending *mending;
    mfq_facet_list *boundary;
    const mfq_facet *facet;
    bool has_lost; /* any of that facet */
} collector;

static bool collect(collector *c, const mfq_facet *piece, fate found)
{
    const mfq_facets *facets = c->scene->facets;
    const bool is_cap = c->facet >= facets->facet + facets->count - c->mending->cap_facets;
    const bool is_turned = found == INSIDE_OUT && !c->shells[piece->sheet].is_cavity;
    mfq_flaw *flaw = found == KEPT ? &c->mending->caps
                     : is_turned   ? &c->mending->inside_out
                                   : &c->mending->hidden;
    if (is_cap == (found == KEPT))
        mfq_note_flaw(flaw, mfq_facet_measure(facets->corners, piece),
                      mfq_facet_centre(facets->corners, piece));
    c->has_lost |= found != KEPT;
    return found != KEPT || mfq_list_push(*c->boundary, *piece);
}

static bool collect_piece(void *context, const mfq_polygon *polygon)
{
    collector *c = context;
    mfq_facet piece = *c->facet;
    mfq_xyz centre = {{0}};
    for (int i = 0; i < polygon->count; i++)
        centre = point_step(centre, 1.0 / polygon->count,
                            point_minus(polygon->corner[i], *polygon->corner));
    centre = point_step(centre, 1, *polygon->corner);
    if (c->scene->facets->corners == 2) { /* the wall's foot, which comes first and runs forward */
        int feet = 0;
        for (int i = 0; i < polygon->count && feet < 2; i++)
            if (polygon->corner[i].x[2] == 0)
                piece.corner[feet++] = polygon->corner[i];
        piece.corner[2] = piece.corner[1];
        centre.x[2] = 0;
        return collect(c, &piece, fate_at(c->scene, c->facet, centre));
    }
    const fate found = fate_at(c->scene, c->facet, centre);
    piece.corner[0] = *polygon->corner;
    for (int i = 2; i < polygon->count; i++) {
        piece.corner[1] = polygon->corner[i - 1];
        piece.corner[2] = polygon->corner[i];
        if (!collect(c, &piece, found))
            return false;
    }
    return true;
}

static bool collect_all(collector c, const uint8_t *fates, bool *has_changed)
{
    const mfq_facets *facets = c.scene->facets;
    for (int64_t i = 0; i < facets->count; i++) {
        const int64_t first = c.boundary->count;
        c.facet = facets->facet + i;
        c.has_lost = false;
        if (!(fates[i] == TO_SPLIT ? mfq_split_facet(c.scene, c.facet, collect_piece, &c)
                                   : collect(&c, c.facet, fates[i])))
            return false;
        *has_changed |= c.has_lost;
        if (!c.has_lost && c.boundary->count > first) {
            c.boundary->items[first] = *c.facet;
            c.boundary->count = first + 1;
        }
    }
    return true;
}

mfq_status mfq_unite(mfq_facets *facets, int64_t sheets, mfq_mending *mending, bool *has_changed,
                     mfq_facet_list *boundary)
{
    mfq_lease lease;
    mfq_status status =
        mfq_lease_threads(facets->count > PARALLEL_FACETS ? 0 : 1, false, NULL, &lease);
    if (status)
        return status;
    const mfq_scene scene = mfq_scene_of(facets);
    uint8_t *fates = mfq_calloc(facets->count, sizeof *fates);
    mfq_shell *shells = mfq_calloc(sheets, sizeof *shells);
    status = fates && shells && scene.hull ? MFQ_OK : mfq_out_of_memory("uniting the bodies");
    if (!status) {
        find_contacts(&scene, fates, shells, mending);
        status = mfq_nest_shells(&scene, sheets, shells, mending);
    }
    *has_changed = false;
    if (!status) {
        judge_whole_facets(&scene, shells, fates);
        if (!collect_all((collector){&scene, shells, mending, boundary, NULL, false}, fates,
                         has_changed))
            status = mfq_out_of_memory("uniting the bodies");
    }
    MFQ_FREE_ALL(fates, shells, scene.hull);
    mfq_return_threads(&lease);
    return status;
}
