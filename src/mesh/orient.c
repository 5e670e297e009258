#include "mesh/orient.h"

#include "base/fail.h"

mfq_status mfq_find_sheets_of_skin(const mfq_plating *plating, mfq_sheets_of_skin *sheets)
{
    const mfq_plate *plates = plating->plates.items;
    *sheets = (mfq_sheets_of_skin){.of_plate = mfq_alloc(plating->plates.count, sizeof(int64_t))};
    if (sheets->of_plate) {
        sheets->count = mfq_number_sheets(plating, sheets->of_plate);
        sheets->sheet = mfq_calloc(sheets->count, sizeof *sheets->sheet);
    }
    if (!sheets->sheet)
        return mfq_out_of_memory("orienting the boundary");
    for (int64_t p = 0, next = 0; p < plating->plates.count; p++) {
        mfq_skin_sheet *own = sheets->sheet + sheets->of_plate[p];
        if (sheets->of_plate[p] == next)
            sheets->sheet[next++].first_plate = p;
        const mfq_xyz origin = mfq_corner_at(plating, 4 * own->first_plate);
        for (int64_t corner = 4 * p; corner < 4 * p + plates[p].corners; corner++) {
            own->is_open |=
                plating->mate[corner] < 0 || (plates[p].corners == 2 && plating->space > 2);
            own->volume +=
                plates[p].area / (plates[p].corners * plating->space) *
                point_dot(plates[p].normal, point_minus(mfq_corner_at(plating, corner), origin));
        }
    }
    for (const mfq_skin_sheet *s = sheets->sheet; s < sheets->sheet + sheets->count; s++)
        ++*(s->is_open ? &sheets->open : s->volume < 0 ? &sheets->cavities : &sheets->bodies);
    return MFQ_OK;
}

void mfq_sheets_of_skin_free(mfq_sheets_of_skin *sheets)
{
    MFQ_FREE_ALL(sheets->sheet, sheets->of_plate);
    *sheets = (mfq_sheets_of_skin){0};
}

mfq_status mfq_facets_of_plates(const mfq_plating *plating, mfq_facets **out)
{
    mfq_facet *facets = mfq_alloc(2 * plating->plates.count, sizeof *facets);
    if (!facets)
        return mfq_out_of_memory("collecting the facets");
    int64_t count = 0;
    for (int64_t p = 0; p < plating->plates.count; p++) {
        const int corners = plating->plates.items[p].corners;
        const mfq_xyz first = mfq_corner_at(plating, 4 * p);
        if (corners == 2)
            facets[count++] = mfq_segment(first, mfq_corner_at(plating, 4 * p + 1), p);
        for (int64_t last = 4 * p + 2; last < 4 * p + corners; last++)
            facets[count++] = mfq_triangle(first, mfq_corner_at(plating, last - 1),
                                           mfq_corner_at(plating, last), p);
    }
    return mfq_facets_create(plating->space, count, facets, out);
}

mfq_xyz mfq_point_on_plate(const mfq_plating *plating, int64_t plate)
{
    const mfq_xyz x = point_between(mfq_corner_at(plating, 4 * plate),
                                    mfq_corner_at(plating, 4 * plate + 1), 0.4717);
    return plating->plates.items[plate].corners == 2
               ? x
               : point_between(x, mfq_corner_at(plating, 4 * plate + 2), 0.3109);
}

/* Mates agree if they run along their edge in opposite ways, or one ends where the other starts. */
static bool disagree(const mfq_plating *plating, int64_t side)
{
    const int32_t mate = plating->mate[side];
    return plating->plates.items[side / 4].corners == 2
               ? side % 4 == mate % 4
               : mfq_vertex_of(plating, side) == mfq_vertex_of(plating, mate);
}

/* Gives each plate of a sheet the sign 1 or -1, and the greater part of its area the first. */
static void flood(const mfq_plating *plating, int32_t seed, int32_t *queue, int8_t *sign)
{
    int64_t count = 1;
    double balance = 0;
    sign[ *queue = seed] = 1;
    for (const int32_t *p = queue; p < queue + count; p++) {
        balance += sign[*p] * plating->plates.items[*p].area;
        for (int64_t side = 4 * *p; side < 4 * *p + 4; side++) {
            const int32_t mate = plating->mate[side];
            if (mate >= 0 && !sign[mate / 4])
                sign[queue[count++] = mate / 4] =
                    (int8_t)(disagree(plating, side) ? -sign[*p] : sign[*p]);
        }
    }
    for (int64_t i = 0; i < count && balance < 0; i++)
        sign[queue[i]] = (int8_t)-sign[queue[i]];
}

static mfq_status turn_faces(mfq_skin *skin, const int8_t *sign)
{
    const mfq_plate *plates = skin->plating.plates.items;
    bool has_turned = false;
    for (int64_t p = 0; p < skin->plating.plates.count; p++)
        if (sign[p] < 0 && (p == 0 || plates[p].face != plates[p - 1].face)) {
            mfq_turn_face(skin, plates[p].face);
            has_turned = true;
        }
    return has_turned ? mfq_lay_plates(skin) : MFQ_OK;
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
    const int64_t sheet = c->sheets->of_plate[facet->sheet];
    c->is_odd ^= sheet != c->own && !c->sheets->sheet[sheet].is_open;
}

static mfq_status sign_closed_sheets(const mfq_plating *plating, int8_t *sign)
{
    mfq_sheets_of_skin sheets = {0};
    mfq_facets *facets = NULL;
    mfq_status status = mfq_find_sheets_of_skin(plating, &sheets);
    if (!status && sheets.bodies + sheets.cavities > 1)
        status = mfq_facets_of_plates(plating, &facets);
    for (int64_t p = 0; p < plating->plates.count && !status; p++) {
        const mfq_skin_sheet *own = sheets.sheet + sheets.of_plate[p];
        crossings c = {&sheets, sheets.of_plate[p], false};
        if (p == own->first_plate && facets && !own->is_open)
            mfq_facets_cast(facets, mfq_point_on_plate(plating, p),
                            mfq_odd_direction(plating->space, 0), INFINITY, cross_other, &c);
        const bool is_right = own->is_open || (own->volume < 0) == c.is_odd;
        sign[p] = (int8_t)(p > own->first_plate ? sign[own->first_plate] : is_right ? 1 : -1);
    }
    mfq_facets_destroy(facets);
    mfq_sheets_of_skin_free(&sheets);
    return status;
}

mfq_status mfq_orient_shell(mfq_skin *skin)
{
    const int64_t plates = skin->plating.plates.count;
    int32_t *queue = mfq_alloc(plates, sizeof *queue);
    int8_t *sign = mfq_calloc(2 * plates, sizeof *sign); /* a turned face may keep other plates */
    mfq_status status = queue && sign ? MFQ_OK : mfq_out_of_memory("orienting the shell");
    for (int32_t p = 0; p < plates && !status; p++)
        if (!sign[p])
            flood(&skin->plating, p, queue, sign);
    if (!status)
        status = turn_faces(skin, sign);
    if (!status)
        status = sign_closed_sheets(&skin->plating, sign);
    if (!status)
        status = turn_faces(skin, sign);
    MFQ_FREE_ALL(queue, sign);
    return status;
}
