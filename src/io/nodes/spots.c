#include "io/nodes/spots.h"

#include "base/fail.h"
#include "mesh/meshed.h"

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("measuring the cells");
}

/* Of an element as the file has it, without the smooth shape. */
typedef struct moments {
    double measure;
    mfq_xyz first; /* about its first vertex */
} moments;

MFQ_KERNEL static moments moments_of(const mfq_complex *complex, int64_t element,
                                     const mfq_element_rule *rule, mfq_xyz origin)
{
    mfq_xyz offset[MFQ_MOST_NODES];
    mfq_offsets_of(complex, rule->size, mfq_nodes_of(complex, element), origin, offset);
    moments found = {0};
    for (int g = 0; g < rule->groups; g++) {
        const mfq_mapped map = mfq_map_group(rule, g, offset);
        const mfq_lanes weight = rule->weight[g] * mfq_jacobian(complex->dim, complex->space, &map);
        found.measure += mfq_lanes_sum(weight);
        for (int k = 0; k < 3; k++)
            found.first.x[k] += mfq_lanes_sum(weight * map.at.x[k]);
    }
    return found;
}

static mfq_xyz first_vertex(const mfq_mesh_file *file, int64_t element)
{
    return file->vertices.items[file->corners.items[mfq_element_start(file, element)]];
}

/* Of each plain element. One that stands twice has them once. */
static mfq_status measure_split(const mfq_input_nodes *set, moments *of)
{
    const mfq_complex *complex = &set->nodes->mesh->complex;
    mfq_element_rule rules[MFQ_KINDS] = {0};
    mfq_status status = MFQ_OK;
    for (int64_t element = 0; element < complex->elements && !status; element++) {
        const mfq_element *plain = mfq_type_of(complex, element);
        mfq_element_rule *rule = rules + plain->kind;
        if (!rule->weight && (status = mfq_element_rule_create(
                                  plain, (complex->dim + 1) * plain->order / 2 + 1, rule)))
            break;
        const int64_t place = complex->origin[element];
        mfq_xyz origin = first_vertex(&set->table->mesh, set->split.element.items[place]);
        origin.x[2] *= complex->space > 2;
        const moments own = moments_of(complex, element, rule, origin);
        of[place] = (moments){fabs(own.measure), point_times(copysign(1, own.measure), own.first)};
    }
    for (int kind = 0; kind < MFQ_KINDS; kind++)
        mfq_free(rules[kind].weight);
    for (int64_t i = 0; i < set->split.inverted.count; i++) {
        moments *own = of + set->split.inverted.items[i];
        *own = (moments){-own->measure, point_times(-1, own->first)};
    }
    return status;
}

static bool add_element(const mfq_mesh_file *file, int64_t element, moments sum,
                        mfq_data_spots *spots)
{
    const bool fits =
        mfq_list_append(spots->corners, file->corners.items + mfq_element_start(file, element),
                        mfq_element_size(file, element));
    const mfq_data_spot spot = {
        element, element, spots->corners.count,
        .centre = point_step(first_vertex(file, element), 1 / sum.measure, sum.first)};
    return fits && mfq_list_push(spots->list, spot) && mfq_list_push(spots->measures, sum.measure);
}

mfq_status mfq_add_centre_spots(const mfq_input_nodes *set, int rules, const double *w,
                                mfq_data_spots *spots)
{
    const int dim = set->table->dim;
    for (int64_t i = 0; i < set->ny; i++) {
        const int64_t element = -1 - set->split.vertex.items[set->nodes->y_vertex[i]];
        if (!add_element(&set->table->mesh, element, (moments){.measure = 1}, spots))
            return no_memory();
        for (int k = 0; k < dim; k++)
            spots->list.items[i].centre.x[k] = set->nodes->y[dim * i + k];
    }
    spots->measures.count = 0;
    return mfq_list_append(spots->measures, w, rules * set->ny) ? MFQ_OK : no_memory();
}

mfq_status mfq_add_element_spots(const mfq_input_nodes *set, mfq_data_spots *spots)
{
    const mfq_indices *element = &set->split.element;
    moments *of = mfq_calloc(element->count, sizeof *of), sum = {0};
    mfq_status status = of ? measure_split(set, of) : no_memory();
    for (int64_t i = 0; i < element->count && of && !status; i++) {
        sum = (moments){sum.measure + of[i].measure, point_step(sum.first, 1, of[i].first)};
        if (i + 1 < element->count && element->items[i + 1] == element->items[i])
            continue;
        if (sum.measure != 0 && !add_element(&set->table->mesh, element->items[i], sum, spots))
            status = no_memory();
        sum = (moments){0};
    }
    mfq_free(of);
    return status;
}

/* The centroid of a quadrilateral is not the mean of its corners. */
static mfq_xyz centroid_of(int corners, const mfq_xyz *x, mfq_xyz normal)
{
    mfq_xyz moment = {{0}};
    double whole = 0;
    for (int c = 1; c + 1 < corners; c++) {
        const mfq_xyz a = point_minus(x[c], *x), b = point_minus(x[c + 1], *x);
        const double area = point_dot(point_cross(a, b), normal);
        moment = point_step(moment, area / 3, point_step(a, 1, b));
        whole += area;
    }
    return whole != 0 ? point_step(*x, 1 / whole, moment) : point_between(x[0], x[1], 0.5);
}

mfq_status mfq_add_subface_spot(const mfq_input_nodes *set, int64_t subface, int64_t own,
                                mfq_data_spots *spots)
{
    const mfq_meshed *meshed = set->nodes->mesh;
    const mfq_subface *flat = meshed->skin.surface.subfaces.items + subface;
    const int32_t *node = meshed->boundary.entry_of + 4 * subface;
    if (*node < 0)
        return MFQ_OK;
    mfq_xyz x[4] = {0};
    for (int c = 0; c < flat->corners; c++) {
        x[c] = set->table->mesh.vertices.items[set->z_row[node[c]]];
        if (!mfq_list_push(spots->corners, set->z_row[node[c]]))
            return no_memory();
    }
    const int32_t plain = meshed->complex.origin[meshed->skin.faces.items[flat->face].element];
    const int64_t beneath = set->split.element.items[plain];
    const mfq_data_spot spot = {mfq_is_solid(meshed) ? own : beneath, beneath, spots->corners.count,
                                centroid_of(flat->corners, x, flat->normal), flat->normal};
    return mfq_list_push(spots->list, spot) && mfq_list_push(spots->measures, flat->area)
               ? MFQ_OK
               : no_memory();
}

mfq_status mfq_add_subface_spots(const mfq_input_nodes *set, mfq_data_spots *spots)
{
    mfq_status status = MFQ_OK;
    for (int64_t p = 0; p < set->nodes->mesh->skin.surface.subfaces.count && !status; p++)
        status = mfq_add_subface_spot(set, p, -1, spots);
    return status;
}
