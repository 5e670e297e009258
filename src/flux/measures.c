#include "flux/measures.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "base/sort.h"
#include "base/sum.h"
#include "flux/tuning.h"
#include "survey/graph/graph.h"

enum { MOST_SHEETS = 128 }; /* each is a dense equation */

/* `radius` holds the measure. */
static void uniform_density(const mfq_survey *survey, const mfq_field *field, int count,
                            const int64_t *unknown, double *density)
{
    (void)survey;
    (void)unknown;
    for (int i = 0; i < count; i++)
        density[i] = 1 / field->radius;
}

/* Means over a face's neighbours on its sheet. */
typedef struct bend {
    double turn2;      /* of their normals' squared turn */
    double dome_turn2; /* the part of that which no unrolling removes: none on a cylinder */
    double depth;
} bend;

static bend bend_at(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tile = survey->tiles + face;
    double turn[MFQ_MOST_LINKS][MFQ_MAX_DIM];
    bend sum = {0};
    int count = 0;
    for (int i = 0; i < tile->links; i++) {
        if (tile->kind[i] != MFQ_SMOOTH)
            continue;
        for (int k = 0; k < survey->dim; k++)
            turn[count][k] = mfq_normal(cloud, tile->link[i])[k] - mfq_normal(cloud, face)[k];
        const double turn2 = mfq_dot(survey->dim, turn[count], turn[count]);
        for (int j = 0; j < count && survey->dim > 2; j++)
            sum.dome_turn2 += turn2 * mfq_dot(survey->dim, turn[j], turn[j]) -
                              mfq_power(mfq_dot(survey->dim, turn[j], turn[count]), 2);
        sum.turn2 += turn2;
        sum.depth -= mfq_height(survey->dim, mfq_position(cloud, tile->link[i]),
                                mfq_position(cloud, face), mfq_normal(cloud, face));
        count++;
    }
    if (count == 0)
        return sum;
    return (bend){sum.turn2 / count, 2 * sqrt(fmax(sum.dome_turn2, 0)) / count, sum.depth / count};
}

/* A tile ends at the tangent to its crease. This is the area by which it overshoots a curved one.
 */
static double overshoot(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tile = survey->tiles + face;
    double sum = 0;
    int walls = 0;
    for (int i = 0; i < tile->links && survey->dim == 3; i++) {
        const int64_t wall = tile->link[i];
        if (tile->kind[i] != MFQ_CONVEX && tile->kind[i] != MFQ_CONCAVE)
            continue;
        const mfq_tile *other = survey->tiles + wall;
        double depth = 0, length = 0;
        int count = 0;
        for (int j = 0; j < other->links; j++)
            if (other->kind[j] == MFQ_SMOOTH && mfq_is_at_crease(survey->tiles + other->link[j])) {
                const double *there = mfq_position(cloud, other->link[j]);
                const double step = mfq_distance(3, there, mfq_position(cloud, wall));
                if (fabs(mfq_height(3, there, mfq_position(cloud, wall), mfq_normal(cloud, face))) >
                    step / 2)
                    continue;
                depth -= mfq_height(3, there, mfq_position(cloud, wall), mfq_normal(cloud, wall));
                length += step;
                count++;
            }
        const double own = count ? depth * length / (12.0 * count * count) : 0;
        if (own != 0 && !walls++)
            sum += tile->kind[i] == MFQ_CONVEX ? own : -own;
    }
    return sum;
}

static double area_of(const mfq_survey *survey, int64_t face)
{
    return survey->tiles[face].area - overshoot(survey, face);
}

/* Where a concave crease meets its sheet, that may wrap round the corner, as a tile cannot. */
static bool is_at_inner_corner(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    for (int i = 0; i < tile->links && survey->dim > 2; i++) {
        const mfq_tile *wall = survey->tiles + tile->link[i];
        for (int j = 0; j < wall->links && tile->kind[i] == MFQ_CONVEX; j++)
            if (wall->kind[j] >= MFQ_CONCAVE &&
                fabs(mfq_cosine(survey->cloud, face, wall->link[j])) < 0.9)
                return true;
    }
    return false;
}

