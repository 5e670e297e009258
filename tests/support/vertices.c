#include "support/vertices.h"

#include "support/draw.h"
#include "support/subdivide.h"
#include "support/thinning.h"

#include <stdlib.h>

/* No two nodes are nearer than this share of the spacing, which leaves about one to its cube. */
static const double elbow_room = 0.8;
/* Nor is one nearer to a face that it is not on. */
static const double wall_room = 0.45;

typedef struct mesher {
    specimen set;
    meshing how;
    mfq_random random;
    const curve *side; /* the side being filled, or NULL for an end or the interior */
    bool is_end;
    cloud fixed, candidates; /* in Y, with three coordinates; a side's normals are in Z */
} mesher;

static double local_spacing(const meshing *how, const double *x)
{
    if (!how->finest)
        return how->spacing;
    const double *from = how->focus;
    const double nearest[3] = {fmax(from[0], fmin(x[0], from[0] + how->length)), from[1], from[2]};
    const double distance = fmax(0, mfq_distance(3, x, nearest) - how->radius);
    return fmin(how->spacing, how->finest + how->growth * distance);
}

static double room_at(const void *how, const double *x)
{
    return elbow_room * local_spacing(how, x);
}

/* Walks along a curve until `steps` spacings are behind or it ends, and returns how many are. */
static double walk(const meshing *how, const curve *path, bool backwards, double steps, double *s)
{
    const double stride = 0.125;
    double done = 0;
    double u = 0;
    while (done < steps && u < 1) {
        double x[3];
        double tangent[3];
        curve_at(path, backwards ? 1 - u : u, x, tangent);
        const double rate = mfq_norm(3, tangent) / local_spacing(how, x);
        const double advance = fmin(stride, steps - done);
        done += fmin(advance, (1 - u) * rate);
        u = fmin(1, u + advance / rate);
    }
    *s = backwards ? 1 - u : u;
    return done;
}

/* The parameters of an edge's nodes, in Y. They do not depend on the edge's direction, so that two
 * faces that share it agree. */
static cloud edge_parameters(const meshing *how, const curve *path, bool midpoints)
{
    const bool backwards = mfq_dot(3, path->cubic[1], (double[]){1, 0.618, 0.414}) < 0;
    double s = 0;
    const double length = walk(how, path, backwards, INFINITY, &s);
    const int steps = (int)fmax(midpoints ? 3 : 1, round(length));
    cloud parameters = {.dim = 1};
    for (int i = 0; i < steps + !(midpoints || curve_is_closed(path)); i++) {
        const double share = i == steps ? INFINITY : (i + 0.5 * midpoints) / steps;
        walk(how, path, backwards, share * length, &s);
        cloud_add_y(&parameters, &s);
    }
    return parameters;
}

static void add_fixed(mesher *job, const double *x, const double *normal)
{
    specimen_add_boundary(&job->set, x, normal);
    cloud_add_y(&job->fixed, x);
}

/* The nodes where a side meets the bottom (t = 0) or the top, as nodes of the side or the end. */
static void add_rim(mesher *job, const curve *path, double t, const double *end_normal)
{
    const solid *shape = &job->set.shape;
    curve rim = *path;
    rim.cubic[0][2] = t * shape->height;
    cloud parameters = edge_parameters(&job->how, &rim, job->how.bare_edges);
    for (int64_t i = 0; i < parameters.ny; i++) {
        const double s = parameters.y[i];
        double x[3];
        double normal[3];
        solid_side_at(shape, path, s, t, x, normal);
        if (!end_normal || s < 1) /* on an end, the next curve has that corner */
            add_fixed(job, x, end_normal ? end_normal : normal);
    }
    cloud_free(&parameters);
}

/* The nodes above the bottom on the edge where a side begins (s = 0) or ends. */
static void add_upright(mesher *job, const curve *path, double s)
{
    const solid *shape = &job->set.shape;
    double foot[3];
    double top[3];
    double normal[3];
    solid_side_at(shape, path, s, 0, foot, normal);
    solid_side_at(shape, path, s, 1, top, NULL);
    const curve edge = curve_line(foot, top);
    cloud parameters = edge_parameters(&job->how, &edge, false);
    for (int64_t i = 0; i < parameters.ny; i++) {
        const double t = parameters.y[i];
        double x[3];
        curve_at(&edge, t, x, NULL);
        if (t > 0 && (t < 1 || (shape->pointed && s == 0)))
            add_fixed(job, x, normal);
    }
    cloud_free(&parameters);
}

static void place(const void *context, const double *u, double *x)
{
    const mesher *job = context;
    if (job->side)
        solid_side_at(&job->set.shape, job->side, u[0], u[1], x, NULL);
    else
        for (int k = 0; k < 3; k++)
            x[k] = u[k];
}

static double longest_side(const void *context, const double *x)
{
    const mesher *job = context;
    const bool is_volume = job->set.shape.dim == 3 && !job->side && !job->is_end;
    return (is_volume ? 0.55 : 0.3) * local_spacing(&job->how, x);
}

