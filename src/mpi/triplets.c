#include "mpi/triplets.h"

#include "base/fail.h"
#include "base/memory.h"
#include "solve/gram.h"

#include <stdbool.h>

static bool is_own(const mfq_triplets *triplets, int64_t equation)
{
    return triplets->first_own <= equation && equation < triplets->end_own;
}

/* Empties the columns of the sites that none of this rank's blocks touches: they hold zeros. */
static void drop_foreign_columns(const mfq_system *system, const mfq_triplets *triplets,
                                 bool *touched, mfq_gram *gram)
{
    for (int64_t e = 0; e < system->entry_start[system->blocks]; e++)
        touched[system->entry[e].site] = true;
    int64_t kept = 0;
    for (int64_t j = 0; j < gram->size; j++) {
        const int64_t first = gram->start[j];
        const int64_t end =
            touched[j / system->width] ? gram->start[j + 1] : first + is_own(triplets, j);
        gram->start[j] = kept;
        for (int64_t i = first; i < end; i++, kept++) {
            gram->row[kept] = gram->row[i];
            gram->value[kept] = gram->value[i];
        }
    }
    gram->start[gram->size] = kept;
}

/* The wide rows are freed before the columns are made, to keep the peak low. */
static bool take_entries(mfq_gram *gram, mfq_triplets *triplets)
{
    triplets->count = gram->start[gram->size];
    triplets->value = gram->value;
    gram->value = NULL;
    triplets->row = mfq_alloc(triplets->count, sizeof *triplets->row);
    for (int64_t i = 0; i < triplets->count && triplets->row; i++)
        triplets->row[i] = (MUMPS_INT)(gram->row[i] + 1);
    mfq_free(gram->row);
    gram->row = NULL;

    triplets->column = mfq_alloc(triplets->count, sizeof *triplets->column);
    for (int64_t j = 0; j < gram->size && triplets->column; j++)
        for (int64_t i = gram->start[j]; i < gram->start[j + 1]; i++)
            triplets->column[i] = (MUMPS_INT)(j + 1);
    return triplets->row && triplets->column;
}

mfq_status mfq_triplets_assemble(const mfq_system *system, int rank, int ranks, mfq_triplets *out)
{
    const int64_t equations = mfq_system_equations(system);
    *out = (mfq_triplets){.first_own = equations * rank / ranks,
                          .end_own = equations * (rank + 1) / ranks};
    mfq_gram gram;
    const mfq_status status = mfq_gram_assemble(system, &gram);
    if (status)
        return status;
    bool *touched = mfq_calloc(system->sites, sizeof *touched);
    if (touched)
        drop_foreign_columns(system, out, touched, &gram);
    const bool done = touched && take_entries(&gram, out);
    mfq_free(touched);
    mfq_gram_free(&gram);
    if (!done)
        mfq_triplets_free(out);
    return done ? MFQ_OK : mfq_out_of_memory("assembling the Gram matrix");
}

void mfq_triplets_free(mfq_triplets *triplets)
{
    MFQ_FREE_ALL(triplets->row, triplets->column, triplets->value);
    *triplets = (mfq_triplets){0};
}

void mfq_triplets_add_ridge(mfq_triplets *triplets, const double *ridge)
{
    for (int64_t i = 0; i < triplets->count; i++)
        if (triplets->row[i] == triplets->column[i] && is_own(triplets, triplets->row[i] - 1))
            triplets->value[i] += ridge[triplets->row[i] - 1];
}

void mfq_triplets_scale_diagonal(mfq_triplets *triplets, double factor)
{
    for (int64_t i = 0; i < triplets->count; i++)
        if (triplets->row[i] == triplets->column[i])
            triplets->value[i] *= factor;
}
