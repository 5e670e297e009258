#include "mpi/local_mesh.h"

#include "api/call.h"
#include "check/findings.h"
#include "mpi/mesh_halo.h"

#include <string.h>

typedef struct sharing {
    mfq_group_peers peers;
    mfq_mesh_halo halo;
    mfq_nodes *nodes;
} sharing;

static mfq_status make_nodes(sharing *s, const mfq_mesh *mesh, const int64_t *numbers)
{
    mfq_elements elements = {0};
    mfq_source own = {.mesh = {sizeof *mesh, mesh->dim, mesh->cell_dim, .facets = mesh->facets}};
    mfq_status status = mesh->cell_count == 0 ? MFQ_OK
                        : numbers             ? mfq_source_create(mesh, &elements, &own)
                                              : mfq_fail(MFQ_INVALID_ARGUMENT, "numbers is NULL");
    status = status == MFQ_OUT_OF_MEMORY ? status : mfq_on_this_rank(s->peers.group, status);
    if (!status)
        status = mfq_mesh_halo_create(s->peers.group, &own, numbers, &s->halo);
    mfq_source_free(&own);
    mfq_elements_free(&elements);
    mfq_meshed *meshed = NULL;
    if (!status)
        status = mfq_meshed_create(
            &s->halo.mesh, &(mfq_mesh_share){s->halo.is_foreign, s->halo.is_complete}, &meshed);
    if (!status)
        status = mfq_nodes_of_meshed(meshed, &s->halo.mesh, &s->nodes);
    mfq_mesh_halo_trim(&s->halo);
    return status;
}

/* From the nodes of Y or of Z to the caller's vertices. */
static mfq_status hand_back(const sharing *s, int rules, int64_t count, const int64_t *vertex,
                            const double *weights, int64_t own_count, double *own)
{
    mfq_status status = MFQ_OK;
    for (int r = 0; r < rules && !status; r++) {
        double *values = mfq_calloc(s->halo.mesh.vertex_count, sizeof *values);
        for (int64_t i = 0; i < count && values; i++)
            values[vertex[i]] += weights[r * count + i];
        status = values ? mfq_share_out(&s->halo, own_count, values, own + r * own_count)
                        : mfq_out_of_memory("storing the weights");
        mfq_free(values);
    }
    return status;
}

/* The signs of the weights show only once all ranks' parts are summed. */
static mfq_status note_signs(const sharing *s, mfq_result *out)
{
    double *ones = mfq_alloc(s->halo.homes.count, sizeof *ones),
           *share = mfq_calloc(s->halo.uses, sizeof *share);
    for (int64_t i = 0; i < s->halo.homes.count && ones; i++)
        ones[i] = 1;
    mfq_status status = ones ? mfq_split_among_copies(&s->halo.homes, ones, share)
                             : mfq_out_of_memory("storing the weights");
    double sum[2][3] = {{0}};
    for (int64_t i = 0; i < 2 * s->halo.uses && !status && share; i++) {
        const double weight = (i % 2 ? out->v : out->w)[s->halo.used[i / 2]];
        sum[i % 2][0] += weight;
        sum[i % 2][1] += fabs(weight);
        sum[i % 2][2] += weight < 0 ? share[i / 2] : 0;
    }
    MFQ_FREE_ALL(ones, share);
    if (!status)
        status = mfq_merge_in_group(s->peers.group, MFQ_ADD_UP, 6, *sum);
    out->report.stability_w = mfq_stability((mfq_tally){sum[0][0], sum[0][1], 0});
    out->report.stability_v = mfq_stability((mfq_tally){sum[1][0], sum[1][1], 0});
    out->report.negative_w = llround(sum[0][2]);
    out->report.negative_v = llround(sum[1][2]);
    return status;
}

static mfq_status solve(sharing *s, const mfq_options *options, mfq_result *out)
{
    const mfq_nodes *nodes = s->nodes;
    const int rules = 1 + out->companions;
    double *w = mfq_alloc(rules * (nodes->ny + nodes->nz), sizeof *w);
    if (!w)
        return mfq_out_of_memory("storing the weights");
    double *v = w + rules * nodes->ny;
    memset(out->w, 0, (size_t)(rules * out->ny) * sizeof *out->w);
    memset(out->v, 0, (size_t)(rules * out->nz) * sizeof *out->v);
    const mfq_errand errand = {.companions = out->companions, .peers = &s->peers.base};
    mfq_status status = mfq_run(nodes, options, errand,
                                (mfq_outputs){w, v, w + nodes->ny, v + nodes->nz, &out->report});
    if (status == MFQ_MEMORY_LIMIT && !s->peers.group->failure)
        mfq_on_this_rank(s->peers.group, status);
    if (!status)
        status = hand_back(s, rules, nodes->ny, nodes->y_vertex, w, out->ny, out->w);
    if (!status)
        status = hand_back(s, rules, nodes->nz, nodes->z_vertex, v, out->nz, out->v);
    mfq_free(w);
    return status ? status : note_signs(s, out);
}

mfq_status mfq_solve_divided_mesh(mfq_group *group, const mfq_mesh *mesh, const int64_t *numbers,
                                  const mfq_options *options, mfq_result *out)
{
    if (options->method && options->method != MFQ_METHOD_CELLS)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "a divided mesh gets its rule from its cells; leave options.method at 0");
    sharing s = {mfq_peers_in(group), .nodes = NULL};
    mfq_status status = make_nodes(&s, mesh, numbers);
    mfq_options signs_allowed = *options;
    signs_allowed.positive = 0;
    if (!status)
        status = solve(&s, &signs_allowed, out);
    /* Only if it must be is each rank's part made positive, since that is less accurate. */
    if (!status && options->positive && out->report.negative_w + out->report.negative_v > 0)
        status = solve(&s, options, out);
    mfq_nodes_destroy(s.nodes);
    mfq_mesh_halo_free(&s.halo);
    return status;
}
