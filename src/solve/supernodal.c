/* The factor is cut into dense panels of consecutive columns. Each is the sum of B B' over the
 * blocks of A that reach it, less that of the earlier panels that do, and is then factorised. It
 * writes to no other, so all panels whose sources are done may run side by side. */
#include "solve/supernodal.h"

#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/vector.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum {
    PANEL_COLUMNS = 192,   /* enough for dgemm's rate, and little of the diagonal block is wasted */
    PANELS_PER_REPORT = 64 /* for each thread */
};

/* Its rows are stored one after another. The first are those of its own columns. */
typedef struct panel {
    const int64_t *site; /* of its rows */
    int sites, own_sites;
    int64_t first_value;
} panel;

/* A block or an earlier panel, and the first of its sites that is a column of the one it reaches.
 */
typedef struct source {
    int32_t index; /* -1 - n for block n */
    int32_t first;
} source;

typedef struct factor {
    mfq_factor base;
    const mfq_system *system;
    int64_t count, values;
    int most_sites;
    panel *panels;
    int32_t *panel_of; /* of each site */
    int64_t *start;    /* of each panel's sources */
    source *sources;
    double *value, *room;
} factor;

static void destroy(mfq_factor *base)
{
    factor *self = (factor *)base;
    MFQ_FREE_ALL(self->panels, self->panel_of, self->start, self->sources, self->value, self->room,
                 self);
}

/* Counts the panels and their values, and lists them if there is room. */
static void cut_panels(const cholmod_factor *pattern, int width, factor *self)
{
    const int64_t *column = pattern->super, *row = pattern->pi,
                  most = mfq_max(1, PANEL_COLUMNS / width);
    self->count = self->values = 0;
    for (size_t s = 0; s < pattern->nsuper; s++) {
        const int64_t columns = column[s + 1] - column[s], parts = (columns + most - 1) / most;
        for (int64_t part = 0; part < parts; part++, self->count++) {
            const int64_t first = columns * part / parts, end = columns * (part + 1) / parts;
            const panel own = {(const int64_t *)pattern->s + row[s] + first,
                               (int)(row[s + 1] - row[s] - first), (int)(end - first),
                               self->values};
            self->values += (int64_t)own.sites * own.own_sites * width * width;
            self->most_sites = (int)mfq_max(self->most_sites, own.sites);
            for (int i = 0; i < own.own_sites && self->panels; i++)
                self->panel_of[own.site[i]] = (int32_t)self->count;
            if (self->panels)
                self->panels[self->count] = own;
        }
    }
}

static int sites_of(const factor *self, int32_t index)
{
    return index < 0 ? mfq_system_block(self->system, -1 - index).sites : self->panels[index].sites;
}

static int64_t site_of(const factor *self, int32_t index, int i)
{
    return index < 0 ? self->system->entry[self->system->entry_start[-1 - index] + i].site
                     : self->panels[index].site[i];
}

/* Counts each panel's sources into start[1...], or lists them with those as cursors. */
static void list_sources(factor *self, int64_t *start)
{
    for (int32_t index = (int32_t)-self->system->blocks; index < self->count; index++)
        for (int i = index < 0 ? 0 : self->panels[index].own_sites, last = -1;
             i < sites_of(self, index); i++) {
            const int32_t reached = self->panel_of[site_of(self, index, i)];
            if (reached != last && self->sources)
                self->sources[start[reached]++] = (source){index, i};
            else if (reached != last)
                start[reached + 1]++;
            last = reached;
        }
}

