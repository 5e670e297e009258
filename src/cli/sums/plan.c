#include "cli/sums/plan.h"

#include "base/fail.h"
#include "base/random.h"
#include "cli/common/message.h"
#include "cli/report.h"
#include "io/nodes/from_mesh.h"

#include <string.h>

#define mix_list(print, list)                                                                      \
    mfq_mix_in(print, (list).items, (list).count *(int64_t)sizeof *(list).items)

uint64_t cli_print_of_step(const mfq_node_table *nodes, cli_needs needs)
{
    const mfq_tags tags = needs.tags;
    const mfq_mesh_file *file = &nodes->mesh;
    const int64_t rows = nodes->table.rows, bytes = rows * (int64_t)sizeof(double);
    uint64_t print =
        mix_list(mix_list(needs.has_spots + 2 * needs.has_domain, file->corners), file->ends);
    print = mix_list(mix_list(print, file->types), file->dims);
    for (int k = 0; k < nodes->dim; k++)
        print = mfq_mix_in(mfq_mix_in(print, nodes->position[k], bytes), nodes->normal[k], bytes);
    if (tags.data)
        print = mix_list(mix_list(print, tags.data->numbers), tags.data->text);
    for (int64_t i = 0; i < file->names.count; i++)
        print = mfq_mix_in(print, file->names.items[i].name,
                           (int64_t)strlen(file->names.items[i].name));
    if (tags.column)
        print = mfq_mix_in(print, tags.column->numbers, bytes);
    for (int64_t row = 0; tags.column && tags.column->cells && row < rows; row++)
        print =
            mfq_mix_in(print, tags.column->cells[row], (int64_t)strlen(tags.column->cells[row]));
    return print | 1;
}

typedef struct planner {
    cli_job *job;
    cli_needs needs;
    cli_plan *plan;
    mfq_grouping groups;
    bool has_domain; /* which the job's own rule may lack */
} planner;

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("listing the sums");
}

/* The pointer lasts until the next call, and is NULL without memory. */
static cli_line *add_line(cli_plan *plan, cli_over over, const mfq_group_member *member)
{
    char number[MFQ_NUMBER_SIZE];
    const char *label = member ? mfq_label_of(member, number) : "";
    const cli_line added = {.over = over, .label = mfq_copy(label, (int64_t)strlen(label) + 1, 1)};
    if (added.label && mfq_list_push(plan->lines, added))
        return plan->lines.items + plan->lines.count - 1;
    mfq_free(added.label);
    return NULL;
}

mfq_status cli_add_nodes(const cli_rule *rule, int companions, const mfq_group_member *members,
                         int64_t count, cli_line *line)
{
    const mfq_input_nodes *set = &rule->set;
    const bool is_domain = line->over == CLI_DOMAIN;
    const int64_t all = is_domain ? set->ny : set->nz;
    line->nodes = count = members ? count : all;
    line->row = mfq_alloc(count, sizeof *line->row);
    line->rules = mfq_alloc((1 + companions) * count, sizeof *line->rules);
    line->normal = is_domain ? NULL : mfq_alloc(count, sizeof *line->normal);
    bool fits = line->row && line->rules && (is_domain || line->normal);
    for (int64_t i = 0; i < count && fits; i++) {
        const mfq_group_member m = members ? members[i] : (mfq_group_member){.node = i};
        line->row[i] = (is_domain ? set->y_row : set->z_row)[m.node];
        for (int r = 0; r <= companions; r++)
            line->rules[r * count + i] = (is_domain ? rule->w : rule->v)[r * all + m.node];
        if (!is_domain)
            line->normal[i] = point_from(set->table->dim,
                                         mfq_nodes_normals(set->nodes) + set->table->dim * m.node);
        fits = !m.is_at_seam || mfq_list_push(line->seams, i);
    }
    return fits ? MFQ_OK : no_memory();
}

/* All of a rule's domain, or all of its boundary. */
static mfq_status add_whole(const planner *p, const cli_rule *rule, cli_over over,
                            const mfq_group_member *label)
{
    const int companions = p->job->companions;
    cli_line *line = add_line(p->plan, over, label);
    mfq_status status = line ? cli_add_nodes(rule, companions, NULL, 0, line) : no_memory();
    if (status || !p->needs.has_spots)
        return status;
    if (over != CLI_DOMAIN)
        return mfq_add_subface_spots(&rule->set, &line->spots);
    return p->job->centres ? mfq_add_centre_spots(&rule->set, 1 + companions, rule->w, &line->spots)
                           : mfq_add_element_spots(&rule->set, &line->spots);
}

