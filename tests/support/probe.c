#include "support/probe.h"

#include "support/reference.h"

probe probe_for(const specimen *set, int kind, double spacings)
{
    probe f = {kind, {set->focus[0], set->focus[1], set->focus[2]}, spacings * set->spacing};
    if (kind != PROBE_PEAK)
        f.width = specimen_size(set, f.centre);
    return f;
}

double probe_at(const void *f, int dim, const double *x)
{
    const probe *p = f;
    if (p->kind == PROBE_ONE)
        return 1;
    if (p->kind == PROBE_PEAK)
        return 1 / mfq_power(1 + mfq_distance2(dim, x, p->centre) / (p->width * p->width), 2);
    static const double rise[MFQ_MAX_DIM] = {1, 0.7, -0.5};
    static const double ripple[MFQ_MAX_DIM] = {2, -3, 2.5};
    return exp(mfq_height(dim, x, p->centre, rise) / p->width) *
           (1.5 + sin(mfq_height(dim, x, p->centre, ripple) / p->width));
}

integrals probe_integrals(const specimen *set, const probe *f)
{
    return reference_integrals(set, f->centre, f->width, probe_at, f);
}

integrals relative_errors(const cloud *nodes, const rule *weights, integrand f, const void *context,
                          integrals exact)
{
    const int dim = nodes->dim;
    long double by_v = 0;
    for (int64_t j = 0; j < nodes->nz; j++)
        by_v += weights->v[j] *
                value_behind(f, context, dim, nodes->z + j * dim, nodes->normals + j * dim);
    return (integrals){fabs(rule_apply(nodes, weights, f, context).interior / exact.interior - 1),
                       fabs((double)by_v / exact.boundary - 1)};
}
