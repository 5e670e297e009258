#include "mesh/orient.h"

#include "base/fail.h"

mfq_status mfq_find_sheets_of_skin(const mfq_surface_mesh *surface, mfq_sheets_of_skin *sheets)
{
    const mfq_subface *subfaces = surface->subfaces.items;
    *sheets =
        (mfq_sheets_of_skin){.of_subface = mfq_alloc(surface->subfaces.count, sizeof(int64_t))};
    if (sheets->of_subface) {
        sheets->count = mfq_number_sheets(surface, sheets->of_subface);
        sheets->sheet = mfq_calloc(sheets->count, sizeof *sheets->sheet);
    }
    if (!sheets->sheet)
        return mfq_out_of_memory("orienting the boundary");
    for (int64_t p = 0, next = 0; p < surface->subfaces.count; p++) {
        mfq_skin_sheet *own = sheets->sheet + sheets->of_subface[p];
        if (sheets->of_subface[p] == next)
            sheets->sheet[next++].first_subface = p;
        const mfq_xyz origin = mfq_corner_at(surface, 4 * own->first_subface);
        for (int64_t corner = 4 * p; corner < 4 * p + subfaces[p].corners; corner++) {
            own->is_open |=
                surface->mate[corner] < 0 || (subfaces[p].corners == 2 && surface->space > 2);
            own->volume +=
                subfaces[p].area / (subfaces[p].corners * surface->space) *
                point_dot(subfaces[p].normal, point_minus(mfq_corner_at(surface, corner), origin));
        }
    }
    for (const mfq_skin_sheet *s = sheets->sheet; s < sheets->sheet + sheets->count; s++)
        ++*(s->is_open ? &sheets->open : s->volume < 0 ? &sheets->cavities : &sheets->bodies);
    return MFQ_OK;
}

void mfq_sheets_of_skin_free(mfq_sheets_of_skin *sheets)
{
    MFQ_FREE_ALL(sheets->sheet, sheets->of_subface);
    *sheets = (mfq_sheets_of_skin){0};
}

mfq_status mfq_facets_of_subfaces(const mfq_surface_mesh *surface, mfq_facets **out)
{
    mfq_facet *facets = mfq_alloc(2 * surface->subfaces.count, sizeof *facets);
    if (!facets)
        return mfq_out_of_memory("collecting the facets");
    int64_t count = 0;
    for (int64_t p = 0; p < surface->subfaces.count; p++) {
        const int corners = surface->subfaces.items[p].corners;
        const mfq_xyz first = mfq_corner_at(surface, 4 * p);
        if (corners == 2)
            facets[count++] = mfq_segment(first, mfq_corner_at(surface, 4 * p + 1), p);
        for (int64_t last = 4 * p + 2; last < 4 * p + corners; last++)
            facets[count++] = mfq_triangle(first, mfq_corner_at(surface, last - 1),
                                           mfq_corner_at(surface, last), p);
    }
    return mfq_facets_create(surface->space, count, facets, out);
}

mfq_xyz mfq_point_on_subface(const mfq_surface_mesh *surface, int64_t subface)
{
    const mfq_xyz x = point_between(mfq_corner_at(surface, 4 * subface),
                                    mfq_corner_at(surface, 4 * subface + 1), 0.4717);
    return surface->subfaces.items[subface].corners == 2
               ? x
               : point_between(x, mfq_corner_at(surface, 4 * subface + 2), 0.3109);
}

/* Mates agree if they run along their edge in opposite ways, or one ends where the other starts. */
static bool disagree(const mfq_surface_mesh *surface, int64_t side)
{
    const int32_t mate = surface->mate[side];
    return surface->subfaces.items[side / 4].corners == 2
               ? side % 4 == mate % 4
               : mfq_vertex_of(surface, side) == mfq_vertex_of(surface, mate);
}

