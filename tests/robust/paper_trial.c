/* Trials on the paper's kinds of domains and nodes, half of them spoiled. */
#include "robust/trial.h"

#include "support/draw.h"
#include "support/support.h"

#include <stdio.h>

/* Star-shaped about the origin, and holding the ball of radius 0.3 around it. */
static domain draw_polygon(mfq_random *random)
{
    const int count = 5 + draw_below(random, 5);
    double corners[2 * MAX_CORNERS];
    for (int i = 0; i < count; i++) {
        const double angle = 2 * MFQ_PI * (i + draw_between(random, -0.2, 0.2)) / count;
        const double radius = draw_between(random, 0.55, 1);
        corners[2 * i] = radius * cos(angle);
        corners[2 * i + 1] = radius * sin(angle);
    }
    return domain_polygon(count, corners);
}

static domain draw_body(mfq_random *random, int dim, const char **name)
{
    const int kind = draw_below(random, 4);
    *name = (const char *[]){"ball", "box", "polygon", "paper"}[kind];
    if (kind == 0)
        return domain_ball(dim, (double[]){0, 0, 0}, draw_between(random, 0.6, 1));
    if (kind == 3)
        return domain_paper(paper_domain_names[(dim == 2 ? 0 : 3) + draw_below(random, 3)]);
    if (kind == 2) {
        const domain polygon = draw_polygon(random);
        return dim == 2 ? polygon : domain_prism(&polygon, -0.45, draw_between(random, 0.45, 0.7));
    }
    double low[MFQ_MAX_DIM];
    double high[MFQ_MAX_DIM];
    for (int k = 0; k < dim; k++) {
        low[k] = draw_between(random, -1, -0.45);
        high[k] = draw_between(random, 0.45, 1);
    }
    return domain_box(dim, low, high);
}

/* `parts` holds what the result refers to. */
static domain draw_shape(mfq_random *random, int dim, domain parts[2], char *name, size_t size)
{
    const char *body = NULL;
    parts[0] = draw_body(random, dim, &body);
    const int extra = isnan(parts[0].runge.interior) ? draw_below(random, 4) : 0;
    snprintf(name, size, "%s%s", body, (const char *[]){"", "", "+hole", "+piece"}[extra]);
    if (extra == 2) {
        parts[1] = domain_ball(dim, (double[]){0, 0, 0}, draw_between(random, 0.17, 0.24));
        return domain_less(parts, parts + 1);
    }
    if (extra == 3) {
        const double centre = parts[0].high[0] + 0.6 + draw_between(random, 0.08, 0.4);
        parts[1] = domain_ball(dim, (double[]){centre, 0, 0}, 0.6);
        return domain_union(parts, parts + 1);
    }
    return parts[0];
}

static void flip_normals(cloud *nodes, const double *centre, double radius)
{
    for (int64_t j = 0; j < nodes->nz; j++)
        if (mfq_distance(nodes->dim, nodes->z + j * nodes->dim, centre) <= radius)
            for (int k = 0; k < nodes->dim; k++)
                nodes->normals[j * nodes->dim + k] *= -1;
}

static void remove_boundary(cloud *nodes, const double *centre, double radius)
{
    for (int64_t j = nodes->nz - 1; j >= 0; j--)
        if (mfq_distance(nodes->dim, nodes->z + j * nodes->dim, centre) <= radius) {
            cloud_remove_y(nodes, j);
            cloud_remove_z(nodes, j);
        }
}

static void remove_interior(cloud *nodes, const double *centre, double radius)
{
    for (int64_t i = nodes->ny - 1; i >= nodes->nz; i--)
        if (mfq_distance(nodes->dim, nodes->y + i * nodes->dim, centre) <= radius)
            cloud_remove_y(nodes, i);
}

static void add_strays(cloud *nodes, const double *centre, double radius, mfq_random *random)
{
    for (int count = 1 + draw_below(random, 40); count > 0; count--) {
        double point[MFQ_MAX_DIM];
        for (int k = 0; k < nodes->dim; k++)
            point[k] = centre[k] + draw_between(random, -radius, radius);
        cloud_add_y(nodes, point);
    }
}

