/* The benchmark of node generation and of a large cloud. Prints Markdown tables. */
#include "geometry/front_scores.h"
#include "geometry/revolution.h"

#include <omp.h>
#include <stdio.h>
#include <sys/resource.h>

static void time_front(const char *name, const mfq_shape *shape, double spacing)
{
    const double start = omp_get_wtime();
    mfq_nodes *nodes = generate(shape, spacing, MFQ_NODES_FRONT, 0);
    const double seconds = omp_get_wtime() - start;
    printf("| %s | %lld | %.2f | %.0f |\n", name, (long long)mfq_nodes_ny(nodes), seconds,
           (double)mfq_nodes_ny(nodes) / seconds);
    mfq_nodes_destroy(nodes);
}

/* A torus of 2 n^2 triangles. */
static mfq_shape *torus_mesh(int64_t n)
{
    double *vertices = must_allocate(3 * n * n, sizeof *vertices);
    int64_t *triangles = must_allocate(6 * n * n, sizeof *triangles);
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++) {
            const double u = 2 * MFQ_PI * (double)i / (double)n;
            const profile_point p = torus_profile(2 * MFQ_PI * (double)j / (double)n);
            const int64_t a = i * n + j, b = (i + 1) % n * n + j, step = (j + 1) % n - j;
            memcpy(vertices + 3 * a, (double[]){p.r * cos(u), p.r * sin(u), p.z},
                   sizeof(double[3]));
            memcpy(triangles + 6 * a, (int64_t[]){a, b, b + step, a, b + step, a + step},
                   sizeof(int64_t[6]));
        }
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_mesh(n * n, vertices, 2 * n * n, triangles, &shape));
    free(vertices);
    free(triangles);
    return shape;
}

static void front(void)
{
    puts("| Shape | Nodes | Seconds | Nodes a second |\n|---|---|---|---|");
    for (int i = 0; i < PAPER_DOMAINS; i++) {
        mfq_shape *shape = NULL;
        assert_ok(mfq_shape_builtin(paper_domain_names[i], &shape));
        const domain truth = domain_paper(paper_domain_names[i]);
        time_front(paper_domain_names[i], shape, domain_spacing_for(&truth, 300000));
        mfq_shape_destroy(shape);
    }
    mfq_shape *mesh = torus_mesh(200);
    time_front("a torus of 80,000 triangles", mesh, 0.02);
    mfq_shape_destroy(mesh);
}

static void print_score(const char *name, const score *s)
{
    printf("| %s | %.2e | %.2e | %.2e | %.2e | %.2f |\n", name, s->f1, s->g1, s->f2, s->g2, s->k_w);
}

static void quality(void)
{
    int64_t ny = 0;
    const score own = front_score(64, &ny);
    printf("%lld nodes\n\n| Front | f1 | g1 | f2 | g2 | K_w |\n|---|---|---|---|---|---|\n",
           (long long)ny);
    print_score("libmfquad", &own);
    print_score("the paper", &paper_ellipse_scores[NODES_POISSON]);
}

static void large_cloud(void)
{
    cloud nodes = revolution_nodes(&torus, sqrt(revolution_area(&torus) / 200000), 0);
    const double start = omp_get_wtime();
    assert_ok(mfq_normals_estimate(3, 0, NULL, nodes.nz, nodes.z, NULL, nodes.normals, NULL));
    const double normals_seconds = omp_get_wtime() - start;
    rule weights;
    assert_ok(cloud_weights(&nodes, surface_call, NULL, &weights));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("| Points | Normals, s | Weights, s | Peak, GiB | Error |\n|---|---|---|---|---|\n"
           "| %lld | %.1f | %.1f | %.2f | %.1e |\n%s",
           (long long)nodes.nz, normals_seconds, weights.report.seconds_total,
           (double)usage.ru_maxrss / (1 << 20),
           revolution_error(&torus, &nodes, nodes.nz, weights.v), weights.report.warning_text);
    rule_free(&weights);
    cloud_free(&nodes);
}

/* A torus as loose triangles, moved along x. */
static void add_torus(int64_t around, double shift, double *corners)
{
    const int steps[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int64_t i = 0; i < 6 * around * around; i++, corners += 3) {
        const int64_t row = i / 6 / around, column = i / 6 % around;
        const double a = 2 * MFQ_PI * (double)((row + steps[i % 6][0]) % around) / (double)around;
        const double b =
            2 * MFQ_PI * (double)((column + steps[i % 6][1]) % around) / (double)around;
        corners[0] = (float)((1 + 0.3 * cos(b)) * cos(a) + shift);
        corners[1] = (float)((1 + 0.3 * cos(b)) * sin(a));
        corners[2] = (float)(0.3 * sin(b) + shift / 7);
    }
}

/* Two tori that cross, with every thousandth triangle missing. */
static void mending(void)
{
    puts("| Triangles | Seconds | Peak, MiB | Volume |\n|---|---|---|---|");
    for (int64_t around = 125; around <= 500; around *= 2) {
        const int64_t count = 4 * around * around;
        double *corners = malloc(9 * (size_t)count * sizeof *corners);
        int64_t *triangles = malloc(3 * (size_t)count * sizeof *triangles), kept = 0;
        add_torus(around, 0, corners);
        add_torus(around, 0.9, corners + 9 * count / 2);
        for (int64_t i = 0; i < 3 * count; i++)
            if (i / 3 % 1000 != 0)
                triangles[kept++] = i;
        mfq_shape *shape = NULL;
        const double start = omp_get_wtime();
        assert_ok(mfq_shape_mesh(3 * count, corners, kept / 3, triangles, &shape));
        const double seconds = omp_get_wtime() - start;
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        printf("| %lld | %.2f | %ld | %.6f |\n", (long long)count, seconds, usage.ru_maxrss / 1024,
               mfq_shape_volume(shape));
        mfq_shape_destroy(shape);
        free(corners);
        free(triangles);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } suites[] = {
        {"front", front}, {"quality", quality}, {"cloud", large_cloud}, {"mending", mending}};
    for (size_t i = 0; i < COUNT_OF(suites) && argc == 2; i++)
        if (strcmp(argv[1], suites[i].name) == 0) {
            suites[i].run();
            return 0;
        }
    fputs("usage: mfquad_bench_geometry front|quality|cloud|mending\n", stderr);
    return 2;
}
