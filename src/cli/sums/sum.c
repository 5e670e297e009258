#include "cli/sums/sum.h"

#include "base/fail.h"

#include <mfquad/mfquad.h>

enum { BATCH = 256 };

/* An element's value stands for that on its face with an error of twice the step to the mean over
 * its vertices, if the elements are even. This doubles that. */
static const double borrowed_safety = 4;

/* Errors of opposite signs cancel, but need not do so as well as their estimates. */
static const double uncancelled_share = 0.1;

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("summing the values");
}

static void note_empty(const cli_variable *v, int64_t place, cli_sum *sum)
{
    if (sum->empty++ == 0) {
        sum->first_empty = place;
        sum->lacking = v;
    }
}

/* Data on the elements are constant here, or else unused. */
mfq_status cli_values_on_line(const cli_summer *s, const cli_line *line, double *values,
                              cli_sum *sum)
{
    const int count = (int)s->integrand->variables.count;
    const cli_variable *variables = s->integrand->variables.items;
    double *x = mfq_alloc((int64_t)BATCH * count, sizeof *x);
    if (!x)
        return no_memory();
    *sum = (cli_sum){.places = line->nodes};
    for (int64_t first = 0; first < line->nodes; first += BATCH) {
        const int64_t size = mfq_min(BATCH, line->nodes - first);
        for (int64_t i = first; i < first + size; i++) {
            const cli_variable *lacking = NULL;
            double *own = x + (i - first) * count;
            for (const cli_variable *v = variables; v < variables + count; v++, own++) {
                *own = v->home == CLI_NORMAL        ? line->normal[i].x[v->axis]
                       : v->home == CLI_ON_ELEMENTS ? v->numbers[line->spots.list.items->element]
                                                    : cli_value_at_row(s->nodes, v, line->row[i]);
                lacking = isnan(*own) ? v : lacking;
            }
            if (lacking)
                note_empty(lacking, line->row[i], sum);
        }
        mfq_values_at(&s->integrand->program, size, x, count, values + first);
    }
    mfq_free(x);
    return MFQ_OK;
}

/* The companions are cut where the weights are, so they do not show what a seam costs. Its place is
 * in doubt by half a node. */
static double error_at_seams(const cli_line *line, const double *values)
{
    double error = 0;
    for (int64_t i = 0; i < line->seams.count; i++)
        error += fabs(line->rules[line->seams.items[i]] * values[line->seams.items[i]]);
    return error / 2;
}

static mfq_status sum_nodes(const cli_summer *s, const cli_line *line, double *values, cli_sum *sum)
{
    mfq_status status = cli_values_on_line(s, line, values, sum);
    if (status || sum->empty > 0)
        return status;
    for (int64_t i = 0; i < line->nodes; i++)
        if (!isfinite(values[i]))
            return mfq_fail(MFQ_INVALID_ARGUMENT, "row %" PRId64 ": %.60s has no finite value",
                            mfq_table_row_number(&s->nodes->table, line->row[i]),
                            s->integrand->text);
    status = mfq_integrate(line->nodes, values, line->rules, s->companions,
                           line->rules + line->nodes, &sum->integral, &sum->error);
    sum->error += error_at_seams(line, values);
    return status;
}

static mfq_status average_elements(cli_summer *s)
{
    const mfq_mesh_file *file = &s->nodes->mesh;
    const int64_t count = s->integrand->variables.count, size = count * file->vertices.count;
    s->means = mfq_calloc(2 * size, sizeof *s->means);
    if (!s->means)
        return no_memory();
    for (int64_t k = 0; k < count; k++) {
        const cli_variable *v = s->integrand->variables.items + k;
        for (int64_t element = 0; element < file->types.count && v->home == CLI_ON_ELEMENTS;
             element++) {
            if (mfq_element_dim(file, element) != file->dim || isnan(v->numbers[element]))
                continue;
            for (int64_t i = mfq_element_start(file, element); i < file->ends.items[element]; i++) {
                double *mean = s->means + count * file->corners.items[i] + k;
                *mean += (v->numbers[element] - *mean) / ++mean[size];
            }
        }
    }
    for (int64_t i = 0; i < size; i++)
        s->means[i] = s->means[size + i] > 0 ? s->means[i] : NAN;
    return MFQ_OK;
}

/* One spot, with room for the variables at its centre, at its vertices and at their mean. */
typedef struct visit {
    const cli_summer *summer;
    const mfq_data_spot *spot;
    const int64_t *vertex;
    int64_t vertices;
    double *centre, *corner, *mean;
} visit;

static bool is_borrowed(const mfq_data_spot *spot, const cli_variable *v)
{
    return v->home == CLI_ON_ELEMENTS && (spot->element < 0 || isnan(v->numbers[spot->element]));
}

/* Returns whether it borrows any. */
static bool read_centre(const visit *at, cli_sum *sum)
{
    const cli_integrand *f = at->summer->integrand;
    const mfq_data_spot *spot = at->spot;
    const cli_variable *lacking = NULL;
    bool borrows = false;
    for (int64_t k = 0; k < f->variables.count; k++) {
        const cli_variable *v = f->variables.items + k;
        double x = v->home == CLI_POSITION ? spot->centre.x[v->axis]
                   : v->home == CLI_NORMAL ? spot->normal.x[v->axis]
                   : v->home == CLI_ON_ELEMENTS
                       ? v->numbers[is_borrowed(spot, v) ? spot->beneath : spot->element]
                       : 0;
        for (int64_t i = 0; i < at->vertices && v->home == CLI_ON_ROWS; i++)
            x += v->numbers[at->vertex[i]] / (double)at->vertices;
        borrows |= is_borrowed(spot, v);
        lacking = isnan(at->centre[k] = x) ? v : lacking;
    }
    if (lacking)
        note_empty(lacking, lacking->home == CLI_ON_ELEMENTS ? spot->beneath : *at->vertex, sum);
    sum->borrowed += borrows;
    return borrows;
}