static void shake(int64_t count, double *values, double amount, mfq_random *random)
{
    for (int64_t i = 0; i < count; i++)
        values[i] += draw_between(random, -amount, amount);
}

/* Does damage of a random size, from harmless to gross, and returns its name. */
static const char *spoil(cloud *nodes, double spacing, mfq_options *options, const domain *shape,
                         mfq_random *random)
{
    double centre[MFQ_MAX_DIM] = {0};
    const int64_t j = draw_below(random, (int)nodes->nz);
    for (int k = 0; k < nodes->dim; k++)
        centre[k] = nodes->z[j * nodes->dim + k];
    const double size = pow(10, draw_between(random, -1.5, 0));
    switch (draw_below(random, 9)) {
    case 0:
        flip_normals(nodes, centre, size);
        return "flipped normals";
    case 1:
        remove_boundary(nodes, centre, size);
        return "missing boundary";
    case 2:
        remove_interior(nodes, centre, size);
        return "void at the boundary";
    case 3:
        remove_interior(nodes, (double[MFQ_MAX_DIM]){0.2 * centre[0], 0.2 * centre[1]}, size);
        return "void";
    case 4:
        add_strays(nodes, centre, size, random);
        return "strays";
    case 5:
        shake(nodes->nz * nodes->dim, nodes->normals, size / 2, random);
        return "rough normals";
    case 6:
        shake(nodes->nz * nodes->dim, nodes->z, size * spacing, random);
        return "rough boundary";
    case 7:
        options->boundary_measure = shape->measure.boundary * (1 + size * size / 5);
        return "wrong measure";
    default:
        cloud_free(nodes);
        *nodes = domain_sample(shape, (sampling){.spacing = draw_between(random, 0.12, 0.45)});
        return "too coarse";
    }
}

trial paper_trial(uint64_t seed, FILE *table)
{
    mfq_random random = {seed * 7919};
    const int dim = draw_below(&random, 4) ? 2 : 3;
    domain parts[2];
    char name[40];
    const domain shape = draw_shape(&random, dim, parts, name, sizeof name);
    sampling how = {.kind = (node_kind)draw_below(&random, NODE_KINDS), .seed = seed};
    how.spacing = dim == 2 ? draw_between(&random, 0.025, 0.05) : draw_between(&random, 0.08, 0.1);
    how.boundary_factor = draw_between(&random, 0.7, 1.2);
    cloud nodes = domain_sample(&shape, how);

    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = (mfq_method)draw_below(&random, MFQ_METHOD_CELLS + 1);
    options.order = draw_below(&random, 2) ? 0 : 2 + draw_below(&random, dim == 2 ? 7 : 4);
    options.boundary_measure = draw_below(&random, 3) ? 0 : shape.measure.boundary;
    trial outcome = {.spoiled = draw_below(&random, 2)};
    outcome.kind = outcome.spoiled ? "spoiled" : "clean";
    const char *fault =
        outcome.spoiled ? spoil(&nodes, how.spacing, &options, &shape, &random) : "clean";
    const bool open = !draw_below(&random, 4);
    if (open)
        cloud_make_open(&nodes);
    snprintf(outcome.description, sizeof outcome.description,
             "seed %d: %dD %s, %d %s nodes, %s, method %d, order %d, %s", (int)seed, dim, name,
             (int)nodes.ny, node_kind_names[how.kind], open ? "open" : "closed", options.method,
             options.order, fault);

    rule weights;
    if (table)
        write_node_table(&nodes, table);
    else
        outcome.status = cloud_weights(&nodes, mfq_weights, &options, &weights);
    if (!table && !outcome.status) {
        const score errors = score_rule(&shape, &nodes, &weights);
        outcome.errors[PROBE_ONE] = (integrals){errors.volume, errors.boundary};
        outcome.report = weights.report;
        outcome.seconds = weights.report.seconds_total;
        rule_free(&weights);
    }
    cloud_free(&nodes);
    return outcome;
}