static void propose(void *context, const parameter_box *cell)
{
    mesher *job = context;
    const solid *shape = &job->set.shape;
    double u[3];
    for (int k = 0; k < 3; k++)
        u[k] = draw_between(&job->random, cell->low[k], cell->high[k]);
    if (job->side) {
        double x[3];
        double normal[3];
        solid_side_at(shape, job->side, u[0], u[1], x, normal);
        cloud_add_boundary(&job->candidates, x, normal);
        return;
    }
    const double depth = job->is_end ? outline_depth(shape, u) : solid_depth(shape, u);
    if (depth > wall_room * local_spacing(&job->how, u))
        cloud_add_y(&job->candidates, u);
}

/* Fills the current face or the interior, round the fixed nodes, and then forgets those. */
static void fill(mesher *job, int parameters, parameter_box box, const double *end_normal)
{
    subdivide(&(subdivision){parameters, job, place, longest_side, propose}, box);
    const cloud *offered = &job->candidates;
    bool *kept = thin_at_random(&job->fixed, offered, room_at, &job->how, &job->random);
    for (int64_t i = 0; i < offered->ny; i++) {
        const double *x = offered->y + 3 * i;
        if (kept[i] && (job->side || end_normal))
            specimen_add_boundary(&job->set, x, job->side ? offered->normals + 3 * i : end_normal);
        else if (kept[i])
            cloud_add_y(&job->set.nodes, x);
    }
    free(kept);
    cloud_free(&job->candidates);
    cloud_free(&job->fixed);
}

static void add_side(mesher *job, const curve *path)
{
    if (!job->how.bare_edges) {
        add_rim(job, path, 0, NULL);
        if (!job->set.shape.pointed)
            add_rim(job, path, 1, NULL);
        for (int s = 0; s < 2 && !curve_is_closed(path); s++)
            add_upright(job, path, s);
    }
    job->side = path;
    fill(job, 2, (parameter_box){.high = {1, 1}}, NULL);
    job->side = NULL;
}

static void add_end(mesher *job, int t)
{
    const solid *shape = &job->set.shape;
    const double normal[3] = {0, 0, 2 * t - 1};
    for (int i = 0; i < shape->count && !job->how.bare_edges; i++)
        add_rim(job, shape->curves + i, t, normal);
    parameter_box box;
    solid_bounds(shape, box.low, box.high);
    box.low[2] = box.high[2] = t * shape->height;
    job->is_end = true;
    fill(job, 2, box, normal);
    job->is_end = false;
}

/* Fibonacci's spiral. */
static void add_cavity(mesher *job)
{
    const double radius = job->set.shape.ball;
    const double middle = job->set.shape.height / 2;
    const double h = local_spacing(&job->how, (double[]){radius, 0, middle});
    const int count = (int)(4 * MFQ_PI * radius * radius / (h * h));
    for (int i = 0; i < count; i++) {
        const double c = 1 - (2 * i + 1.0) / count;
        const double phi = i * MFQ_PI * (3 - sqrt(5));
        const double n[3] = {sqrt(1 - c * c) * cos(phi), sqrt(1 - c * c) * sin(phi), c};
        cloud_add_boundary(&job->set.nodes,
                           (double[]){-radius * n[0], -radius * n[1], middle - radius * n[2]}, n);
    }
}

static mesher mesher_for(specimen set, meshing how)
{
    return (mesher){set, how, {how.seed}, .fixed = {.dim = 3}, .candidates = {.dim = 3}};
}

specimen boundary_vertices_of(const solid *shape, meshing how)
{
    mesher job = mesher_for(specimen_of(shape), how);
    for (const curve *path = shape->curves; path < shape->curves + shape->count; path++)
        if (shape->dim == 2)
            add_rim(&job, path, 0, NULL);
        else
            add_side(&job, path);
    for (int t = 0; shape->dim == 3 && t < 2 - shape->pointed; t++)
        add_end(&job, t);
    if (shape->ball)
        add_cavity(&job);
    cloud_free(&job.fixed);
    for (int k = 0; k < 3; k++)
        job.set.focus[k] = how.focus[k] + (k == 0 ? how.radius : 0);
    job.set.spacing = local_spacing(&how, job.set.focus);
    return job.set;
}

specimen vertices_of(const solid *shape, meshing how)
{
    mesher job = mesher_for(boundary_vertices_of(shape, how), how);
    for (int64_t i = 0; i < job.set.nodes.ny; i++) {
        const double *y = job.set.nodes.y + i * shape->dim;
        cloud_add_y(&job.fixed, (double[]){y[0], y[1], shape->dim == 3 ? y[2] : 0});
    }
    parameter_box box;
    solid_bounds(shape, box.low, box.high);
    fill(&job, shape->dim, box, NULL);
    return job.set;
}

static double radical_inverse(int index, int base)
{
    return index ? (index % base + radical_inverse(index / base, base)) / base : 0;
}

void add_halton_nodes(specimen *set, int count)
{
    double low[3];
    double high[3];
    solid_bounds(&set->shape, low, high);
    for (int i = 1; count > 0; i++) {
        double x[3];
        for (int k = 0; k < 3; k++)
            x[k] = low[k] + (high[k] - low[k]) * radical_inverse(i, (int[]){2, 3, 5}[k]);
        if (solid_depth(&set->shape, x) > 1e-12) {
            specimen_map_point(set, x);
            cloud_add_y(&set->nodes, x);
            count--;
        }
    }
}
