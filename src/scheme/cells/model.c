#include "scheme/cells/model.h"

#include "base/fail.h"
#include "scheme/cells/tuning.h"

static double nodes_across(const mfq_survey *survey)
{
    return pow((double)survey->cloud->count, 1.0 / survey->filled_dim);
}

static double side_of(const mfq_survey *survey)
{
    if (survey->filled_dim < survey->dim)
        return mfq_has_rim(survey) ? side_with_rim : side_surface;
    return fmin(survey->dim == 2 ? side_2d : side_3d, nodes_across(survey) / fewest_boxes);
}

mfq_status mfq_choose_cell_model(const mfq_request *request, bool uses_qr, mfq_cell_model *model)
{
    const mfq_survey *survey = request->survey;
    const int dim = survey->dim;
    const bool is_surface = survey->filled_dim < dim,
               is_fit = is_surface && request->identity.known.count > 0;
    model->survey = survey;
    model->identity = &request->identity;
    model->size = request->size;
    model->coarsening = request->coarsening;
    model->side = side_of(survey) * request->coarsening;
    model->has_terms = is_fit || mfq_has_rim(survey);
    model->uses_qr = uses_qr;
    const double truncation = pow(nodes_across(survey), -request->order);
    model->softness =
        (is_fit ? softer_in_fit : 1) *
        fmin(softest, fmax(uses_qr ? qr_softness : gram_softness, softness_per_error * truncation) *
                          pow(request->coarsening, softening_power));

    /* One degree more gains about four times. It costs little, except in a solid's cut cells. */
    model->degree = request->order - (survey->filled_dim == 3);
    model->whole_degree = model->degree + 1;
    mfq_list_monomials(dim, model->whole_degree, &model->list);
    model->rows =
        (model->has_terms ? request->identity.width : dim) * model->list.first[model->degree + 1];
    model->solenoidal = mfq_list_fields(&model->list, model->degree, model->fields);
    model->interface_points = (model->degree + 1) * (dim == 2 ? 2 : model->degree + 2) / 2;
    model->joint_width = model->interface_points * (model->has_terms ? dim - 1 : 1);

    const double needed = (dim == 2 ? least_surplus_2d : least_surplus_3d) *
                          (is_surface ? model->solenoidal : model->rows);
    if (survey->useful_unknowns >= needed)
        return MFQ_OK;
    return mfq_fail(MFQ_TOO_FEW_NODES,
                    "too few nodes for order %d by cells: it takes about %.0f, evenly spread; "
                    "add nodes or lower the order",
                    request->order, needed);
}

/* From 0 in a thick part to 1 in a sheet. */
static double thinness_at(const mfq_survey *survey, const mfq_cell *cell)
{
    if (!survey->thickness)
        return 0;
    const int64_t face =
        mfq_kdtree_first(survey->cloud->face_tree, cell->centre, INFINITY, NULL, NULL);
    return fmax(0,
                1 - survey->thickness[survey->cloud->point_of[face]] / (thin_wall * cell->spacing));
}

mfq_stencil mfq_stencil_of(const mfq_cell_model *model, int64_t index)
{
    const mfq_cell_layout *layout = model->layout;
    const mfq_cut_cell *cut = index < layout->cut.count ? layout->cut.items + index : NULL;
    const mfq_cell *cell = cut ? &cut->cell : layout->whole.items + (index - layout->cut.count);
    const int degree = cut ? model->degree : model->whole_degree - 1;
    const double per_spacing = model->coarsening * (degree + 1);
    const double reach = (model->survey->filled_dim == 3 ? w_reach_3d : w_reach_2d) +
                         (cut ? thin_reach * thinness_at(model->survey, cell) : 0);
    const double radius = fmax(reach * per_spacing * cell->spacing, box_cover * cell->extent);
    const double v_reach = model->survey->dim == 2 ? v_reach_2d : v_reach_3d;
    const double face_radius =
        cut && model->kind ? fmax(face_cover * radius,
                                  v_reach * per_spacing * fmaxf(cell->spacing, cut->face_spacing))
                           : 0;
    return (mfq_stencil){model->survey, model->size,
                         model->gain,   cell,
                         cut,           mfq_has_rim(model->survey) ? rim_cover * radius : radius,
                         face_radius};
}