/* Gives each subface of a sheet the sign 1 or -1, and the greater part of its area the first. */
static void flood(const mfq_surface_mesh *surface, int32_t seed, int32_t *queue, int8_t *sign)
{
    int64_t count = 1;
    double balance = 0;
    sign[ *queue = seed] = 1;
    for (const int32_t *p = queue; p < queue + count; p++) {
        balance += sign[*p] * surface->subfaces.items[*p].area;
        for (int64_t side = 4 * *p; side < 4 * *p + 4; side++) {
            const int32_t mate = surface->mate[side];
            if (mate >= 0 && !sign[mate / 4])
                sign[queue[count++] = mate / 4] =
                    (int8_t)(disagree(surface, side) ? -sign[*p] : sign[*p]);
        }
    }
    for (int64_t i = 0; i < count && balance < 0; i++)
        sign[queue[i]] = (int8_t)-sign[queue[i]];
}

static mfq_status turn_faces(mfq_skin *skin, const int8_t *sign)
{
    const mfq_subface *subfaces = skin->surface.subfaces.items;
    bool has_turned = false;
    for (int64_t p = 0; p < skin->surface.subfaces.count; p++)
        if (sign[p] < 0 && (p == 0 || subfaces[p].face != subfaces[p - 1].face)) {
            mfq_turn_face(skin, subfaces[p].face);
            has_turned = true;
        }
    return has_turned ? mfq_lay_subfaces(skin) : MFQ_OK;
}

typedef struct crossings {
    const mfq_sheets_of_skin *sheets;
    int64_t own;
    bool is_odd;
} crossings;

static void cross_other(void *context, const mfq_facet *facet, double t)
{
    (void)t;
    crossings *c = context;
    const int64_t sheet = c->sheets->of_subface[facet->sheet];
    c->is_odd ^= sheet != c->own && !c->sheets->sheet[sheet].is_open;
}

static mfq_status sign_closed_sheets(const mfq_surface_mesh *surface, int8_t *sign)
{
    mfq_sheets_of_skin sheets = {0};
    mfq_facets *facets = NULL;
    mfq_status status = mfq_find_sheets_of_skin(surface, &sheets);
    if (!status && sheets.bodies + sheets.cavities > 1)
        status = mfq_facets_of_subfaces(surface, &facets);
    for (int64_t p = 0; p < surface->subfaces.count && !status; p++) {
        const mfq_skin_sheet *own = sheets.sheet + sheets.of_subface[p];
        crossings c = {&sheets, sheets.of_subface[p], false};
        if (p == own->first_subface && facets && !own->is_open)
            mfq_facets_cast(facets, mfq_point_on_subface(surface, p),
                            mfq_odd_direction(surface->space, 0), INFINITY, cross_other, &c);
        const bool is_right = own->is_open || (own->volume < 0) == c.is_odd;
        sign[p] = (int8_t)(p > own->first_subface ? sign[own->first_subface] : is_right ? 1 : -1);
    }
    mfq_facets_destroy(facets);
    mfq_sheets_of_skin_free(&sheets);
    return status;
}

mfq_status mfq_orient_shell(mfq_skin *skin)
{
    const int64_t subfaces = skin->surface.subfaces.count;
    int32_t *queue = mfq_alloc(subfaces, sizeof *queue);
    int8_t *sign =
        mfq_calloc(2 * subfaces, sizeof *sign); /* a turned face may keep other subfaces */
    mfq_status status = queue && sign ? MFQ_OK : mfq_out_of_memory("orienting the shell");
    for (int32_t p = 0; p < subfaces && !status; p++)
        if (!sign[p])
            flood(&skin->surface, p, queue, sign);
    if (!status)
        status = turn_faces(skin, sign);
    if (!status)
        status = sign_closed_sheets(&skin->surface, sign);
    if (!status)
        status = turn_faces(skin, sign);
    MFQ_FREE_ALL(queue, sign);
    return status;
}
