/* Computes one rule of the study through the public interface, and prints its figures as CSV.
 *
 *     mfquad_one_rule domain=ellipse nodes=2500 method=mfd boundary_measure=1 seed=3
 *
 * With `peer=N` it scores a rule that was made elsewhere: N points and then N weights, as doubles
 * on standard input. A rule that the library refuses is a result too. Times are those of one
 * thread. */
#include "study/settings.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct result {
    double spacing;
    cloud nodes;
    rule weights;
    double node_seconds, rule_seconds;
} result;

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The spacing that gives about this many nodes in Y. A boundary node stands for half a cell. */
static double spacing_for(const domain *shape, double count, bool is_open)
{
    enum { ITERATIONS = 30 };
    const double layer = (is_open ? -0.5 : 0.5) * shape->measure.boundary;
    double h = 0;
    for (int i = 0; i < ITERATIONS; i++)
        h = pow((shape->measure.interior + layer * h) / count, 1.0 / shape->dim);
    return h;
}

static cloud generate(const char *name, const mfq_node_options *how)
{
    mfq_shape *shape = NULL;
    mfq_nodes *set = NULL;
    if (mfq_shape_builtin(name, &shape) || mfq_nodes_generate(shape, how, &set))
        give_up("no nodes", mfq_last_error());
    const int dim = mfq_nodes_dim(set);
    cloud nodes = {.dim = dim};
    for (int64_t i = 0; i < mfq_nodes_ny(set); i++)
        cloud_add_y(&nodes, mfq_nodes_y(set) + i * dim);
    for (int64_t j = 0; j < mfq_nodes_nz(set); j++)
        cloud_add_z(&nodes, mfq_nodes_z(set) + j * dim, mfq_nodes_normals(set) + j * dim);
    mfq_nodes_destroy(set);
    mfq_shape_destroy(shape);
    return nodes;
}

/* The paper's unfitted X: a grid over [-2, 2]^2, so wide that no stencil reaches its rim. */
static cloud wide_grid(double step)
{
    cloud grid = {.dim = 2};
    const int lines = (int)ceil(4 / step) + 1;
    for (int j = 0; j < lines; j++)
        for (int i = 0; i < lines; i++)
            cloud_add_y(&grid, (double[]){i * step - 2, j * step - 2});
    return grid;
}

/* X as the paper makes it, or an empty cloud if X is left to the library. */
static cloud make_x(settings *given, const char *name, int dim, mfq_node_options how)
{
    const double fitted_ratio = setting_number(given, "fitted_x");
    const double grid_step = setting_number(given, "grid_step");
    if (grid_step > 0 && dim != 2)
        give_up("grid_step needs a plane domain", name);
    if (grid_step > 0)
        return wide_grid(grid_step);
    how.spacing *= fitted_ratio;
    how.cover = MFQ_COVER_CLOSED;
    return fitted_ratio > 0 ? generate(name, &how) : (cloud){0};
}

static mfq_variants read_variants(settings *given, double *x0)
{
    mfq_variants variants = MFQ_VARIANTS_INIT;
    variants.operators = setting_choice(given, "operators", "divergence elliptic");
    variants.stencil_per_node = (int)setting_number(given, "stencil_per_node");
    variants.stencil_size = (int)setting_number(given, "stencil_size");
    variants.x_grid = (int)setting_number(given, "x_grid");
    variants.x_ratio = setting_number(given, "x_ratio");
    variants.knot_ratio = setting_number(given, "knot_ratio");
    variants.measures = setting_choice(given, "measures", "auto rows sum");
    variants.objective = setting_choice(given, "objective", "auto norm_2 norm_1");
    variants.rank_tolerance = setting_number(given, "rank_tolerance");
    variants.time_limit = setting_number(given, "time_limit");
    variants.sources = setting_point(given, "x0", x0);
    variants.x0 = variants.sources ? x0 : NULL;
    return variants;
}

static mfq_options read_options(settings *given, const domain *shape)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.threads = 1;
    options.order = (int)setting_number(given, "order");
    options.method = setting_choice(given, "method", "auto mfd bsp cells");
    options.solver = setting_choice(given, "solver", "auto qr cholesky");
    options.volume = setting_number(given, "volume") * shape->measure.interior;
    options.boundary_measure = setting_number(given, "boundary_measure") * shape->measure.boundary;
    return options;
}