static int64_t size_of_group(const mfq_group_members *members, int64_t first)
{
    int64_t end = first;
    while (end < members->count && mfq_same_group(members->items + first, members->items + end))
        end++;
    return end - first;
}

static mfq_status add_subfaces(const planner *p, const mfq_group_member *subfaces, int64_t count,
                               cli_line *line)
{
    mfq_status status = MFQ_OK;
    for (int64_t i = 0; i < count && p->needs.has_spots && !status; i++)
        status = mfq_add_subface_spot(&p->job->rule.set, subfaces[i].node, subfaces[i].element,
                                      &line->spots);
    return status;
}

/* Shares of the job's own rule. Where data on the elements are asked for, there is one group. */
static mfq_status add_groups(const planner *p, cli_over over, const mfq_group_members *members)
{
    mfq_status status = MFQ_OK;
    for (int64_t first = 0, size = 0; first < members->count && !status; first += size) {
        cli_line *line = add_line(p->plan, over, members->items + first);
        size = size_of_group(members, first);
        status = line ? cli_add_nodes(&p->job->rule, p->job->companions, members->items + first,
                                      size, line)
                      : no_memory();
        if (!status && over == CLI_BOUNDARY)
            status = add_subfaces(p, p->groups.subfaces.items, p->groups.subfaces.count, line);
    }
    return status;
}

/* The members are the elements of a region or an interface, or subfaces of the boundary. */
static mfq_status list_own_nodes(const cli_job *job, cli_over over, const mfq_group_member *members,
                                 int64_t count, mfq_input_nodes *set)
{
    const bool is_region = over == CLI_DOMAIN;
    int64_t *chosen = mfq_alloc(count, sizeof *chosen);
    if (!chosen)
        return no_memory();
    for (int64_t i = 0; i < count; i++)
        chosen[i] = members[i].node;
    const mfq_element_choice choice = {job->table.mesh.dim - !is_region, count, chosen,
                                       is_region && job->centres};
    const mfq_status status = over == CLI_BOUNDARY
                                  ? mfq_input_nodes_of_subfaces(&job->rule.set, count, chosen, set)
                                  : mfq_input_nodes_of_mesh(&job->table, choice,
                                                            !is_region  ? MFQ_Y_NONE
                                                            : job->open ? MFQ_Y_INTERIOR
                                                                        : MFQ_Y_ALL,
                                                            job->facets, set);
    mfq_free(chosen);
    return status;
}

/* A rule of its own keeps the order wherever the group ends. MFD and BSP cannot serve a part of the
 * boundary, which has a rim. */
static mfq_status add_own_rule(const planner *p, cli_over over, const mfq_group_member *members,
                               int64_t count)
{
    const cli_job *job = p->job;
    const bool is_region = over == CLI_DOMAIN;
    mfq_options options = job->options;
    options.method = over == CLI_BOUNDARY ? MFQ_METHOD_AUTO : options.method;
    options.volume = options.boundary_measure = 0;
    cli_rule own = {0};
    mfq_status status = list_own_nodes(job, over, members, count, &own.set);
    if (!status)
        status = cli_compute_rule(job, options, is_region && job->extras.point, &own);
    if (!status && over == CLI_BOUNDARY) {
        cli_line *line = add_line(p->plan, over, members);
        status = line ? cli_add_nodes(&own, job->companions, NULL, 0, line) : no_memory();
        status = status ? status : add_subfaces(p, members, count, line);
    } else if (!status) {
        status = add_whole(p, &own, over, members);
    }
    if (!status && is_region && p->groups.has_own_boundaries)
        status = add_whole(p, &own, CLI_BOUNDARY, members);
    char number[MFQ_NUMBER_SIZE];
    if (!status && is_region && job->rule.set.ny == 0 && own.report.warnings & ~p->plan->told) {
        cli_warn_of_group(&own, mfq_label_of(members, number));
        p->plan->told |= own.report.warnings;
    }
    cli_rule_free(&own);
    return status;
}

