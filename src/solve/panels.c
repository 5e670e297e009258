#include "solve/panels.h"

#include "base/memory.h"
#include "base/vector.h"

/* Wide enough for dgemm to reach its rate, and for the scattering of updates not to count. */
enum { PANEL_COLUMNS = 384 };

#ifndef MFQ_KNOWN_CHOLMOD
#define MFQ_KNOWN_CHOLMOD 3
#endif

bool mfq_knows_panels(void)
{
    int version[3];
    cholmod_l_version(version);
    return version[0] == MFQ_KNOWN_CHOLMOD;
}

/* Appends a panel on the given rows of sites, of which the first are its columns. Without arrays in
 * L, it is only counted. */
static void add_panel(const int64_t *site, int64_t row_sites, int64_t column_sites, int width,
                      cholmod_factor *L)
{
    const size_t rows = (size_t)(row_sites * width);
    const size_t columns = (size_t)(column_sites * width);
    for (int64_t i = 0; i < (int64_t)rows && L->s; i++)
        ((int64_t *)L->s)[(int64_t)L->ssize + i] = site[i / width] * width + i % width;
    L->nsuper++;
    L->ssize += rows;
    L->xsize += rows * columns;
    L->maxesize = (size_t)mfq_max((int64_t)L->maxesize, (int64_t)(rows - columns));
    if (L->s) {
        ((int64_t *)L->super)[L->nsuper] = (site[0] + column_sites) * width;
        ((int64_t *)L->pi)[L->nsuper] = (int64_t)L->ssize;
        ((int64_t *)L->px)[L->nsuper] = (int64_t)L->xsize;
    }
}

static void add_panels(const cholmod_factor *sites, int width, cholmod_factor *L)
{
    const int64_t *first_column = sites->super;
    const int64_t *first_row = sites->pi;
    const int64_t most_sites = PANEL_COLUMNS / width;
    for (size_t s = 0; s < sites->nsuper; s++) {
        const int64_t columns = first_column[s + 1] - first_column[s];
        const int64_t panels = (columns + most_sites - 1) / most_sites;
        for (int64_t p = 0; p < panels; p++) {
            const int64_t start = first_row[s] + columns * p / panels;
            const int64_t end = first_row[s] + columns * (p + 1) / panels;
            add_panel((const int64_t *)sites->s + start, first_row[s + 1] - start, end - start,
                      width, L);
        }
    }
    L->maxcsize = (L->maxesize + 1) * (size_t)mfq_min((int64_t)L->maxesize + 1, PANEL_COLUMNS);
}

cholmod_factor mfq_measure_panels(const cholmod_factor *sites, int width)
{
    cholmod_factor sizes = {0};
    add_panels(sites, width, &sizes);
    return sizes;
}

cholmod_factor *mfq_allocate_panels(const cholmod_factor *sites, int width, cholmod_common *common)
{
    const cholmod_factor sizes = mfq_measure_panels(sites, width);
    cholmod_factor *L = cholmod_l_allocate_factor(sites->n * (size_t)width, common);
    if (!L)
        return NULL;
    L->is_super = L->is_ll = 1;
    L->xtype = CHOLMOD_REAL;
    L->super = cholmod_l_calloc(sizes.nsuper + 1, sizeof(int64_t), common);
    L->pi = cholmod_l_calloc(sizes.nsuper + 1, sizeof(int64_t), common);
    L->px = cholmod_l_calloc(sizes.nsuper + 1, sizeof(int64_t), common);
    L->s = cholmod_l_malloc(sizes.ssize, sizeof(int64_t), common);
    L->x = mfq_prefer_huge_pages(cholmod_l_malloc(sizes.xsize, sizeof(double), common),
                                 sizes.xsize * sizeof(double));
    if (L->super && L->pi && L->px && L->s && L->x)
        add_panels(sites, width, L);
    else
        cholmod_l_free_factor(&L, common);
    return L;
}