/* A tile that meets the mouth of a crack may be cut by it where it has already ended. */
static bool is_knife_like(const mfq_survey *survey, const mfq_tile *tile, int link)
{
    const int64_t wall = tile->link[link];
    const int64_t across = survey->tiles[wall].across;
    return tile->kind[link] == MFQ_KNIFE ||
           (survey->dim > 2 && tile->kind[link] != MFQ_SMOOTH && across >= 0 &&
            mfq_gap_between(survey->cloud, wall, across) < tile->length / 2);
}

double mfq_tile_error(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    const bend own = bend_at(survey, face);
    double share =
        survey->cloud->averaged[face] + inner_corner_error * is_at_inner_corner(survey, face) +
        curved_error * (own.turn2 * own.turn2 + (survey->dim - 2) * dome_error * own.dome_turn2);
    for (int i = 0; i < tile->links; i++)
        share += is_knife_like(survey, tile, i)
                     ? knife_error
                     : survey->cloud->left_out[tile->link[i]] * crease_error;
    return tile->area * share + correction_error * fabs(overshoot(survey, face));
}

/* The tiles meet the divergence theorem for linear fields, unless one is cut amiss. */
typedef struct enclosure {
    double volume;
    double open_area; /* what they miss on the constant fields, and on the others per radius */
} enclosure;

static enclosure enclose(const mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    double normal[MFQ_MAX_DIM] = {0};
    double moment[MFQ_MAX_DIM * MFQ_MAX_DIM] = {0};
    mfq_sum trace = {0};
    for (int64_t face = 0; face < cloud->faces; face++) {
        const double area = area_of(survey, face);
        for (int k = 0; k < dim; k++) {
            normal[k] += area * mfq_normal(cloud, face)[k];
            for (int l = 0; l < dim; l++)
                moment[k * dim + l] +=
                    area * mfq_normal(cloud, face)[k] * mfq_position(cloud, face)[l];
        }
        mfq_add(&trace, area * mfq_dot(dim, mfq_position(cloud, face), mfq_normal(cloud, face)));
    }
    const double volume = mfq_total(trace) / dim;
    double strain = 0;
    for (int k = 0; k < dim; k++)
        strain = hypot(strain, moment[k * dim + k] - volume);
    return (enclosure){volume, mfq_norm(dim, normal) + strain / cloud->radius};
}

mfq_field mfq_boundary_measure(const mfq_survey *survey)
{
    mfq_sum area = {0};
    double error = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        mfq_add(&area, area_of(survey, face));
        error += mfq_tile_error(survey, face);
    }
    const double sum = mfq_total(area);
    return (mfq_field){.density = uniform_density,
                       .radius = sum,
                       .end = survey->cloud->faces,
                       .flux = 1,
                       .error = 10 * rounding + (error + 2 * enclose(survey).open_area) / sum,
                       .area = sum,
                       .trust = 1};
}

/* The tiles enclose the same volume, unless a Voronoi cell or a tile is cut amiss. */
mfq_field mfq_domain_measure(const mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    const double sag_per_depth = survey->dim == 2 ? 1.0 / 12 : 0.15;
    mfq_sum volumes = {0};
    const enclosure enclosed = enclose(survey);
    double area = 0;
    double sag = 0;
    double enclosed_error = 0;
    double error = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        mfq_add(&volumes, survey->voronoi[i].volume);
    for (int64_t face = 0; face < cloud->faces; face++) {
        const double own = survey->tiles[face].area;
        const double own_sag = own * sag_per_depth * bend_at(survey, face).depth;
        area += own;
        enclosed_error +=
            mfq_tile_error(survey, face) + own * curved_error * bend_at(survey, face).turn2;
        sag += own_sag;
        error += absolute_sag_error * fabs(own_sag) +
                 cloud->averaged[face] * own * survey->face_spacing[face];
    }
    double sum = mfq_total(volumes) - sag;
    enclosed_error = (enclosed_error + 2 * enclosed.open_area) * cloud->radius;
    /* In a thin part the tiles' errors are large beside the volume, and say little of the Voronoi
     * cells.
     */
    const double apart = fabs(enclosed.volume - sum);
    error += correction_error * fabs(sag) +
             2 * fmin(apart, fmax(apart - enclosed_error, 0) + unchecked_error * fabs(sum));
    if (enclosed_error < error) {
        sum = enclosed.volume;
        error = enclosed_error;
    }
    return (mfq_field){.density = uniform_density,
                       .radius = sum,
                       .first = cloud->faces,
                       .end = cloud->unknowns,
                       .flux = 1,
                       .error = 10 * rounding + error / fabs(sum),
                       .area = area,
                       .trust = 1};
}

