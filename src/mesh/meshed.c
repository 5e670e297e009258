#include "mesh/meshed.h"

#include "base/fail.h"
#include "base/threads.h"
#include "mesh/contacts.h"
#include "mesh/seams.h"
#include "mesh/smooth/unroll.h"

#include <float.h>
#include <string.h>

enum { ELEMENTS_PER_THREAD = 4000 };

typedef struct builder {
    mfq_meshed *meshed;
    const mfq_mesh_share *share;
    mfq_source source;
    mfq_seams seams;
    mfq_sheets_of_skin sheets;
    mfq_smoothing smoothing;
    mfq_flaw contact, overlap;
} builder;

static uint64_t print_of(const mfq_mesh *mesh)
{
    const int64_t bytes = mesh->dim * mesh->vertex_count * (int64_t)sizeof *mesh->vertices;
    return mfq_mix_in((uint64_t)mesh->cell_count, mesh->vertices, bytes) | 1;
}

/* A vertex has the share of its node that its own elements give. */
static mfq_status share_nodes(const builder *b)
{
    const mfq_complex *complex = &b->meshed->complex;
    double *share = b->meshed->share = mfq_calloc(b->source.mesh.vertex_count, sizeof *share);
    if (!share)
        return mfq_out_of_memory("joining the cells");
    for (int64_t element = 0; element < complex->elements; element++) {
        const int size = mfq_type_of(complex, element)->size;
        const double each = fabs(mfq_element_measure(complex, element)) / size + DBL_MIN;
        for (int i = 0; i < size; i++)
            share[mfq_vertex_in(&b->source, complex->origin[element], i)] += each;
    }
    return MFQ_OK;
}

/* A face is known to have no element beyond it only if one of its vertices has all its elements
 * here. */
static mfq_status find_bare_skin(const builder *b)
{
    mfq_skin *skin = &b->meshed->skin;
    const mfq_status status = mfq_find_skin(&b->source, &b->meshed->complex, skin);
    if (status || !b->share || !mfq_is_solid(b->meshed))
        return status;
    for (int64_t f = 0; f < skin->faces.count; f++) {
        mfq_skin_face *face = skin->faces.items + f;
        face->is_inner = true;
        for (int i = 0; i < mfq_type_of_face(skin, f)->size; i++)
            face->is_inner &= !b->share->is_complete[skin->slots.items[face->first + i].vertex];
    }
    mfq_drop_inner_faces(skin);
    return skin->faces.count > 0 ? mfq_lay_subfaces(skin) : MFQ_OK;
}

static mfq_status close_seams(builder *b)
{
    mfq_meshed *meshed = b->meshed;
    const mfq_status status = mfq_find_seams(&meshed->skin, &b->seams);
    if (status || !(b->seams.joined.measure > 0))
        return status;
    mfq_weld_nodes(b->source.mesh.vertex_count, b->seams.same, &meshed->complex);
    mfq_skin_free(&meshed->skin);
    return share_nodes(b) ? MFQ_OUT_OF_MEMORY : find_bare_skin(b);
}

static mfq_status drop_contacts(builder *b)
{
    mfq_skin *skin = &b->meshed->skin;
    b->meshed->may_touch = b->seams.same || mfq_may_touch(&skin->surface, &b->sheets);
    mfq_status status = b->meshed->may_touch ? mfq_find_contacts(skin, NULL, &b->contact) : MFQ_OK;
    if (status || !(b->contact.measure > 0))
        return status;
    mfq_drop_inner_faces(skin);
    mfq_sheets_of_skin_free(&b->sheets);
    status = mfq_lay_subfaces(skin);
    return status ? status : mfq_find_sheets_of_skin(&skin->surface, &b->sheets);
}

static mfq_status mark_foreign_elements(const builder *b)
{
    mfq_complex *complex = &b->meshed->complex;
    bool *is_foreign = complex->is_foreign = mfq_alloc(complex->elements, sizeof(bool));
    for (int64_t element = 0; element < complex->elements && is_foreign; element++)
        is_foreign[element] = b->share->is_foreign[complex->origin[element]];
    return is_foreign ? MFQ_OK : mfq_out_of_memory("reading the cells");
}

static mfq_status find_skin(builder *b)
{
    mfq_meshed *meshed = b->meshed;
    mfq_status status = close_seams(b);
    if (!status && !mfq_is_solid(meshed))
        status = mfq_orient_shell(&meshed->skin);
    if (!status)
        status = mfq_find_sheets_of_skin(&meshed->skin.surface, &b->sheets);
    return status || !mfq_is_solid(meshed) ? status : drop_contacts(b);
}

