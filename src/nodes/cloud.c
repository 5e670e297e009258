#include "nodes/cloud.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"
#include "nodes/curve.h"
#include "nodes/tuning.h"

#include <string.h>

enum { MOST_SIDES = 16 }; /* that are looked at for a crack, among the normals at one point */

void mfq_bounding_box(int dim, int64_t count, const double *points, double *low, double *high)
{
    for (int k = 0; k < dim; k++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (int64_t i = 0; i < count; i++) {
            const double x = points[i * dim + k];
            least = x < least ? x : least;
            most = x > most ? x : most;
        }
        low[k] = least;
        high[k] = most;
    }
}

/* Writes Z and then Y to `all`, within [-1, 1]. The unit is a power of two, so no digit is lost. */
static void normalise(const mfq_nodes *nodes, mfq_cloud *cloud, double *all)
{
    const int dim = nodes->dim;
    const int64_t count = nodes->nz + nodes->ny;
    memcpy(all, nodes->z, (size_t)(nodes->nz * dim) * sizeof *all);
    memcpy(all + nodes->nz * dim, nodes->y, (size_t)(nodes->ny * dim) * sizeof *all);

    double low[MFQ_MAX_DIM];
    double high[MFQ_MAX_DIM];
    mfq_bounding_box(dim, count, all, low, high);
    double radius = 0;
    for (int k = 0; k < dim && count > 0; k++) {
        cloud->origin[k] = low[k] / 2 + high[k] / 2;
        radius = fmax(radius, high[k] / 2 - low[k] / 2);
    }
    int exponent = 0;
    cloud->radius = frexp(radius, &exponent);
    cloud->unit = ldexp(1, exponent);
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            all[i * dim + k] = (all[i * dim + k] - cloud->origin[k]) / cloud->unit;
}

/* The nodes at one position: those of Z, then those of Y, numbered as in `all`. */
typedef struct pile {
    const mfq_keyed *first, *first_of_y, *end;
} pile;

static pile pile_at(const mfq_nodes *nodes, const double *all, const mfq_keyed *first,
                    const mfq_keyed *last)
{
    const int dim = nodes->dim;
    pile found = {first, first + (first->item < nodes->nz), first + 1};
    for (; found.end < last && found.end->key == first->key; found.end++) {
        if (mfq_distance2(dim, all + first->item * dim, all + found.end->item * dim) > 0)
            break;
        found.first_of_y += found.end->item < nodes->nz;
    }
    return found;
}

static int64_t add_unknown(mfq_cloud *cloud, int64_t point, int64_t node)
{
    cloud->point_of[cloud->unknowns] = point;
    cloud->node_of[cloud->unknowns] = node;
    return cloud->unknowns++;
}

static int64_t add_point(mfq_cloud *cloud, const double *position)
{
    for (int k = 0; k < cloud->dim; k++)
        cloud->points[cloud->count * cloud->dim + k] = position[k];
    return cloud->count++;
}

/* The normal of the far side, if a crack runs through the pile; or NULL. */
static const double *far_side(const mfq_nodes *nodes, pile here)
{
    const int dim = nodes->dim;
    for (const mfq_keyed *b = here.first + 1; b < here.first_of_y; b++)
        for (const mfq_keyed *a = here.first; a < b && a < here.first + MOST_SIDES; a++)
            if (mfq_dot(dim, nodes->normals + a->item * dim, nodes->normals + b->item * dim) <
                six_digits * six_digits - 1)
                return nodes->normals + b->item * dim;
    return NULL;
}