/* Sorts the faces by sheet, and returns the number of sheets. One that is left out goes with its
 * neighbour. */
static mfq_status sort_by_sheet(const mfq_survey *survey, int64_t *face, int64_t *sheets)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_keyed *keyed = mfq_alloc(cloud->faces, sizeof *keyed);
    if (!keyed)
        return mfq_out_of_memory("placing test fields");
    int64_t *sheet_of = face + cloud->faces;
    for (int64_t f = 0; f < cloud->faces; f++)
        sheet_of[f] = f;
    for (int64_t f = 0; f < cloud->faces; f++)
        for (int i = 0; i < survey->tiles[f].links; i++)
            if (survey->tiles[f].kind[i] == MFQ_SMOOTH || cloud->left_out[f])
                mfq_join(sheet_of, f, survey->tiles[f].link[i]);
    *sheets = mfq_number_sets(cloud->faces, sheet_of);
    for (int64_t f = 0; f < cloud->faces; f++)
        keyed[f] = (mfq_keyed){(uint64_t)sheet_of[f], f};
    const mfq_status status = mfq_sort(cloud->faces, keyed);
    for (int64_t f = 0; f < cloud->faces; f++)
        face[f] = keyed[f].item;
    mfq_free(keyed);
    return status;
}

/* The sheet whose faces stand in the list from `first` on. */
static mfq_field sheet_measure(const mfq_survey *survey, int64_t *face, int64_t first)
{
    const int64_t *sheet_of = face + survey->cloud->faces;
    mfq_field sheet = {
        .density = uniform_density, .first = first, .end = first, .support = face, .flux = 1};
    double at_creases = 0;
    for (; sheet.end < survey->cloud->faces && sheet_of[face[sheet.end]] == sheet_of[face[first]];
         sheet.end++) {
        const mfq_tile *tile = survey->tiles + face[sheet.end];
        sheet.area += area_of(survey, face[sheet.end]);
        sheet.error += mfq_tile_error(survey, face[sheet.end]);
        at_creases += mfq_is_at_crease(tile) ? tile->area * tile->area : 0;
    }
    sheet.radius = sheet.area;
    sheet.error = (sheet.error + crease_error * sqrt(at_creases)) / sheet.area;
    return sheet;
}

mfq_status mfq_add_measures(const mfq_survey *survey, mfq_field boundary, mfq_field domain,
                            mfq_fields *measures)
{
    int64_t *face = mfq_alloc(2 * survey->cloud->faces, sizeof *face);
    int64_t sheets = 0;
    mfq_status status =
        face ? sort_by_sheet(survey, face, &sheets) : mfq_out_of_memory("placing test fields");
    domain.error += boundary.error + least_volume_error;
    if (!status && sheets > 1)
        status = mfq_fields_add(measures, &boundary);
    if (!status && sheets > 1 && domain.density)
        status = mfq_fields_add(measures, &domain);
    for (int64_t first = 0; first < survey->cloud->faces && sheets > 1 && !status;) {
        mfq_field sheet = sheet_measure(survey, face, first);
        sheet.error += leak_share * boundary.error * boundary.area / sheet.area;
        if (sheet.area > (sheets > MOST_SHEETS ? boundary.area / MOST_SHEETS : 0))
            status = mfq_fields_add(measures, &sheet);
        first = sheet.end;
    }
    mfq_free(face);
    return status;
}
