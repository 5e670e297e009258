#include "cli/job.h"

#include "base/fail.h"
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/report.h"
#include "cli/rim.h"
#include "io/nodes/from_mesh.h"

#include <string.h>

static cli_status check_report_path(const cli_job *job, const cli_command *command)
{
    if (cli_same_file(job->report_path, job->input))
        return cli_usage_error(command, "--report would replace the input; give it another file");
    if (cli_same_file(job->report_path, job->output) ||
        (cli_is_standard_stream(job->report_path) && cli_is_standard_stream(job->output)))
        return cli_usage_error(command, "the result and --report would go to the same file");
    return CLI_OK;
}

cli_status cli_job_parse(cli_job *job, const cli_command *command, const cli_option *own_options,
                         char **arguments)
{
    mfq_options *rule = &job->options;
    *rule = (mfq_options)MFQ_OPTIONS_INIT;
    int method = 0, solver = 0;
    const cli_option options[] = {
        cli_columns_option(&job->columns),
        {"--order", "Q", "errors fall like h^(Q-1) or faster; default 5", .integer = &rule->order,
         .least = 2, .most = 10},
        {"--method", "auto|mfd|bsp|cells", "meshless finite differences, B-splines or local rules",
         .choice = &method},
        {"--boundary-measure", "A", "the boundary's length or area, if known",
         .positive = &rule->boundary_measure},
        {"--volume", "V", "the domain's area or volume, if known", .positive = &rule->volume},
        {"--open", NULL, "give the boundary rows no weight w", .flag = &job->open},
        {"--surface", NULL, "only the boundary and its v, from its nodes alone",
         .flag = &job->surface},
        {"--rim", NULL, "the surface has a rim: the rows with tangents tx,ty[,tz]",
         .flag = &job->rim},
        {"--find-rim", NULL, "the surface is open: find its rim from the points",
         .flag = &job->finds_rim},
        {"--rim-length", "L", "the rim's length, if known", .positive = &job->rim_length},
        {"--facets", NULL, "take a mesh's facets as they are, not the smooth shape",
         .flag = &job->facets},
        {"--positive", NULL, "allow no negative weight", .flag = &rule->positive},
        {"--solver", "auto|qr|cholesky", "QR is more accurate, Cholesky faster and smaller",
         .choice = &solver},
        cli_threads_option(&rule->threads),
        {"--memory-limit", "SIZE", "refuse a job that needs more, as 800M or 16G",
         .bytes = &rule->memory_limit},
        {"--report", "FILE.json", "write what was chosen and found", .text = &job->report_path},
        {"--verbose", NULL, "print each attempt, choice and check", .flag = &job->verbose},
        {.more = cli_extra_options(&job->extras, own_options)},
    };
    const cli_status status = cli_parse(command, options, arguments, &job->input);
    job->asks_surface = job->surface;
    rule->method = (mfq_method)method;
    rule->solver = (mfq_solver)solver;
    job->rim |= job->rim_length > 0;
    if (!status && job->rim && job->finds_rim)
        return cli_usage_error(command, "--find-rim is for a table that gives no rim");
    return status || !job->report_path ? status : check_report_path(job, command);
}

static cli_status library_error(const cli_job *job, mfq_status status)
{
    char line[MFQ_NAMED_LINE_SIZE];
    mfq_name_rows(&job->rule.set, mfq_last_error(), line);
    const bool flat =
        status == MFQ_FLAT_NODES && job->table.dim == 3 && !job->rim && !strstr(line, "--side");
    return cli_error(job->input, "%s%s", line,
                     flat ? " (for a domain in the plane, pass over z and nz, as in --columns "
                            "x,y,_,nx,ny,_)"
                          : "");
}

static int64_t count_boundary_rows(const mfq_node_table *table)
{
    int64_t count = 0;
    for (int64_t row = 0; row < table->table.rows; row++)
        count += mfq_node_table_on_boundary(table, row);
    return count;
}