/* Adds a point with the pile's faces on the far side of a crack, or with its others. */
static void add_faces(const mfq_nodes *nodes, const double *all, pile here, bool is_far,
                      mfq_cloud *cloud)
{
    const int dim = cloud->dim;
    const size_t bytes = (size_t)dim * sizeof(double);
    const double *far = far_side(nodes, here);
    if (is_far && !far)
        return;
    const int64_t point = add_point(cloud, all + here.first->item * dim);
    const int64_t first_face = cloud->faces;
    cloud->y_of_point[point] = -1;
    for (const mfq_keyed *node = here.first; node < here.first_of_y; node++) {
        const double *normal = nodes->normals + node->item * dim;
        if (is_far != (far && mfq_distance(dim, normal, far) <= six_digits))
            continue;
        int64_t face = first_face;
        while (face < cloud->faces &&
               mfq_distance(dim, normal, mfq_normal(cloud, face)) > six_digits)
            face++;
        if (face == cloud->faces) {
            cloud->faces = add_unknown(cloud, point, node->item) + 1;
            memcpy(cloud->normals + face * dim, normal, bytes);
            memcpy(cloud->face_points + face * dim, mfq_point(cloud, point), bytes);
        }
        cloud->z_unknown[node->item] = face;
        cloud->copies[face]++;
    }
}

static void add_y(const mfq_nodes *nodes, const mfq_keyed *first, const mfq_keyed *end,
                  int64_t point, mfq_cloud *cloud)
{
    const int64_t unknown = add_unknown(cloud, point, first->item - nodes->nz);
    cloud->copies[unknown] = (int32_t)(end - first);
    for (const mfq_keyed *node = first; node < end; node++)
        cloud->y_unknown[node->item - nodes->nz] = unknown;
    cloud->y_of_point[point] = unknown;
}

static void merge_piles(const mfq_nodes *nodes, const double *all, const mfq_keyed *sorted,
                        mfq_cloud *cloud)
{
    const mfq_keyed *last = sorted + nodes->nz + nodes->ny;
    for (pile here = {.end = sorted}; here.end < last;) {
        here = pile_at(nodes, all, here.end, last);
        for (int side = 0; side < 2 && here.first < here.first_of_y; side++)
            add_faces(nodes, all, here, side, cloud);
    }
    cloud->boundary_count = cloud->count;

    for (pile here = {.end = sorted}; here.end < last;) {
        here = pile_at(nodes, all, here.end, last);
        if (here.first_of_y == here.end)
            continue;
        const int64_t point = here.first < here.first_of_y
                                  ? cloud->point_of[cloud->z_unknown[here.first->item]]
                                  : add_point(cloud, all + here.first->item * cloud->dim);
        const mfq_keyed *half =
            here.end - (far_side(nodes, here) ? (here.end - here.first_of_y) / 2 : 0);
        add_y(nodes, here.first_of_y, half, point, cloud);
        if (half < here.end)
            add_y(nodes, half, here.end, point + 1, cloud);
    }
}

static bool allocate(const mfq_nodes *nodes, mfq_cloud *cloud)
{
    const int64_t count = nodes->nz + nodes->ny;
    cloud->dim = nodes->dim;
    cloud->points = mfq_alloc(count * nodes->dim, sizeof(double));
    cloud->face_points = mfq_alloc(nodes->nz * nodes->dim, sizeof(double));
    cloud->normals = mfq_alloc(nodes->nz * nodes->dim, sizeof(double));
    cloud->point_of = mfq_alloc(count, sizeof(int64_t));
    cloud->node_of = mfq_alloc(count, sizeof(int64_t));
    cloud->copies = mfq_calloc(count, sizeof(int32_t));
    cloud->y_unknown = mfq_alloc(nodes->ny, sizeof(int64_t));
    cloud->z_unknown = mfq_alloc(nodes->nz, sizeof(int64_t));
    cloud->y_of_point = mfq_alloc(count, sizeof(int64_t));
    cloud->averaged = mfq_calloc(nodes->nz, sizeof(bool));
    cloud->left_out = mfq_calloc(nodes->nz, sizeof(bool));
    return cloud->averaged && cloud->left_out && cloud->y_of_point && cloud->points &&
           cloud->face_points && cloud->normals && cloud->point_of && cloud->node_of &&
           cloud->copies && cloud->y_unknown && cloud->z_unknown;
}

