#include "solve/analysis.h"

#include "base/fail.h"
#include "base/memory.h"
#include "solve/dissection.h"

/* Even the first columns have hundreds of rows, so it pays to merge supernodes that have this many
 * times more equations than CHOLMOD would. */
static const size_t merging = 4;

/* A block joins all its sites in the graph of A A'. Eliminating its first site does the same, so
 * the edges from that site alone give the same factor, from a far smaller graph. */
static void list_stars(const mfq_system *system, int64_t *start, int64_t *row)
{
    for (int64_t s = 0; s <= system->sites; s++)
        start[s] = 0;
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        start[block.entry[0].site] += block.sites;
    }
    for (int64_t s = 0; s < system->sites; s++)
        start[s + 1] += start[s];
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        for (int s = 0; s < block.sites; s++)
            row[--start[block.entry[0].site]] = block.entry[s].site;
    }
}

static void remove_repeats(int64_t columns, int64_t *start, int64_t *row, int64_t *seen_in)
{
    int64_t kept = 0;
    for (int64_t j = 0; j < columns; j++) {
        const int64_t first = start[j];
        start[j] = kept;
        for (int64_t i = first; i < start[j + 1]; i++)
            if (seen_in[row[i]] != j + 1) {
                seen_in[row[i]] = j + 1;
                row[kept++] = row[i];
            }
    }
    start[columns] = kept;
}

static mfq_status find_pattern(const mfq_system *system, mfq_analysis *analysis)
{
    cholmod_common *common = &analysis->common;
    for (int i = 0; i < 3; i++)
        common->nrelax[i] = merging * common->nrelax[i] / (size_t)system->width;

    const size_t sites = (size_t)system->sites;
    int64_t *seen_in = mfq_calloc(system->sites, sizeof *seen_in);
    if (!seen_in)
        return mfq_out_of_memory("analysing the equations");
    cholmod_sparse *stars =
        cholmod_l_allocate_sparse(sites, sites, (size_t)system->entry_start[system->blocks], 0, 1,
                                  -1, CHOLMOD_PATTERN, common);
    if (stars) {
        list_stars(system, stars->p, stars->i);
        remove_repeats(system->sites, stars->p, stars->i, seen_in);
        analysis->pattern = cholmod_l_analyze(stars, common);
    }
    const mfq_status status =
        analysis->pattern ? MFQ_OK : mfq_suitesparse_failure(common, "analysing the equations");
    cholmod_l_free_sparse(&stars, common);
    mfq_free(seen_in);
    return status;
}

static void count_work(int width, mfq_analysis *analysis)
{
    const int64_t *first_column = analysis->pattern->super;
    const int64_t *first_row = analysis->pattern->pi;
    for (size_t s = 0; s < analysis->pattern->nsuper; s++) {
        const int64_t columns = (first_column[s + 1] - first_column[s]) * width;
        const int64_t below = (first_row[s + 1] - first_row[s]) * width - columns;
        const double n = (double)columns;
        analysis->entries += columns * (columns + 1) / 2 + columns * below;
        analysis->flops += n * n * n / 3 + n * (double)below * (n + (double)below);
    }
}

mfq_status mfq_analyse(mfq_system *system, mfq_analysis **out)
{
    mfq_analysis *analysis = mfq_calloc(1, sizeof *analysis);
    if (!analysis)
        return mfq_out_of_memory("analysing the equations");
    mfq_suitesparse_start(&analysis->common);
    mfq_status status = mfq_dissect(system);
    if (!status)
        status = find_pattern(system, analysis);
    if (status) {
        mfq_analysis_destroy(analysis);
        return status;
    }
    count_work(system->width, analysis);
    *out = analysis;
    return MFQ_OK;
}

void mfq_analysis_destroy(mfq_analysis *analysis)
{
    if (!analysis)
        return;
    cholmod_l_free_factor(&analysis->pattern, &analysis->common);
    cholmod_l_finish(&analysis->common);
    mfq_free(analysis);
}
