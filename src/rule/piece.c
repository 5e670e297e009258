#include "rule/piece.h"

#include "base/fail.h"
#include "base/memory.h"

mfq_status mfq_piece_create(const mfq_options *options, const mfq_survey *survey,
                            mfq_operator identity, mfq_piece *piece)
{
    *piece = (mfq_piece){.survey = survey,
                         .identity = identity,
                         .size = mfq_calloc(survey->cloud->unknowns, sizeof(double)),
                         .guess = mfq_calloc(survey->cloud->unknowns, sizeof(double)),

                         .order = options->order ? options->order : MFQ_DEFAULT_ORDER,
                         .least_order = options->order ? options->order : MFQ_MIN_ORDER,

                         .may_coarsen = true,
                         .resolution = {.free_share = 1, .most_equations = INFINITY, .widening = 1},
                         .solver = options->solver,
                         .most_softness = INFINITY};
    return piece->size && piece->guess ? MFQ_OK : mfq_out_of_memory("scaling the unknowns");
}

void mfq_piece_free(mfq_piece *piece)
{
    mfq_normalisation_free(&piece->normalisation);
    mfq_constraints_free(&piece->constraints);
    MFQ_FREE_ALL(piece->size, piece->guess, piece->scale.rows, piece->identity.known.points,
                 piece->identity.known.solid.facets, piece->identity.known.solid.first_correction,
                 piece->identity.known.solid.corrections);
}
