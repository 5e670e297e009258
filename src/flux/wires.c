#include "flux/wires.h"

#include "base/fail.h"
#include "base/random.h"
#include "flux/tuning.h"
#include "survey/graph/rim.h"

#include <float.h>

enum { WIRES = 512 };

/* The field's component along the rim at an unknown, and the squared distance from the wire. */
static double field_along_rim(const mfq_survey *survey, const mfq_field *wire, int64_t unknown,
                              double *distance2)
{
    *distance2 = INFINITY;
    if (survey->dim == 2)
        return 1 / (double)mfq_rim_count(survey->cloud);
    if (mfq_heeds_one_loop(wire) &&
        mfq_rim_node_of(survey, unknown)->loop != mfq_rim_node_of(survey, wire->contact)->loop)
        return 0;
    double offset[3];
    double field[3];
    for (int k = 0; k < 3; k++)
        offset[k] = mfq_position(survey->cloud, unknown)[k] - wire->position[k];
    mfq_conormal(3, wire->axis, offset, field);
    *distance2 = mfq_dot(3, field, field) / mfq_dot(3, wire->axis, wire->axis);
    return mfq_dot(3, field, mfq_rim_node_of(survey, unknown)->tangent) / (2 * MFQ_PI * *distance2);
}

static void wire_density(const mfq_survey *survey, const mfq_field *wire, int count,
                         const int64_t *unknown, double *density)
{
    double distance2 = 0;
    for (int i = 0; i < count; i++)
        density[i] = field_along_rim(survey, wire, unknown[i], &distance2);
}

bool mfq_heeds_one_loop(const mfq_field *wire)
{
    return wire->face < 0;
}

static mfq_field new_wire(const mfq_cloud *cloud, int64_t face)
{
    return (mfq_field){.density = wire_density,
                       .first = cloud->faces,
                       .end = cloud->unknowns,
                       .face = face,
                       .flux = 1};
}

static void normalise(double *vector)
{
    const double length = mfq_norm(3, vector);
    for (int k = 0; k < 3; k++)
        vector[k] /= length;
}

/* Sets the current that gives a circulation of 1, if there is one. */
static void calibrate(const mfq_survey *survey, mfq_field *wire)
{
    double turns = 0;
    double spacings = INFINITY;
    for (int64_t u = survey->cloud->faces; u < survey->cloud->unknowns; u++) {
        const double length = mfq_rim_node_of(survey, u)->length;
        const double spacing = fmax(length, survey->spacing[survey->cloud->point_of[u]]);
        double distance2 = 0;
        turns += length * field_along_rim(survey, wire, u, &distance2);
        if (sqrt(distance2) < spacings * spacing) {
            wire->radius = sqrt(distance2);
            wire->contact = u;
            spacings = wire->radius / spacing;
        }
    }
    const double whole = round(turns);
    if (whole == 0 || !(fabs(turns - whole) < rough_flux_error))
        return;
    for (int k = 0; k < 3; k++)
        wire->axis[k] /= whole;
    wire->area = mfq_sphere_area(3) * wire->radius * wire->radius;
    wire->trust = spacings;
}

/* A wire through a face, tilted at random: the normal of a tube would pierce it twice. */
static mfq_field lay_wire(const mfq_survey *survey, int64_t face, mfq_random *random)
{
    mfq_field wire = new_wire(survey->cloud, face);
    const double tilt = 3 * mfq_random_uniform(random);
    for (int k = 0; k < 3; k++) {
        wire.position[k] = mfq_position(survey->cloud, face)[k];
        wire.axis[k] =
            mfq_normal(survey->cloud, face)[k] + tilt * (2 * mfq_random_uniform(random) - 1);
    }
    normalise(wire.axis);
    calibrate(survey, &wire);
    return wire;
}

/* Few of those hit a small opening. This one runs through a loop's centre, across its plane.
 * Other loops may wind around it the other way, as in a washer, so it heeds only its own. */
static mfq_field thread_loop(const mfq_survey *survey, int64_t loop)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_field wire = new_wire(cloud, -1);
    double length = 0;
    double steps[3] = {0};
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++) {
        const mfq_rim_node *node = mfq_rim_node_of(survey, u);
        if (node->loop != loop)
            continue;
        wire.contact = u;
        length += node->length;
        for (int k = 0; k < 3; k++)
            wire.position[k] +=
                (mfq_position(cloud, u)[k] - wire.position[k]) * node->length / length;
    }
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++) {
        const mfq_rim_node *node = mfq_rim_node_of(survey, u);
        double arm[3];
        double swept[3];
        for (int k = 0; k < 3; k++)
            arm[k] = mfq_position(cloud, u)[k] - wire.position[k];
        mfq_conormal(3, arm, node->tangent, swept);
        for (int k = 0; k < 3 && node->loop == loop; k++) {
            wire.axis[k] += node->length * swept[k];
            steps[k] += node->length * node->tangent[k];
        }
    }
    normalise(wire.axis);
    calibrate(survey, &wire);
    const bool is_central = wire.radius > waist * length / (2 * MFQ_PI);
    if (mfq_norm(3, steps) > guess_error * length || !(is_central || wire.trust > ample_clearance))
        wire.trust = 0;
    return wire;
}

int64_t mfq_wire_count(const mfq_survey *survey)
{
    int64_t loops = 0;
    for (int64_t u = survey->cloud->faces; u < survey->cloud->unknowns; u++)
        loops = mfq_max(loops, mfq_rim_node_of(survey, u)->loop + 1);
    return survey->dim == 2 ? 1 : WIRES + loops;
}

mfq_status mfq_lay_wires(const mfq_survey *survey, mfq_field *wires)
{
    const mfq_cloud *cloud = survey->cloud;
    if (survey->dim == 2) {
        *wires = new_wire(cloud, 0);
        wires->trust = FLT_MAX; /* it is exact */
        return MFQ_OK;
    }
    const int64_t count = mfq_wire_count(survey);
    mfq_random random = {0};
    bool any = false;
    for (int64_t i = 0; i < count; i++) {
        wires[i] = i < WIRES ? lay_wire(survey, i * cloud->faces / WIRES, &random)
                             : thread_loop(survey, i - WIRES);
        any |= wires[i].trust > 0;
    }
    if (any)
        return MFQ_OK;
    return mfq_fail(MFQ_TOO_FEW_NODES,
                    "the rim nodes, such as rim node %" PRId64 ", trace no closed curve around the "
                    "surface; give nodes all along the rim, about as dense as the surface's",
                    cloud->node_of[cloud->faces]);
}