static cli_status load_table(cli_job *job)
{
    cli_shape *source = &job->source;
    if (!source->spacing && !cli_names_shape(job->input)) {
        if (source->box || source->kind || source->seed || source->max_nodes)
            return cli_usage_error(NULL, "--kind, --seed, --box and --max-nodes need --spacing");
        return cli_read_nodes(job->input, job->columns, &job->table);
    }
    if (job->columns)
        return cli_usage_error(NULL, "--columns is for a table of nodes, and the input is a shape");
    source->memory_limit = job->options.memory_limit;
    const cli_status status = cli_shape_load(source, job->input);
    if (status)
        return status;
    return source->spacing ? cli_shape_nodes(source, job->input, job->surface, NULL, &job->table)
                           : cli_ask_for_spacing(&cli_weights_command, source);
}

static mfq_y_rows rows_in_y(const cli_job *job)
{
    return job->surface ? MFQ_Y_NONE : job->open ? MFQ_Y_INTERIOR : MFQ_Y_ALL;
}

static cli_status take_mesh(cli_job *job)
{
    if (job->rim || job->finds_rim)
        return cli_usage_error(NULL, "a rim is for a table of nodes, and the input is a mesh");
    job->surface |= job->table.mesh.dim < job->table.dim;
    if (job->centres && job->surface)
        return cli_usage_error(NULL, "--centres is for the cells of a domain, not of a surface");
    const mfq_element_choice all = {.dim = job->table.mesh.dim, .has_centres = job->centres};
    const mfq_status status =
        mfq_input_nodes_of_mesh(&job->table, all, rows_in_y(job), job->facets, &job->rule.set);
    if (!status)
        mfq_mean_normals(&job->rule.set, NULL);
    if (!status && job->rule.set.split.inverted.count > 0)
        cli_warning("some cells are far from convex, as cell %" PRId64
                    " is, so the weights count a little of them twice; the sums of the cells' own "
                    "data do not",
                    job->rule.set.split.element.items[*job->rule.set.split.inverted.items]);
    if (!status && !job->surface && job->rule.set.ny == 0)
        return cli_error(job->input,
                         "the mesh has no interior vertex, and so no open rule; leave out --open");
    return status ? library_error(job, status) : CLI_OK;
}

cli_status cli_job_load(cli_job *job)
{
    cli_status status = job->report_path ? cli_probe_output(job->report_path) : CLI_OK;
    if (!status)
        status = load_table(job);
    return status ? status : cli_job_take(job);
}

cli_status cli_job_take(cli_job *job)
{
    cli_rule_free(&job->rule);
    job->surface = job->asks_surface;
    const cli_status status = cli_read_extras(&job->extras, job->table.dim, &job->options);
    if (status)
        return status;
    if (mfq_node_table_has_elements(&job->table))
        return take_mesh(job);
    if (job->facets && !job->source.shape)
        return cli_usage_error(NULL, "--facets is for a mesh with cells, and the input is a table");

    const int64_t boundary_rows = count_boundary_rows(&job->table);
    if (boundary_rows == 0 && !cli_has_sides(&job->extras))
        return cli_error(job->input,
                         "no row has a normal, so the boundary is unknown; give the boundary "
                         "nodes' outward normals in columns %s, or estimate them with \"mfquad "
                         "normals\"; a box without walls needs --period or --side",
                         job->table.dim == 2 ? "nx,ny" : "nx,ny,nz");
    job->surface |= job->rim || job->finds_rim;
    if (!job->surface && boundary_rows == job->table.table.rows && !cli_has_sides(&job->extras)) {
        cli_warning("every row has a normal, so there is no rule for a domain and w is 0; give "
                    "interior nodes a zero normal, or use --surface if only v is wanted");
        job->surface = 1;
    }
    mfq_status created = mfq_input_nodes_create(&job->table, rows_in_y(job), &job->rule.set);
    if (!created && job->rim)
        created = cli_find_rim(&job->table, &job->rule.set);
    return created ? library_error(job, created) : CLI_OK;
}

