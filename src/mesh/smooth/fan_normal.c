#include "mesh/smooth/fan_normal.h"

#include "mesh/smooth/tuning.h"

enum { MOST_RINGS = 24 };

/* By rising size. Those of low degree across serve a face that is one or two subfaces wide. */
static const mfq_height_form forms[] = {{2, 1, false}, {2, 2, false}, {4, 1, false},
                                        {4, 2, false}, {4, 4, false}, {6, 6, false}};

typedef struct stencil {
    mfq_rings rings;
    int count, end[MOST_RINGS]; /* of each ring */
} stencil;

static int points_for(int dim, mfq_height_form form)
{
    mfq_height_fit fit;
    mfq_start_height_fit(dim, form, (mfq_frame){0}, &fit);
    return (int)(points_per_term * fit.terms);
}

static mfq_fitted try_form(const stencil *s, mfq_height_form form, int wanted)
{
    int ring = 0;
    while (ring + 1 < s->count && s->end[ring] < wanted)
        ring++;
    mfq_height_fit fit;
    mfq_fit_rings(&s->rings, s->end[ring], form, &fit);
    const mfq_fitted fitted = mfq_normal_in_fit(&fit, s->rings.fans->fan + *s->rings.fan);
    if (fit.freedom >= fit.dim - 1 || isinf(fitted.error))
        return fitted;
    /* Nothing checks it, but a parabola through all of a small face beats its subfaces. */
    const bool is_parabola = form.degree == 2 && !form.has_two_sheets;
    return (mfq_fitted){fitted.normal,
                        is_parabola ? point_distance(fitted.normal, s->rings.pole) / 4 : INFINITY};
}

/* On the few lines of a grid, a small fit may be exact and yet wrong. So a larger one also wins if
 * it is sure that the two differ. */
static mfq_fitted better(mfq_fitted small, mfq_fitted large)
{
    const double difference = point_distance(small.normal, large.normal);
    return large.error < fmax(small.error, difference / error_safety) ? large : small;
}

static mfq_fitted of_subfaces(const mfq_fans *fans, int64_t fan)
{
    mfq_fitted mean = {fans->fan[fan].pole, 0};
    for (int64_t i = fans->start[fan]; i < fans->start[fan + 1]; i++) {
        const mfq_subface *subface = fans->surface->subfaces.items + fans->corner[i] / 4;
        mean.error = fmax(mean.error, point_distance(subface->normal, mean.normal));
    }
    return mean;
}

mfq_fitted mfq_normal_of_fan(const mfq_fans *fans, int64_t fan)
{
    const size_t count = sizeof forms / sizeof *forms;
    const int dim = fans->surface->space, most = points_for(dim, forms[count - 1]);
    stencil s;
    mfq_rings_start(fans, fans->fan[fan].pole, &s.rings);
    mfq_rings_add(&s.rings, fan);
    s.count = 0;
    do
        s.end[s.count++] = s.rings.count;
    while (s.count < MOST_RINGS && s.rings.count < most && mfq_rings_grow(&s.rings));

    const mfq_fitted plane = try_form(&s, (mfq_height_form){1, 1, false}, most);
    if (plane.error < same_place)
        return plane;
    const mfq_fitted quadric = try_form(&s, (mfq_height_form){2, 2, true}, most);
    mfq_fitted best = of_subfaces(fans, fan);
    for (size_t i = 0; i < count && quadric.error >= same_place; i++)
        if (forms[i].degree_across == forms[i].degree || (dim == 3 && fans->fan[fan].on_feature))
            best = better(best, try_form(&s, forms[i], points_for(dim, forms[i])));
    return quadric.error < same_place ? quadric : better(better(best, quadric), plane);
}
