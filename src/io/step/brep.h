/* The C face of OpenCASCADE: a STEP file's solid as exact faces, and triangles in their parameters.
 * Lengths are in millimetres. */
#ifndef MFQ_IO_STEP_BREP_H
#define MFQ_IO_STEP_BREP_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A side of a triangle that stands for a stretch of its face's trimming curve. */
typedef struct mfq_brep_side {
    int32_t trim; /* or -1 within the face */
    double t[2];  /* the curve's parameter at the side's start and end */
} mfq_brep_side;

/* Counterclockwise from outside. Triangles that meet have the same corners. */
typedef struct mfq_brep_triangle {
    int32_t face;
    double x[3][3], uv[3][2];
    mfq_brep_side side[3];
} mfq_brep_triangle;

/* An edge between two faces, as a polygon. */
typedef struct mfq_brep_edge {
    int32_t trim[2];
    int64_t links;
    const double *t, *x; /* at links + 1 vertices */
} mfq_brep_edge;

typedef struct mfq_brep {
    int64_t triangle_count, edge_count;
    int64_t solids;                  /* and closed shells */
    int64_t open_shells, lost_roots; /* which are left out */
    double tolerance;                /* the widest gap that the part allows between its faces */
    const mfq_brep_triangle *triangles;
    const mfq_brep_edge *edges;
    char unit[32];     /* the file's own */
    char message[256]; /* of a failure */
    struct mfq_brep_model *model;
    const struct mfq_brep_calls *calls;
} mfq_brep;

/* OpenCASCADE takes longer to load than most jobs take, so all this is in a module that the program
 * opens when it needs it. That exports one such table, under the name below. */
typedef struct mfq_brep_calls {
    /* Unites the file's solids. `release` must follow, after a failure too. */
    mfq_status (*read)(const char *path, mfq_brep *brep);
    void (*release)(mfq_brep *brep);

    /* Writes a face's point, and unless `normal` is NULL its outward normal, which may be zero. */
    void (*point)(const mfq_brep *brep, int32_t face, const double *uv, double *x, double *normal);

    /* Writes the parameters of a trimming curve's point, and returns its face. */
    int32_t (*trim)(const mfq_brep *brep, int32_t trim, double t, double *uv);
} mfq_brep_calls;

MFQ_API extern const mfq_brep_calls mfq_brep_module;

#ifdef __cplusplus
}
#endif

#endif