static double finite_or_zero(double x)
{
    return isfinite(x) ? x : 0;
}

/* How far the mean of the formula lies from the formula of the means. The vertices show three times
 * or more of what the element has, and nothing if the formula is linear. */
static double gap_of(const visit *at)
{
    const cli_summer *s = at->summer;
    const int64_t count = s->integrand->variables.count;
    double mean = 0;
    for (int64_t i = 0; i < at->vertices; i++) {
        for (int64_t k = 0; k < count; k++) {
            const cli_variable *v = s->integrand->variables.items + k;
            const double x = v->home == CLI_NORMAL ? NAN
                             : v->home == CLI_ON_ELEMENTS
                                 ? s->means[count * at->vertex[i] + k]
                                 : cli_value_at_row(s->nodes, v, at->vertex[i]);
            at->corner[k] = isnan(x) ? at->centre[k] : x;
            at->mean[k] = (i > 0 ? at->mean[k] : 0) + at->corner[k] / (double)at->vertices;
        }
        mean += mfq_value_at(&s->integrand->program, at->corner) / (double)at->vertices;
    }
    return finite_or_zero(mean - mfq_value_at(&s->integrand->program, at->mean));
}

/* How the formula changes from a face towards the inside of the element beneath. */
static double inward_step(const visit *at, double value)
{
    const cli_summer *s = at->summer;
    const mfq_mesh_file *file = &s->nodes->mesh;
    const int64_t count = s->integrand->variables.count,
                  size = mfq_element_size(file, at->spot->beneath);
    const int64_t *vertex = file->corners.items + mfq_element_start(file, at->spot->beneath);
    for (int64_t k = 0; k < count; k++) {
        const bool moves = is_borrowed(at->spot, s->integrand->variables.items + k);
        at->mean[k] = moves ? 0 : at->centre[k];
        for (int64_t i = 0; i < size && moves; i++)
            at->mean[k] += s->means[count * vertex[i] + k] / (double)size;
    }
    return finite_or_zero(mfq_value_at(&s->integrand->program, at->mean) - value);
}

static mfq_status sum_spots(cli_summer *s, const cli_line *line, double *values, cli_sum *sum)
{
    const cli_integrand *f = s->integrand;
    const int64_t count = f->variables.count, spots = line->spots.list.count;
    const bool is_at_centres = line->spots.measures.count > spots;
    const bool has_gap = f->program.count > 1 && (!is_at_centres || f->uses[CLI_ON_ROWS]);
    if (!s->means && (has_gap || line->over != CLI_DOMAIN) && average_elements(s))
        return MFQ_OUT_OF_MEMORY;
    double *room = mfq_alloc(3 * count, sizeof *room), net = 0, gross = 0;
    if (!room)
        return no_memory();
    *sum = (cli_sum){.places = spots};
    for (int64_t i = 0, start = 0; i < spots; start = line->spots.list.items[i++].end) {
        const visit at = {s,
                          line->spots.list.items + i,
                          line->spots.corners.items + start,
                          line->spots.list.items[i].end - start,
                          room,
                          room + count,
                          room + 2 * count};
        const bool borrows = read_centre(&at, sum);
        values[i] = mfq_value_at(&f->program, at.centre);
        const double doubt =
            line->spots.measures.items[i] *
            ((has_gap ? gap_of(&at) : 0) +
             (borrows && s->means ? borrowed_safety * inward_step(&at, values[i]) : 0));
        net += doubt;
        gross += fabs(doubt);
    }
    mfq_free(room);
    for (int64_t i = 0; i < spots && sum->empty == 0; i++)
        if (!isfinite(values[i]))
            return mfq_fail(MFQ_INVALID_ARGUMENT, "cell %" PRId64 ": %.60s has no finite value",
                            line->spots.list.items[i].beneath, f->text);
    const double *weights = line->spots.measures.items;
    const mfq_status status =
        sum->empty > 0
            ? MFQ_OK
            : mfq_integrate(spots, values, weights, is_at_centres ? s->companions : 1,
                            is_at_centres ? weights + spots : weights, &sum->integral, &sum->error);
    sum->error += fabs(net) + uncancelled_share * gross;
    return status;
}

/* As a material's constant is in its region. Then the other data keep their high order. */
static bool are_elements_constant(const cli_integrand *f, const cli_line *line)
{
    const mfq_data_spot *spots = line->spots.list.items;
    bool are_so = line->spots.list.count > 0 &&
                  line->spots.measures.count == line->spots.list.count && f->uses[CLI_ON_ROWS];
    for (const cli_variable *v = f->variables.items; v < f->variables.items + f->variables.count;
         v++)
        for (int64_t i = 0; i < line->spots.list.count && are_so && v->home == CLI_ON_ELEMENTS; i++)
            are_so =
                spots[i].element >= 0 && v->numbers[spots[i].element] == v->numbers[spots->element];
    return are_so;
}

mfq_status cli_sum_line(cli_summer *summer, const cli_line *line, cli_sum *sum)
{
    const cli_integrand *f = summer->integrand;
    const bool is_on_spots = f->uses[CLI_ON_ELEMENTS] && !are_elements_constant(f, line);
    double *values = mfq_alloc(is_on_spots ? line->spots.list.count : line->nodes, sizeof *values);
    const mfq_status status = !values       ? no_memory()
                              : is_on_spots ? sum_spots(summer, line, values, sum)
                                            : sum_nodes(summer, line, values, sum);
    mfq_free(values);
    return status;
}
