/* At the foot of a step, a rib or a groove that is narrower than the spacing, the nodes have too
 * few neighbours to tell its shape without the facets. So the spacing is refined there. The sides
 * and the rim of a thin wall need no such help. */
#include "base/fail.h"
#include "generate/generators.h"
#include "generate/tuning.h"
#include "shape/chain.h"

typedef struct step {
    const mfq_placer *trial;
    mfq_surfel surfel;
    double least, height;
} step;

/* Whether the node j has a second normal, and the solid fills more than a straight angle there. */
static bool is_concave(const mfq_placer *trial, int64_t j, double reach)
{
    const mfq_xyz *at = trial->nodes.points.items, *normal = trial->normals.items;
    const int64_t twin = j > 0 && point_is_same(at[j - 1], at[j]) ? j - 1 : j + 1;
    if (twin == trial->normals.count || !point_is_same(at[twin], at[j]))
        return false;
    const mfq_xyz probe =
        point_step(at[j], reach, point_unit(point_minus(normal[j], normal[twin])));
    return trial->shape->kind->holds(trial->shape, probe, 0, INFINITY);
}

/* Notes how far the plane of a parallel face lies, beyond what their turn explains. One that looks
 * the other way must stand at the foot of a rib or a groove too. */
static bool note_terrace(void *context, int64_t index, mfq_xyz at)
{
    step *s = context;
    const double cosine = point_dot(s->trial->normals.items[index], s->surfel.normal);
    const mfq_xyz normal = point_times(copysign(1, cosine), s->trial->normals.items[index]);
    const mfq_xyz chord = point_minus(at, s->surfel.at);
    const double height = fabs(point_dot(chord, point_step(normal, 1, s->surfel.normal))) / 2;
    const double turn = point_distance(normal, s->surfel.normal);
    if (fabs(cosine) > MFQ_SHARP_COSINE && height > s->least + turn * point_norm(chord) / 4 &&
        height < s->height && (cosine > 0 || is_concave(s->trial, index, height / 2)))
        s->height = height;
    return true;
}

static void add_detail(mfq_placer *placer, mfq_xyz at, double spacing)
{
    if (!placer->status && !(mfq_kdforest_add(&placer->details, at) &&
                             mfq_list_push(placer->detail_spacings, spacing)))
        placer->status = mfq_out_of_memory("placing nodes");
}

/* Lays the edges on trial, and replaces the details by those that they show. Returns about the
 * number of nodes that those will add. */
static double find_steps(mfq_placer *placer, double finest)
{
    mfq_placer trial = *placer;
    trial.is_trial = true;
    trial.nodes = (mfq_kdforest){.dim = placer->nodes.dim};
    trial.normals.items = NULL;
    trial.normals.count = trial.normals.room = 0;
    placer->shape->kind->lay_chains(placer->shape, &trial);
    placer->status = trial.status;
    placer->steps = trial.steps;
    placer->details = (mfq_kdforest){.dim = placer->nodes.dim};
    placer->detail_spacings.items = NULL;
    placer->detail_spacings.count = placer->detail_spacings.room = 0;
    double added = 0;
    for (int64_t j = 0; j < trial.normals.count && !placer->status; j++) {
        const mfq_surfel surfel = {trial.nodes.points.items[j], trial.normals.items[j]};
        mfq_placer plain = {.shape = placer->shape, .options = placer->options, .steps = 1};
        const double asked = mfq_placer_spacing(&plain, surfel.at);
        step found = {&trial, surfel, lowest_step * asked, INFINITY};
        mfq_kdforest_visit(&trial.nodes, surfel.at, asked, note_terrace, &found);
        const double spacing = fmax(spacing_per_height * found.height, finest * asked);
        if (found.height < asked && is_concave(&trial, j, found.height / 2)) {
            add_detail(placer, surfel.at, spacing);
            added += mfq_placer_spacing(&trial, surfel.at) * (1 / spacing - 1 / asked) /
                     (detail_grading * detail_grading);
        }
    }
    mfq_placer_release(&trial);
    return added;
}

/* The second trial is fine enough to follow each step along its length. */
void mfq_refine_steps(mfq_placer *placer)
{
    double finest = finest_step;
    const double added = find_steps(placer, finest);
    if (added > most_added * placer->expected)
        finest *= added / (most_added * placer->expected);
    if (placer->details.points.count > 0)
        find_steps(placer, finest);
}