static cli_status add_own_rules(const planner *p, cli_over over, const mfq_group_members *elements)
{
    for (int64_t first = 0, size = 0; first < elements->count; first += size) {
        char number[MFQ_NUMBER_SIZE];
        size = size_of_group(elements, first);
        const bool is_whole = over == CLI_DOMAIN && size == elements->count;
        if (is_whole ? add_whole(p, &p->job->rule, over, elements->items)
                     : add_own_rule(p, over, elements->items + first, size))
            return cli_error(p->job->input, "in the group \"%.60s\", %s",
                             mfq_label_of(elements->items + first, number), mfq_last_error());
    }
    return CLI_OK;
}

/* Where regions divide the domain, its integral is their sum, which a kink does not spoil. */
static bool is_sum_of_regions(const planner *p)
{
    return p->groups.regions.count > 0 && mfq_count_copied_elements(&p->job->rule.set) == 0;
}

static cli_status add_domain(const planner *p)
{
    const cli_job *job = p->job;
    if (p->groups.domain.count > 0)
        return cli_check(job->input, add_groups(p, CLI_DOMAIN, &p->groups.domain));
    const bool is_sum = is_sum_of_regions(p);
    if (cli_check(job->input, !is_sum ? add_whole(p, &job->rule, CLI_DOMAIN, NULL)
                              : add_line(p->plan, CLI_DOMAIN, NULL) ? MFQ_OK
                                                                    : no_memory()))
        return CLI_FAILED;
    const cli_status status = add_own_rules(p, CLI_DOMAIN, &p->groups.regions);
    if (is_sum)
        p->plan->lines.items->parts = p->plan->lines.count - 1;
    return status;
}

/* Whether a line, a file or an option takes the whole domain's rule. */
static bool needs_whole_domain(const planner *p)
{
    const cli_job *job = p->job;
    const mfq_group_members *regions = &p->groups.regions;
    const bool has_line =
        p->has_domain && (!is_sum_of_regions(p) || size_of_group(regions, 0) == regions->count);
    return has_line || job->output || job->report_path || job->extras.point ||
           job->options.volume > 0 || job->options.method != MFQ_METHOD_AUTO;
}

cli_status cli_make_plan(cli_job *job, cli_needs needs, cli_plan *plan)
{
    planner p = {job, needs, plan, .groups = {.seam_row = {-1, -1}}};
    mfq_input_nodes *set = &job->rule.set;
    const bool is_by_elements = needs.tags.data;
    cli_status status =
        cli_check(job->input, mfq_group_nodes(set, needs.tags, needs.has_spots, &p.groups));
    memcpy(plan->seam_row, p.groups.seam_row, sizeof plan->seam_row);
    p.has_domain = set->ny > 0 && (needs.has_domain || p.groups.has_own_boundaries);
    if (!status && is_by_elements && !needs_whole_domain(&p))
        mfq_keep_only_boundary(set); /* whose rule is cheap, and gives the summary */
    if (!status)
        status = cli_job_solve(job);
    if (!status && needs.has_spots && mfq_count_copied_elements(set) > 0 && !is_by_elements)
        cli_warning("%" PRId64 " cells are copies of others, so their data are left out",
                    mfq_count_copied_elements(set));
    if (!status && p.has_domain)
        status = add_domain(&p);
    if (!status)
        status = cli_check(job->input, add_groups(&p, CLI_BOUNDARY, &p.groups.boundary));
    if (!status && is_by_elements)
        status = add_own_rules(&p, CLI_BOUNDARY, &p.groups.subfaces);
    if (!status)
        status = add_own_rules(&p, CLI_INTERFACE, &p.groups.interfaces);
    mfq_grouping_free(&p.groups);
    return status;
}

void cli_plan_free(cli_plan *plan)
{
    for (int64_t i = 0; i < plan->lines.count; i++) {
        const cli_line *line = plan->lines.items + i;
        MFQ_FREE_ALL(line->label, line->row, line->normal, line->rules, line->seams.items,
                     line->spots.list.items, line->spots.corners.items, line->spots.measures.items);
    }
    mfq_free(plan->lines.items);
    *plan = (cli_plan){0};
}
