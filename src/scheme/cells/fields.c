#include "scheme/cells/fields.h"

/* Sets component k to `share` of the monomial's antiderivative along k. */
static void integrate(const mfq_monomials *list, int monomial, int k, double share,
                      mfq_polynomial_field *field)
{
    while (list->code[field->monomial[k]] != list->code[monomial] + list->stride[k])
        field->monomial[k]++;
    field->factor[k] = share / (list->power[monomial][k] + 1);
}

static int degree_of(const mfq_monomials *list, int monomial)
{
    return list->power[monomial][0] + list->power[monomial][1] + list->power[monomial][2];
}

int mfq_list_fields(const mfq_monomials *list, int degree, mfq_polynomial_field *fields)
{
    const int dim = list->dim, lower = list->first[degree];
    int count = 0;
    for (int m = 0; m < list->first[degree + 1]; m++)
        for (int k = 0; k < dim; k++)
            if (list->power[m][k] == 0) {
                fields[count] = (mfq_polynomial_field){{m, m, m}, {0}};
                fields[count++].factor[k] = 1;
            }
    for (int m = 0; m < lower; m++)
        for (int k = 1; k < dim; k++, count++) {
            fields[count] = (mfq_polynomial_field){0};
            integrate(list, m, k - 1, 1, fields + count);
            integrate(list, m, k, -1, fields + count);
        }
    for (int m = 0; m < lower; m++) { /* along the radius */
        fields[count + m] = (mfq_polynomial_field){0};
        for (int k = 0; k < dim; k++)
            integrate(list, m, k, (list->power[m][k] + 1.0) / (degree_of(list, m) + dim),
                      fields + count + m);
    }
    return count;
}