static mfq_status compute(const cli_job *job, const mfq_options *options, cli_rule *rule)
{
    rule->w = mfq_calloc((1 + job->companions) * rule->set.ny, sizeof *rule->w);
    rule->v = mfq_calloc((1 + job->companions) * rule->set.nz, sizeof *rule->v);
    if (!rule->w || !rule->v)
        return mfq_out_of_memory("making room for the weights");
    rule->report = (mfq_report)MFQ_REPORT_INIT;
    if (job->rim)
        return cli_weights_with_rim(rule, job->rim_length, job->companions, options);
    if (job->companions > 0 && job->finds_rim)
        return mfq_weights_scan_companions(rule->set.nodes, options, job->companions, rule->v,
                                           rule->v + rule->set.nz, &rule->report);
    if (job->companions > 0 && job->source.shape)
        return mfq_weights_shape_companions(
            job->source.shape, rule->set.nodes, options, job->companions, rule->w, rule->v,
            rule->w + rule->set.ny, rule->v + rule->set.nz, &rule->report);
    if (job->companions > 0)
        return mfq_weights_companions(rule->set.nodes, options, job->companions, rule->w, rule->v,
                                      rule->w + rule->set.ny, rule->v + rule->set.nz,
                                      &rule->report);
    if (job->source.shape)
        return mfq_weights_shape(job->source.shape, rule->set.nodes, options, rule->w, rule->v,
                                 &rule->report);
    if (job->finds_rim)
        return mfq_weights_scan(rule->set.nodes, options, rule->v, &rule->report);
    if (job->surface)
        return mfq_weights_surface(rule->set.nodes, options, rule->v, &rule->report);
    return mfq_weights(rule->set.nodes, options, rule->w, rule->v, &rule->report);
}

static mfq_status make_singular(const cli_job *job, const mfq_options *options, cli_rule *rule)
{
    mfq_status status = MFQ_OK;
    mfq_report unheard = rule->report; /* a companion's noise is no cause for a warning */
    for (int r = 0; r <= job->companions && !status; r++)
        status = mfq_weights_singular(rule->set.nodes, &job->extras.singularity, options,
                                      rule->w + r * rule->set.ny, rule->v + r * rule->set.nz,
                                      rule->w + r * rule->set.ny, r ? &unheard : &rule->report);
    return status;
}

mfq_status cli_compute_rule(const cli_job *job, mfq_options options, bool is_singular,
                            cli_rule *rule)
{
    cli_progress progress;
    options = cli_progress_options(&progress, options, job->verbose);
    mfq_status status = compute(job, &options, rule);
    if (!status && is_singular)
        status = make_singular(job, &options, rule);
    cli_progress_end(&progress);
    return status;
}

cli_status cli_job_solve(cli_job *job)
{
    const mfq_status status = cli_compute_rule(job, job->options, job->extras.point, &job->rule);
    if (status)
        return library_error(job, status);
    if (mfq_node_table_has_elements(&job->table))
        mfq_mean_normals(&job->rule.set, job->rule.v);
    cli_print_summary(job);
    if (!(job->rule.report.warnings & MFQ_WARNING_MENDED))
        cli_warn_of_shape(&job->source);
    return CLI_OK;
}

static mfq_status add_weights(cli_job *job, const char *name, int64_t count, const int64_t *rows,
                              const double *weights, const double **by_row)
{
    double *column = NULL;
    const mfq_status status = mfq_table_add_numbers(&job->table.table, name, &column);
    for (int64_t i = 0; i < count && !status; i++)
        column[rows[i]] += weights[i];
    *by_row = column;
    return status;
}

mfq_status cli_add_weights(cli_job *job, mfq_picture *picture)
{
    const mfq_input_nodes *set = &job->rule.set;
    const double *u = NULL;
    mfq_status status = add_weights(job, "w", set->ny, set->y_row, job->rule.w, &picture->w);
    if (!status)
        status = add_weights(job, "v", set->nz, set->z_row, job->rule.v, &picture->v);
    if (!status && job->rim)
        status = add_weights(job, "u", set->rim_count, set->rim_row, job->rule.u, &u);
    return status;
}

bool cli_would_lose_input(const cli_job *job)
{
    return cli_same_file(job->output, job->input) &&
           (job->source.spacing ||
            (mfq_has_mesh_ending(job->input) && !mfq_has_ending(job->input, ".vtu")));
}

void cli_job_free(cli_job *job)
{
    cli_rule_free(&job->rule);
    cli_shape_free(&job->source);
    mfq_node_table_free(&job->table);
}
