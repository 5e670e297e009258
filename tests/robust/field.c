#include "robust/field.h"

#include "support/reference.h"

enum { CALLS = 2 };

static const weights_function calls[CALLS] = {mfq_weights, mfq_weights_mfd};
static const char *const call_names[CALLS] = {"mfq_weights", "mfq_weights_mfd"};

static int misses;

#define MISS(name, call, format, ...)                                                              \
    (print_error("%s, %s: " format "\n", name, call_names[call], __VA_ARGS__), misses++)

void assert_no_misses(void)
{
    const int count = misses;
    misses = 0;
    assert_int_equal(count, 0);
}

static bool get_rule(const char *name, int call, const cloud *nodes, rule *weights)
{
    const mfq_status status = cloud_weights(nodes, calls[call], NULL, weights);
    if (status)
        MISS(name, call, "%s: %s", mfq_status_name(status), mfq_last_error());
    return !status;
}

static void check_errors(const char *name, int call, const char *what, integrals errors,
                         double bound)
{
    if (!(errors.interior <= bound && errors.boundary <= bound))
        MISS(name, call, "%s is off by %.1e with w and %.1e with v; the bound is %.0e", what,
             errors.interior, errors.boundary, bound);
}

void check_field(const char *name, specimen set, demands wanted)
{
    const int count = wanted.peak ? PROBES : PROBE_PEAK;
    probe f[PROBES];
    integrals exact[PROBES];
    for (int i = 0; i < count; i++) {
        f[i] = probe_for(&set, i, wanted.peak_width / set.spacing);
        exact[i] = probe_integrals(&set, f + i);
    }
    for (int call = 0; call < CALLS; call++) {
        rule weights;
        if (!get_rule(name, call, &set.nodes, &weights))
            continue;
        const mfq_report *report = &weights.report;
        if (report->warnings & ABOUT_ACCURACY && !wanted.may_warn)
            MISS(name, call, "warned: %s", report->warning_text);
        if (report->pieces != 1 || report->holes != wanted.holes)
            MISS(name, call, "%d pieces and %d holes", (int)report->pieces, (int)report->holes);
        for (int i = 0; i < count; i++)
            check_errors(name, call, (const char *[]){"1", "the smooth function", "the peak"}[i],
                         relative_errors(&set.nodes, &weights, probe_at, f + i, exact[i]),
                         i == PROBE_PEAK ? wanted.peak : wanted.smooth);
        rule_free(&weights);
    }
    cloud_free(&set.nodes);
}

void check_integrand(const char *name, const specimen *set, integrand f, double bound)
{
    const integrals exact = reference_integrals(set, set->focus, 1e-3, f, NULL);
    for (int call = 0; call < CALLS; call++) {
        rule weights;
        if (!get_rule(name, call, &set->nodes, &weights))
            continue;
        check_errors(name, call, "the integrand",
                     relative_errors(&set->nodes, &weights, f, NULL, exact), bound);
        rule_free(&weights);
    }
}

void check_spoiled(const char *name, cloud nodes, mfq_status expected)
{
    for (int call = 0; call < CALLS; call++) {
        rule weights;
        const mfq_status status = cloud_weights(&nodes, calls[call], NULL, &weights);
        if (status != expected)
            MISS(name, call, "expected %s, got %s %s", mfq_status_name(expected),
                 mfq_status_name(status), status ? mfq_last_error() : "");
        rule_free(&weights);
    }
    cloud_free(&nodes);
}

specimen layered_square(int steps, double aspect, double growth, bool centred)
{
    const double h = 1.0 / steps;
    const grid_axis axes[] = {axis_even(steps, 0, 1), axis_layers(h / aspect, h, growth, 0, 1)};
    return grid_box(2, axes, (grid_style){.centred = centred});
}

specimen ball_in_box(void)
{
    solid shape = {.dim = 3, .height = 10, .ball = 0.5};
    solid_add_rectangle(&shape, -5, -5, 5, 5);
    specimen set = vertices_of(
        &shape,
        (meshing){
            .spacing = 1.2, .finest = 0.08, .growth = 0.2, .focus = {0, 0, 5}, .radius = 0.5});
    set.focus[0] = 0;
    return set;
}