/* `place` has the number of each site among the panel's rows. */
static void add_source(const factor *self, const panel *own, source from, const int32_t *place,
                       double *product)
{
    const int width = self->system->width, sites = sites_of(self, from.index) - from.first;
    const int columns = own->own_sites * width;
    int shared = 0;
    while (shared < sites &&
           site_of(self, from.index, from.first + shared) <= own->site[own->own_sites - 1])
        shared++;
    const bool is_block = from.index < 0;
    const int depth = is_block ? mfq_system_block(self->system, -1 - from.index).columns
                               : self->panels[from.index].own_sites * width;
    const double *rows =
        (is_block ? self->system->values + self->system->value_start[-1 - from.index]
                  : self->value + self->panels[from.index].first_value) +
        (ptrdiff_t)from.first * width * depth;
    double *target = self->value + own->first_value;
    const bool is_aligned = shared == own->own_sites && sites == own->sites;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, sites * width, shared * width, depth,
                is_block ? 1 : -1, rows, depth, rows, depth, is_aligned,
                is_aligned ? target : product, shared * width);
    for (int i = 0; i < sites && !is_aligned; i++)
        for (int j = 0; j < shared && j <= i; j++) {
            double *to =
                target + ((ptrdiff_t)place[site_of(self, from.index, from.first + i)] * columns +
                          place[site_of(self, from.index, from.first + j)]) *
                             width;
            const double *tile = product + ((ptrdiff_t)i * shared * width + j) * width;
            for (int k = 0; k < width; k++, to += columns, tile += (ptrdiff_t)shared * width)
                for (int l = 0; l < width; l++)
                    to[l] += tile[l];
        }
}

/* Returns whether it is positive definite. */
static bool factorise_panel(const factor *self, int64_t index, const double *ridge,
                            double ridge_factor, double *room)
{
    const panel *own = self->panels + index;
    const int width = self->system->width, columns = own->own_sites * width,
              rows = own->sites * width;
    double *values = self->value + own->first_value;
    int32_t *place =
        (int32_t *)(room + (ptrdiff_t)self->most_sites * width * mfq_max(PANEL_COLUMNS, width));
    for (int i = 0; i < own->sites; i++)
        place[own->site[i]] = i;
    memset(values, 0, (size_t)rows * (size_t)columns * sizeof *values);
    for (int i = 0; i < columns; i++)
        values[(ptrdiff_t)i * (columns + 1)] = ridge_factor * ridge[*own->site * width + i];
    for (int64_t s = self->start[index]; s < self->start[index + 1]; s++)
        add_source(self, own, self->sources[s], place, room);
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', columns, values, columns))
        return false;
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, columns,
                rows - columns, 1, values, columns, values + (ptrdiff_t)columns * columns, columns);
    return true;
}

/* Sorts the panels by the length of the longest chain of sources that leads to each. */
static mfq_status sort_by_level(const factor *self, mfq_keyed *sorted)
{
    for (int64_t p = 0; p < self->count; p++) {
        sorted[p] = (mfq_keyed){0, p};
        for (const source *s = self->sources + self->start[p];
             s < self->sources + self->start[p + 1]; s++)
            if (s->index >= 0 && sorted[s->index].key >= sorted[p].key)
                sorted[p].key = sorted[s->index].key + 1;
    }
    return mfq_sort(self->count, sorted);
}

/* Rounding can make the matrix indefinite. It is then tried again with ten times the ridge. */
static mfq_status factorise_panels(const factor *self, const mfq_keyed *sorted, mfq_scratch room,
                                   const double *ridge, mfq_job *job)
{
    mfq_status status = mfq_job_advance(job, MFQ_PHASE_FACTOR, 0);
    double ridge_factor = 1;
    for (int64_t first = 0, end = 0; first < self->count && !status; first = end) {
        const int64_t last =
            mfq_min(self->count, first + (int64_t)PANELS_PER_REPORT * omp_get_max_threads());
        while (end < last && sorted[end].key == sorted[first].key)
            end++;
        bool is_definite = true;
#pragma omp parallel for schedule(dynamic) reduction(&& : is_definite) if (end - first > 1)
        for (int64_t i = first; i < end; i++)
            is_definite =
                factorise_panel(self, sorted[i].item, ridge, ridge_factor, mfq_my_scratch(room)) &&
                is_definite;
        if (!is_definite && (ridge_factor *= 10) > 1e6)
            return mfq_fail(
                MFQ_SOLVER_FAILED,
                "the equations of the joints are not positive definite; use the QR solver");
        end *= is_definite;
        status = mfq_job_advance(job, MFQ_PHASE_FACTOR, (double)end / (double)self->count);
    }
    return status;
}

