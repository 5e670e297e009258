#include "cli/rim.h"

#include "base/fail.h"

static mfq_status read_tangents(mfq_node_table *nodes, double *tangent[3])
{
    for (int k = 0; k < nodes->dim; k++) {
        const char name[] = {'t', (char)('x' + k), '\0'};
        const int column = mfq_table_find(&nodes->table, name);
        if (column < 0)
            return mfq_fail(MFQ_FILE_ERROR,
                            "--rim needs the rim's tangents, but there is no column %s", name);
        const mfq_status status = mfq_table_require_numbers(&nodes->table, column, true);
        if (status)
            return status;
        tangent[k] = nodes->table.columns[column].numbers;
    }
    return mfq_fill_empty_vectors(&nodes->table, nodes->dim, tangent, "t");
}

mfq_status cli_find_rim(mfq_node_table *nodes, mfq_input_nodes *set)
{
    const mfq_status status = read_tangents(nodes, set->tangent);
    if (status)
        return status;
    set->rim_row = mfq_alloc(nodes->table.rows, sizeof *set->rim_row);
    if (!set->rim_row)
        return mfq_out_of_memory("listing the rim's nodes");
    for (int64_t row = 0; row < nodes->table.rows; row++)
        if (mfq_has_vector(nodes->dim, set->tangent, row))
            set->rim_row[set->rim_count++] = row;
    return set->rim_count > 0
               ? MFQ_OK
               : mfq_fail(MFQ_FILE_ERROR, "--rim is given, but no row has a tangent");
}

mfq_status cli_weights_with_rim(cli_rule *rule, double length, int companions,
                                const mfq_options *options)
{
    const mfq_input_nodes *set = &rule->set;
    double *points =
        mfq_gather_rows(set->table->dim, set->table->position, set->rim_count, set->rim_row);
    double *tangents = mfq_gather_rows(set->table->dim, set->tangent, set->rim_count, set->rim_row);
    rule->u = mfq_alloc(set->rim_count, sizeof *rule->u);

    mfq_rim rim = MFQ_RIM_INIT;
    rim.count = set->rim_count;
    rim.points = points;
    rim.tangents = tangents;
    rim.length = length;
    const mfq_status status =
        !points || !tangents || !rule->u ? mfq_out_of_memory("listing the rim's nodes")
        : companions > 0
            ? mfq_weights_open_surface_companions(set->nodes, &rim, options, companions, rule->v,
                                                  rule->u, rule->v + set->nz, NULL, &rule->report)
            : mfq_weights_open_surface(set->nodes, &rim, options, rule->v, rule->u, &rule->report);
    mfq_free(points);
    mfq_free(tangents);
    return status;
}
