/* The searches for faults. Each trusts that those before it found nothing. */
#ifndef MFQ_SURVEY_FAULTS_SEARCHES_H
#define MFQ_SURVEY_FAULTS_SEARCHES_H

#include "survey/survey.h"

/* Marks the faces whose normals point into the domain. */
mfq_status mfq_find_inward_faces(const mfq_survey *survey, bool *inward);

/* Marks the interior points that lie outside the boundary. */
void mfq_find_outside_points(const mfq_survey *survey, bool *outside);

/* A large ball without nodes inside the domain. */
typedef struct mfq_hollow {
    double centre[MFQ_MAX_DIM], radius;
    int64_t point; /* on its rim; -1 if there is no such ball */
} mfq_hollow;

/* `share` scales the size that counts as large. */
mfq_hollow mfq_find_void(const mfq_survey *survey, double share);

/* A smaller one, which is out of place among the regular nodes around it. */
mfq_hollow mfq_find_hollow(const mfq_survey *survey);

#endif
