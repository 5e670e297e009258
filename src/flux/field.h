/* Test fields: vector fields whose flux out of the domain, less their divergence in it, is known.
 *
 * The equations of a scheme hold for any multiple of a rule, and say little of a field that the
 * scheme cannot form. Test fields fill both gaps: they fix the scale, some are imposed, and others
 * check the rule. A kind of field need only say what each weight adds to its flux. */
#ifndef MFQ_FLUX_FIELD_H
#define MFQ_FLUX_FIELD_H

#include "base/memory.h"
#include "survey/survey.h"

typedef struct mfq_field mfq_field;

/* Writes the flux for each unit of weight of `count` unknowns. */
typedef void (*mfq_density)(const mfq_survey *survey, const mfq_field *field, int count,
                            const int64_t *unknown, double *density);

struct mfq_field {
    mfq_density density; /* its kind; NULL in an empty place of a list */
    double position[MFQ_MAX_DIM];
    double axis[MFQ_MAX_DIM];
    double radius; /* within which it is smooth: a source's clearance or core, a beam's rim */

    /* The unknowns that it reaches: the range from `first` to `end`, of the list if it owns one. */
    int64_t first, end;
    int64_t *support;
    int64_t face, contact; /* the two unknowns that are nearest */

    double flux;
    double error; /* to be expected of a good rule, as a share of `area` */
    double area;  /* of boundary, over which a flux of 1 spreads */
    double trust; /* its share in a mean over its list */
};

/* What the weights x make of a field's flux. */
double mfq_flux_of(const mfq_survey *survey, const mfq_field *field, const double *x);

/* The same for the tiles' areas and the Voronoi cells' volumes. */
double mfq_rough_flux(const mfq_survey *survey, const mfq_field *field);

/* Adds `factor` times the field's densities to a row over the unknowns. */
void mfq_add_flux_row(const mfq_survey *survey, const mfq_field *field, double factor, double *row);

/* Starts as zero. */
typedef MFQ_LIST(mfq_field) mfq_fields;

/* Makes a list of `count` empty places. */
mfq_status mfq_fields_create(int64_t count, mfq_fields *fields);
void mfq_fields_free(mfq_fields *fields);

/* Appends a copy, with a list of unknowns of its own. */
mfq_status mfq_fields_add(mfq_fields *fields, const mfq_field *field);

/* Drops the fields that deserve next to no trust, and scales that of the rest to a sum of 1. */
void mfq_keep_trusted(mfq_fields *fields);

typedef struct mfq_flux {
    double mean;    /* of the fluxes over their true values */
    double scatter; /* how far the most trusted are from the mean, as a share of it */
} mfq_flux;

mfq_status mfq_measure_flux(const mfq_survey *survey, const mfq_fields *fields, const double *x,
                            mfq_job *job, mfq_flux *flux);

#endif
