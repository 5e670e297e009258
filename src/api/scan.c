#include "api/scan.h"

#include "base/fail.h"
#include "nodes/averaged.h"
#include "nodes/strays.h"
#include "survey/surface/surface.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 20 };

static void move_strays(int64_t strays, mfq_scan *scan)
{
    const int dim = scan->nodes.dim;
    char *text = scan->strays;
    snprintf(text, MFQ_NOTE_SIZE, "v is 0 at %" PRId64 " stray point%s off the surface", strays,
             strays > 1 ? "s" : "");
    for (int64_t j = 0, named = 0; j < scan->nodes.nz; j++) {
        const int64_t host = scan->host[j];
        if (host == j)
            continue;
        memcpy(scan->nodes.z + j * dim, scan->nodes.z + host * dim, (size_t)dim * sizeof(double));
        memcpy(scan->nodes.normals + j * dim, scan->nodes.normals + host * dim,
               (size_t)dim * sizeof(double));
        const size_t used = strlen(text);
        if (named < MOST_NAMED)
            snprintf(text + used, MFQ_NOTE_SIZE - used, "%s boundary node %" PRId64,
                     named ? "," : ":", j);
        else if (named == MOST_NAMED)
            snprintf(text + used, MFQ_NOTE_SIZE - used, " and more");
        named++;
    }
}

static mfq_status set_strays_aside(mfq_scan *scan)
{
    const mfq_nodes *nodes = &scan->nodes;
    mfq_kdtree *tree = NULL;
    const mfq_status status = mfq_kdtree_create(nodes->dim, nodes->nz, nodes->z, &tree);
    const int64_t strays = status ? 0
                                  : mfq_find_strays(nodes->dim, nodes->nz, nodes->z, tree,
                                                    nodes->normals, nodes->dim, scan->host);
    mfq_kdtree_destroy(tree);
    if (strays > 0)
        move_strays(strays, scan);
    return status;
}

static mfq_status find_rim(mfq_scan *scan)
{
    mfq_cloud cloud;
    mfq_survey survey = {0};
    mfq_status status = mfq_cloud_create(&scan->nodes, &cloud);
    if (!status)
        status = mfq_find_averaged(&cloud);
    if (!status)
        status = mfq_survey_surface(&cloud, 0, NULL, NULL, &survey);
    if (!status)
        status = mfq_outline_surface(&survey, &scan->rim);
    mfq_survey_free(&survey);
    mfq_cloud_free(&cloud);
    return status;
}

mfq_status mfq_scan_create(const mfq_nodes *nodes, bool finds_rim, mfq_scan *scan)
{
    scan->nodes = *nodes;
    scan->nodes.z = mfq_copy(nodes->z, nodes->nz * nodes->dim, sizeof *nodes->z);
    scan->nodes.normals = mfq_copy(nodes->normals, nodes->nz * nodes->dim, sizeof *nodes->normals);
    scan->host = mfq_calloc(nodes->nz, sizeof *scan->host);
    if (!scan->nodes.z || !scan->nodes.normals || !scan->host)
        return mfq_out_of_memory("copying the nodes");
    const mfq_status status = nodes->nz > 0 ? set_strays_aside(scan) : MFQ_OK;
    return status || !finds_rim ? status : find_rim(scan);
}

void mfq_scan_free(mfq_scan *scan)
{
    MFQ_FREE_ALL(scan->nodes.z, scan->nodes.normals, scan->host, scan->rim.points.items,
                 scan->rim.tangents.items);
}

void mfq_clear_strays(const mfq_scan *scan, int count, double *v)
{
    for (int r = 0; r < count && v && *scan->strays; r++, v += scan->nodes.nz)
        for (int64_t j = 0; j < scan->nodes.nz; j++)
            if (scan->host[j] != j) {
                v[scan->host[j]] += v[j];
                v[j] = 0;
            }
}