static mfq_status curve_skin(builder *b)
{
    mfq_meshed *meshed = b->meshed;
    mfq_skin *skin = &meshed->skin;
    mfq_status status = mfq_smooth(&skin->surface, &b->smoothing);
    if (!status)
        status = mfq_find_cubics(skin, &b->smoothing, &meshed->types, &meshed->cubics);
    if (!status && b->meshed->may_touch)
        status = mfq_find_contacts(skin, &meshed->cubics, &b->contact);
    if (!status && mfq_is_solid(meshed) && b->sheets.bodies > 1 && !b->share)
        status = mfq_find_overlaps(skin, &b->overlap);
    if (!status && mfq_is_solid(meshed))
        status = mfq_curve_solid(skin, &meshed->cubics, &meshed->complex);
    return status ? status
                  : mfq_boundary_create(skin, &b->smoothing, &meshed->cubics, &meshed->boundary);
}

static void write_note(const builder *b, size_t size, char *note)
{
    const int dim = b->source.mesh.dim;
    const char *measure = dim == 2 ? "a length" : "an area";
    mfq_flaw joined = b->contact;
    if (mfq_is_solid(b->meshed) && b->seams.joined.measure > 0)
        mfq_note_flaw(&joined, b->seams.joined.measure, b->seams.joined.at);
    int used = 0;
    if (b->overlap.measure > 0)
        used = snprintf(note, size,
                        "blocks of the mesh overlap, as at %s, and what they share counts twice; "
                        "unite them in the mesher%s",
                        point_text(dim, b->overlap.at).text, joined.measure > 0 ? "; and " : "");
    if (joined.measure > 0)
        snprintf(note + used, size - (size_t)used,
                 "cells that touch without sharing their vertices were joined over %s of %.3g, as "
                 "at %s",
                 measure, joined.measure, point_text(dim, joined.at).text);
}

static void sum_up(const builder *b)
{
    mfq_meshed *meshed = b->meshed;
    const mfq_sheets_of_skin *sheets = &b->sheets;
    meshed->is_closed = sheets->open == 0 && !b->share;
    meshed->has_overlap = b->overlap.measure > 0;
    meshed->pieces = mfq_is_solid(meshed) ? mfq_max(1, sheets->bodies) : sheets->count;
    meshed->holes = mfq_is_solid(meshed) ? sheets->cavities : 0;
    for (int64_t s = 0; s < sheets->count && meshed->is_closed; s++)
        meshed->enclosed += sheets->sheet[s].volume;
    meshed->print = print_of(&b->source.mesh);
    write_note(b, sizeof meshed->note, meshed->note);
}

static mfq_status build(builder *b)
{
    mfq_meshed *meshed = b->meshed;
    const int64_t useful = mfq_max(1, b->source.mesh.cell_count / ELEMENTS_PER_THREAD);
    mfq_lease lease;
    mfq_status status =
        mfq_lease_threads((int)mfq_min(useful, mfq_default_threads()), false, NULL, &lease);
    if (status)
        return status;
    status = mfq_import_elements(&b->source, &meshed->types, &meshed->complex);
    if (!status && b->share)
        status = mark_foreign_elements(b);
    if (!status)
        status = find_bare_skin(b);
    if (!status && (!b->share || meshed->skin.faces.count > 0) && !(status = find_skin(b)))
        status = curve_skin(b);
    if (!status)
        sum_up(b);
    mfq_return_threads(&lease);
    return status;
}

mfq_status mfq_meshed_create(const mfq_mesh *mesh, const mfq_mesh_share *share, mfq_meshed **out)
{
    builder b = {.meshed = mfq_calloc(1, sizeof *b.meshed), .share = share};
    if (!b.meshed)
        return mfq_out_of_memory("reading the cells");
    mfq_status status = MFQ_OK;
    if (share && mesh->cell_count == 0) {
        b.source.mesh = *mesh;
        b.meshed->complex = (mfq_complex){.dim = mesh->cell_dim, .space = mesh->dim};
    } else if (!(status = mfq_source_create(mesh, &b.meshed->types, &b.source))) {
        status = build(&b);
    }
    b.meshed->is_flat = b.source.mesh.facets;
    b.meshed->boundary.complex.space = b.source.mesh.dim; /* a share may have no boundary */
    b.meshed->boundary.complex.dim = (int)mfq_min(b.source.mesh.cell_dim, b.source.mesh.dim - 1);
    mfq_smoothing_free(&b.smoothing);
    mfq_sheets_of_skin_free(&b.sheets);
    mfq_free(b.seams.same);
    mfq_source_free(&b.source);
    if (status)
        mfq_meshed_destroy(b.meshed);
    else
        *out = b.meshed;
    return status;
}

void mfq_meshed_destroy(mfq_meshed *meshed)
{
    if (!meshed)
        return;
    mfq_boundary_free(&meshed->boundary);
    mfq_cubics_free(&meshed->cubics);
    mfq_skin_free(&meshed->skin);
    mfq_complex_free(&meshed->complex);
    mfq_elements_free(&meshed->types);
    MFQ_FREE_ALL(meshed->share, meshed);
}