mfq_status mfq_cloud_create(const mfq_nodes *nodes, mfq_cloud *cloud)
{
    const int dim = nodes->dim;
    const int64_t count = nodes->nz + nodes->ny;
    *cloud = (mfq_cloud){.named = nodes};
    double *all = mfq_alloc(count * dim, sizeof *all);
    mfq_keyed *sorted = mfq_alloc(count, sizeof *sorted);
    mfq_status status =
        all && sorted && allocate(nodes, cloud) ? MFQ_OK : mfq_out_of_memory("sorting the nodes");
    if (!status) {
        normalise(nodes, cloud, all);
        status = mfq_sort_along_curve(dim, count, all, sorted);
    }
    if (!status) {
        merge_piles(nodes, all, sorted, cloud);
        status = mfq_kdtree_create(dim, cloud->faces, cloud->face_points, &cloud->face_tree);
    }
    mfq_free(all);
    mfq_free(sorted);
    if (!status)
        status = mfq_kdtree_create(dim, cloud->count - cloud->boundary_count,
                                   mfq_point(cloud, cloud->boundary_count), &cloud->interior_tree);
    return status;
}

mfq_status mfq_cloud_part(const mfq_cloud *whole, int64_t count, const int64_t *unknown,
                          double sign, mfq_cloud *part)
{
    const int dim = whole->dim;
    mfq_nodes nodes = {.dim = dim, .z = mfq_alloc(2 * count * dim, sizeof(double))};
    *part = (mfq_cloud){0};
    if (!nodes.z)
        return mfq_out_of_memory("separating the pieces");
    nodes.normals = nodes.z + count * dim;
    for (int64_t i = 0; i < count; i++) {
        nodes.nz += unknown[i] < whole->faces;
        for (int k = 0; k < dim; k++) {
            nodes.z[i * dim + k] = mfq_position(whole, unknown[i])[k];
            nodes.normals[i * dim + k] = i < nodes.nz ? sign * mfq_normal(whole, unknown[i])[k] : 0;
        }
    }
    nodes.ny = count - nodes.nz;
    nodes.y = nodes.z + nodes.nz * dim;
    const mfq_status status = mfq_cloud_create(&nodes, part);
    mfq_free(nodes.z);
    for (int k = 0; k < dim; k++)
        part->origin[k] = whole->origin[k] + whole->unit * part->origin[k];
    part->unit *= whole->unit;
    part->named = whole->named;
    for (int64_t i = 0; i < count && !status; i++) {
        const int64_t own = mfq_unknown_of(part, nodes.nz, i);
        part->node_of[own] = whole->node_of[unknown[i]];
        if (i < nodes.nz) {
            part->averaged[own] = whole->averaged[unknown[i]];
            part->left_out[own] = whole->left_out[unknown[i]];
        }
    }
    return status;
}

void mfq_cloud_free(mfq_cloud *cloud)
{
    mfq_kdtree_destroy(cloud->interior_tree);
    mfq_kdtree_destroy(cloud->face_tree);
    MFQ_FREE_ALL(cloud->points, cloud->face_points, cloud->normals, cloud->point_of, cloud->node_of,
                 cloud->copies, cloud->y_unknown, cloud->z_unknown, cloud->y_of_point,
                 cloud->averaged, cloud->left_out);
}

mfq_node_name mfq_name_of(const mfq_cloud *cloud, int64_t unknown)
{
    const mfq_nodes *nodes = cloud->named;
    const int64_t node = cloud->node_of[unknown];
    mfq_node_name name;
    if (unknown < cloud->faces && node >= nodes->nz - nodes->ghosts)
        (void)snprintf(
            name.text, sizeof name.text, "the point %s of a side",
            point_text(cloud->dim, point_from(cloud->dim, nodes->z + node * cloud->dim)).text);
    else
        (void)snprintf(name.text, sizeof name.text, "%s node %" PRId64,
                       unknown < cloud->faces ? "boundary" : "interior", node);
    return name;
}

void mfq_move_into_cloud(const mfq_cloud *cloud, int64_t count, const double *positions,
                         double *points)
{
    const int dim = cloud->dim;
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            points[i * dim + k] = (positions[i * dim + k] - cloud->origin[k]) / cloud->unit;
}
