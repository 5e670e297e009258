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

/* A user's function, as the context of evaluate() and its like. */
struct function {
    struct call *call;
    const mxArray *handle;
    int dim;
};

/* One call of the gateway. The host frees its arrays and what mxCalloc() gave, also on an error. */
struct call {
    mfq_nodes *nodes; /* these four are destroyed when the call ends or fails */
    mfq_nodes *boundary_nodes;
    mfq_shape *shape;
    mfq_cut_rules *cut_rules;
    mfq_variants variants;
    struct function outline; /* a shape's level set or patches */
    struct function spacing;
    const mxArray *progress, *trace; /* handles, or NULL */
    mxArray *failure;                /* what a user's function has raised */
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
bool read_flag(struct call *call, const char *name, const mxArray *given); /* [] is false */
/* A vector of `dim` numbers, of which the first 3 at most are copied. */
void read_axes(struct call *call, const char *name, const mxArray *given, int dim, double to[3]);
const char *read_text(struct call *call, const char *name, const mxArray *given);
/* A row for each point. With a `dim` other than 0 there may be none. */
struct points read_points(struct call *call, const char *name, const mxArray *given, int dim);
/* A row for each of the points `at`. */
struct points read_vectors(struct call *call, const char *name, const mxArray *given,
                           struct points at);
/* A vector of n numbers, or `count` columns of them. */
const double *read_columns(struct call *call, const char *name, const mxArray *given, int64_t n,
                           int *count);
/* The indices in an array of read_reals(), row after row, as C counts them. */
void read_from_one(struct call *call, const char *name, const mxArray *array, int64_t most,
                   int64_t *numbers);
mxArray *write_from_one(int64_t count, const int64_t *numbers);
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

struct member {
    const char *name;
    mxArray *value;
};

extern const struct field options_fields[], node_options_fields[], normal_options_fields[],
    goal_fields[], variants_fields[], report_fields[];

/* Refuses a field that is neither in the table nor among the `others`, which may be NULL. */
void read_fields(struct call *call, const mxArray *given, const struct field *table,
                 const char *const *others, void *out);
const mxArray *field_of(const mxArray *given, const char *name); /* NULL if absent or empty */
mxArray *write_fields(const struct field *table, const void *from);
mxArray *write_struct(const struct member *members);

/* options.c */
void read_with_progress(struct call *call, const mxArray *given, const struct field *table,
                        void *out);
mfq_options read_options(struct call *call, const mxArray *given, int dim);

/* variants.c. NULL if no field is set. */
const mfq_variants *read_variants(struct call *call, const mxArray *given);

/* callbacks.c */
const mxArray *read_handle(struct call *call, const char *name, const mxArray *given);
double evaluate(void *function, const double *x);
int evaluate_many(void *function, int64_t count, const double *x, double *values);
void evaluate_patch(void *function, int64_t patch, const double *u, double *x);
int report_progress(void *context, const char *phase, double fraction); /* for a struct call */
void report_line(void *context, const char *line);

/* shapes.c */
void read_shape(struct call *call, const mxArray *given);

/* nodes.c. `y` may be NULL. A domain that repeats along every axis has no `z`. */
void read_nodes(struct call *call, const mxArray *y, const mxArray *z, const mxArray *normals);
void write_nodes(struct call *call); /* -> Y, Z, normals */

/* meshes.c. From a cell array: vertices, cells, whether a surface, whether a curve. */
mfq_mesh read_mesh(struct call *call, const mxArray *given);

/* rules.c. The rule of the call's nodes and shape, with a number of companions, or [] for the usual
 * one -> w, v, report, companions of w and of v */
void write_rule(struct call *call, const mfq_options *options, const mxArray *companions);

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
void run_mesh_nodes(struct call *call, const mxArray **in);
void run_mesh_weights(struct call *call, const mxArray **in);
void run_add_boundary(struct call *call, const mxArray **in);
void run_faults(struct call *call, const mxArray **in);
void run_orient_normals(struct call *call, const mxArray **in);
void run_contains(struct call *call, const mxArray **in);
void run_builtin_names(struct call *call, const mxArray **in);

#ifdef __ELF__
#pragma GCC visibility pop
#endif

#endif