static void solve(mfq_factor *base, double *x)
{
    const factor *self = (const factor *)base;
    const int width = self->system->width;
    for (int64_t step = -self->count; step < self->count; step++) {
        const bool is_forward = step < 0;
        const panel *own =
            self->panels + (is_forward ? self->count + step : self->count - 1 - step);
        const int columns = own->own_sites * width, below = own->sites * width - columns;
        const double *diagonal = self->value + own->first_value,
                     *rest = diagonal + (ptrdiff_t)columns * columns;
        const int64_t *site = own->site + own->own_sites;
        double *part = x + *own->site * width;
        if (is_forward) {
            cblas_dtrsv(CblasColMajor, CblasUpper, CblasTrans, CblasNonUnit, columns, diagonal,
                        columns, part, 1);
            cblas_dgemv(CblasColMajor, CblasTrans, columns, below, 1, rest, columns, part, 1, 0,
                        self->room, 1);
        }
        for (int i = 0; i < own->sites - own->own_sites; i++)
            for (int k = 0; k < width; k++)
                if (is_forward)
                    x[site[i] * width + k] -= self->room[i * width + k];
                else
                    self->room[i * width + k] = x[site[i] * width + k];
        if (!is_forward) {
            cblas_dgemv(CblasColMajor, CblasNoTrans, columns, below, -1, rest, columns, self->room,
                        1, 1, part, 1);
            cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, columns, diagonal,
                        columns, part, 1);
        }
    }
}

static bool lay_out(const cholmod_factor *pattern, factor *self)
{
    const mfq_system *system = self->system;
    cut_panels(pattern, system->width, self);
    self->panels = mfq_alloc(self->count, sizeof *self->panels);
    self->panel_of = mfq_alloc(system->sites, sizeof *self->panel_of);
    self->start = mfq_calloc(self->count + 2, sizeof *self->start);
    self->value = mfq_alloc(self->values, sizeof *self->value);
    self->room = mfq_alloc((int64_t)self->most_sites * system->width, sizeof *self->room);
    if (!self->panels || !self->panel_of || !self->start || !self->value || !self->room)
        return false;
    cut_panels(pattern, system->width, self);
    list_sources(self, self->start + 1);
    mfq_sizes_to_offsets(self->count, self->start + 1);
    self->sources = mfq_alloc(self->start[self->count + 1], sizeof *self->sources);
    if (self->sources)
        list_sources(self, self->start + 1);
    return self->sources;
}

static mfq_status factorise(const mfq_system *system, const mfq_analysis *analysis,
                            const double *ridge, mfq_job *job, mfq_factor **out)
{
    factor *self = mfq_calloc(1, sizeof *self);
    if (!self)
        return mfq_out_of_memory("factorising");
    *self = (factor){{solve, destroy}, .system = system};
    const bool is_laid = lay_out(analysis->pattern, self);
    mfq_keyed *sorted = mfq_alloc(self->count, sizeof *sorted);
    const mfq_scratch room = mfq_scratch_create((int64_t)self->most_sites * system->width *
                                                        mfq_max(PANEL_COLUMNS, system->width) +
                                                    system->sites,
                                                sizeof(double));
    mfq_status status = is_laid && sorted && room.memory ? sort_by_level(self, sorted)
                                                         : mfq_out_of_memory("factorising");
    if (!status)
        status = factorise_panels(self, sorted, room, ridge, job);
    MFQ_FREE_ALL(sorted, room.memory);
    if (status)
        destroy(&self->base);
    else
        *out = &self->base;
    return status;
}

static double bytes(const mfq_system *system, const mfq_analysis *analysis)
{
    factor sizes = {0};
    cut_panels(analysis->pattern, system->width, &sizes);
    return (double)sizes.values * sizeof(double);
}

mfq_sparse_solver mfq_supernodal_solver(void)
{
    return (mfq_sparse_solver){MFQ_SOLVER_CHOLESKY, MFQ_CHOLESKY_ROUNDING, bytes, factorise};
}