static mfq_status compute_rule(settings *given, const char *name, const domain *shape, result *out)
{
    mfq_node_options how = MFQ_NODE_OPTIONS_INIT;
    how.kind = setting_choice(given, "kind", "front grid halton random");
    how.cover = setting_choice(given, "cover", "closed open");
    how.seed = (uint64_t)setting_number(given, "seed");
    how.spacing = out->spacing =
        spacing_for(shape, setting_number(given, "nodes"), how.cover == MFQ_COVER_OPEN);
    double x0[MFQ_MAX_DIM] = {0};
    cloud x = make_x(given, name, shape->dim, how);
    mfq_variants variants = read_variants(given, x0);
    variants.nx = x.ny;
    variants.x = x.y;
    mfq_options options = read_options(given, shape);
    options.variants = &variants;
    settings_finish(given);

    const double start = processor_seconds();
    out->nodes = generate(name, &how);
    out->node_seconds = processor_seconds() - start;
    const mfq_status status = cloud_weights(&out->nodes, mfq_weights, &options, &out->weights);
    out->rule_seconds = processor_seconds() - start - out->node_seconds;
    cloud_free(&x);
    return status;
}

static void read_peer_rule(int dim, int64_t count, result *out)
{
    out->nodes = (cloud){dim, count, .y = must_allocate(count * dim, sizeof(double))};
    out->weights = rule_for(&out->nodes);
    if (fread(out->nodes.y, dim * sizeof(double), count, stdin) != (size_t)count ||
        fread(out->weights.w, sizeof(double), count, stdin) != (size_t)count)
        give_up("the rule on standard input is cut short", "peer");
}

static int64_t count_non_zero(int64_t count, const double *weights)
{
    int64_t non_zero = 0;
    for (int64_t i = 0; i < count; i++)
        non_zero += weights[i] != 0;
    return non_zero;
}

static void turn_about_z(int64_t count, double *points, double angle)
{
    for (double *p = points; p < points + 3 * count; p += 3) {
        const double x = p[0];
        p[0] = x * cos(angle) - p[1] * sin(angle);
        p[1] = x * sin(angle) + p[1] * cos(angle);
    }
}

/* A rule on the torus is one still when it is turned about the axis. The mean over such turns takes
 * the luck out of its errors, at no cost. The nodes are left turned, but not the normals. */
static score score_over_turns(const domain *torus, result *run)
{
    enum { TURNS = 16 };
    const double golden_angle = MFQ_PI * (3 - sqrt(5));
    score scores[TURNS];
    for (int i = 0; i < TURNS; i++) {
        scores[i] = score_rule(torus, &run->nodes, &run->weights);
        turn_about_z(run->nodes.ny, run->nodes.y, golden_angle);
        turn_about_z(run->nodes.nz, run->nodes.z, golden_angle);
    }
    return score_over_seeds(TURNS, scores);
}

static void print_figures(const domain *shape, bool is_torus, result *run)
{
    const score unturned = score_rule(shape, &run->nodes, &run->weights);
    const score e = is_torus ? score_over_turns(shape, run) : unturned;
    const mfq_report *report = &run->weights.report;
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"h", run->spacing},
        {"ny", (double)run->nodes.ny},
        {"nz", (double)run->nodes.nz},
        {"rows", (double)report->equations},
        {"factor_entries", (double)report->factor_entries},
        {"non_zero_w", (double)count_non_zero(run->nodes.ny, run->weights.w)},
        {"non_zero_v", (double)count_non_zero(run->nodes.nz, run->weights.v)},
        {"f1", e.f1},
        {"g1", e.g1},
        {"f2", e.f2},
        {"g2", e.g2},
        {"unturned_f1", unturned.f1},
        {"unturned_f2", unturned.f2},
        {"k_w", e.k_w},
        {"k_v", e.k_v},
        {"node_seconds", run->node_seconds},
        {"rule_seconds", run->rule_seconds},
    };
    const size_t count = sizeof figures / sizeof *figures;
    printf("status");
    for (size_t i = 0; i < count; i++)
        printf(",%s", figures[i].name);
    printf("\n%s", mfq_status_name(MFQ_OK));
    for (size_t i = 0; i < count; i++)
        printf(",%.8g", figures[i].value);
    printf("\n");
}

int main(int argc, char **argv)
{
    settings given = {argc - 1, argv + 1};
    const char *name = setting_text(&given, "domain");
    const domain shape = domain_paper(name);
    if (!shape.dim)
        give_up("not one of the paper's domains", name);

    result run = {0};
    mfq_status status = MFQ_OK;
    const int64_t peer_nodes = (int64_t)setting_number(&given, "peer");
    if (peer_nodes > 0) {
        settings_finish(&given);
        read_peer_rule(shape.dim, peer_nodes, &run);
    } else {
        status = compute_rule(&given, name, &shape, &run);
    }

    if (status == MFQ_INVALID_ARGUMENT)
        give_up("the library refuses the settings", mfq_last_error());
    if (status) {
        printf("status\n%s\n", mfq_status_name(status));
        fprintf(stderr, "%s\n", mfq_last_error());
    } else {
        print_figures(&shape, strcmp(name, "torus") == 0, &run);
        rule_free(&run.weights);
    }
    cloud_free(&run.nodes);
    return EXIT_SUCCESS;
}
