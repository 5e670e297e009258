/* The MEX gateway: gateway(command, arguments...), which the functions of +mfquad call. */
#ifndef MFQUAD_GATEWAY_H
#define MFQUAD_GATEWAY_H

#include "interrupt.h"

#include <mex.h>
#include <mfquad/mfquad.h>

#include <stdbool.h>

#ifdef __ELF__
#pragma GCC visibility push(hidden) /* the host has functions of its own with these names */
#endif

enum { MOST_RESULTS = 8 };

/* A function of the point, as the context of evaluate(). */
struct function {
    struct call *call;
    const mxArray *handle;
    int dim;
};

/* One call of the gateway. The host frees its arrays and what mxCalloc() gave, also on an error. */
struct call {
    mfq_nodes *nodes; /* these three are destroyed when the call ends or fails */
    mfq_shape *shape;
    mfq_cut_rules *cut_rules;
    struct function phi;
    mxArray *failure; /* what a user's function has raised */
    struct interrupt *interrupt;
    mxArray *results[MOST_RESULTS];
};

static inline bool has_failed(const struct call *call)
{
    return call->failure || call->interrupt;
}

/* gateway.c. These do not return if they raise an error. */
_Noreturn void refuse(struct call *call, const char *format, ...);
void check(struct call *call, mfq_status status);
int stop_after_failure(void *call, const char *phase, double fraction); /* an mfq_progress */

/* arrays.c */
struct points {
    int dim;
    int64_t count;
    double *x; /* interleaved */
};

const mxArray *read_reals(struct call *call, const char *name, const mxArray *given);
const double *read_vector(struct call *call, const char *name, const mxArray *given, int64_t *size);
double read_number(struct call *call, const char *name, const mxArray *given);
double read_whole(struct call *call, const char *name, const mxArray *given, double least,
                  double most);
/* A vector of `dim` numbers, of which the first 3 at most are copied. */
void read_axes(struct call *call, const char *name, const mxArray *given, int dim, double to[3]);
const char *read_text(struct call *call, const char *name, const mxArray *given);
/* A row for each point. With a `dim` other than 0 there may be none. */
struct points read_points(struct call *call, const char *name, const mxArray *given, int dim);
/* A row for each of the points `at`. */
struct points read_vectors(struct call *call, const char *name, const mxArray *given,
                           struct points at);
mxArray *write_points(int dim, int64_t count, const double *x);

/* fields.c. A table ends with a row that has no name. */
struct choice {
    const char *name;
    int value;
};

struct field {
    const char *name;
    size_t offset;
    enum { FIELD_INT, FIELD_INT64, FIELD_UINT64, FIELD_DOUBLE, FIELD_TEXT } kind;
    int length;
    const struct choice *choices; /* of an enum */
};

extern const struct field options_fields[], node_options_fields[], normal_options_fields[],
    goal_fields[], report_fields[];

void read_fields(struct call *call, const mxArray *given, const struct field *table, void *out);
mfq_options read_options(struct call *call, const mxArray *given, int dim);
mxArray *write_fields(const struct field *table, const void *from);

/* shapes.c */
double evaluate(void *function, const double *x);
int evaluate_many(void *function, int64_t count, const double *x, double *values);
void read_shape(struct call *call, const mxArray *given);

/* The commands. Each says what it takes and gives. */
void run_weights(struct call *call, const mxArray **in);
void run_open_surface(struct call *call, const mxArray **in);
void run_scan(struct call *call, const mxArray **in);
void run_integrate(struct call *call, const mxArray **in);
void run_singular_weights(struct call *call, const mxArray **in);
void run_locate_error(struct call *call, const mxArray **in);
void run_integrate_shape(struct call *call, const mxArray **in);
void run_cut_boxes(struct call *call, const mxArray **in);
void run_shape(struct call *call, const mxArray **in);
void run_nodes(struct call *call, const mxArray **in);
void run_normals(struct call *call, const mxArray **in);

#ifdef __ELF__
#pragma GCC visibility pop
#endif

#endif
