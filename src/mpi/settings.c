#include "mpi/settings.h"

#include "api/call.h"
#include "base/sized.h"
#include "base/threads.h"
#include "base/vector.h"
#include "mpi/mumps.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static mfq_status read_options(const mfq_options *given, const mfq_report *report,
                               mfq_options *options)
{
    const mfq_status status = mfq_read_options(given, report, options);
    if (status)
        return status;
    if (options->variants)
        return mfq_refuse_variants();
    if (options->solver != MFQ_SOLVER_AUTO && options->solver != MFQ_SOLVER_CHOLESKY)
        return mfq_fail(MFQ_UNSUPPORTED, "only Cholesky's method is distributed; leave "
                                         "options.solver at 0, or call mfq_weights() on one rank");
    return MFQ_OK;
}

static mfq_status read_folder(const mfq_mpi_options *given, const char **folder)
{
    mfq_mpi_options own = MFQ_MPI_OPTIONS_INIT;
    const mfq_status status = mfq_copy_in("mpi_options", MFQ_MPI_OPTIONS, given, &own);
    *folder = own.out_of_core;
    if (status || !*folder)
        return status;
    if (strlen(*folder) > MFQ_LONGEST_FOLDER)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the out-of-core folder's name has %zu bytes; MUMPS takes at most %d",
                        strlen(*folder), MFQ_LONGEST_FOLDER);
    struct stat facts;
    if (stat(*folder, &facts) || !S_ISDIR(facts.st_mode) || access(*folder, W_OK | X_OK))
        return mfq_fail(MFQ_FILE_ERROR,
                        "\"%s\" is not a folder that this rank can write in; create it, or give "
                        "another as mpi_options.out_of_core",
                        *folder);
    return MFQ_OK;
}

/* Left to OpenMP, each of a machine's ranks would take all of its cores. */
static int default_threads(const mfq_group *group)
{
    int support = MPI_THREAD_SINGLE;
    MPI_Query_thread(&support);
    if (support == MPI_THREAD_SINGLE)
        return 1;
    const int64_t fair_share = mfq_max(1, sysconf(_SC_NPROCESSORS_ONLN) / group->neighbours);
    return (int)mfq_min(mfq_default_threads(), fair_share);
}

static double sum_sides(int dim, const mfq_options *options)
{
    double sum = 0;
    for (int64_t i = 0; i < options->side_count * (dim + 1) && options->sides; i++)
        sum += options->sides[i] * sqrt((double)i + 2);
    return sum;
}

static mfq_status compare(mfq_group *group, mfq_question question, const mfq_settings *settings)
{
    const mfq_options *options = &settings->options;
    const struct {
        const char *name;
        double value;
    } own[] = {{"dim", question.dim},
               {"mesh.cell_dim", question.cell_dim},
               {"mesh.facets", question.facets},
               {"the count of companions", question.companions},
               {"options.order", options->order},
               {"options.method", options->method},
               {"options.solver", options->solver},
               {"options.boundary_measure", options->boundary_measure},
               {"options.volume", options->volume},
               {"options.positive", options->positive != 0},
               {"options.side_count", (double)options->side_count},
               {"a weighted sum of options.sides", sum_sides(question.dim, options)},
               {"options.period[0]", options->period[0]},
               {"options.period[1]", options->period[1]},
               {"options.period[2]", options->period[2]},
               {"the use of mpi_options.out_of_core", settings->folder != NULL}};
    enum { COUNT = sizeof own / sizeof *own };
    double first[COUNT];
    for (int i = 0; i < COUNT; i++)
        first[i] = own[i].value;
    mfq_status status = mfq_broadcast(group, COUNT, MPI_DOUBLE, first);
    for (int i = 0; i < COUNT && !status; i++)
        if (own[i].value != first[i])
            status = mfq_fail(MFQ_INVALID_ARGUMENT,
                              "%s is %.17g on rank %d but %.17g on rank 0; all ranks must give the "
                              "same",
                              own[i].name, own[i].value, group->rank, first[i]);
    return status;
}

mfq_status mfq_agree_on_settings(mfq_group *group, mfq_question question,
                                 const mfq_options *options, const mfq_mpi_options *mpi_options,
                                 const mfq_report *report, mfq_settings *settings)
{
    *settings = (mfq_settings){0};
    mfq_options *chosen = &settings->options;
    mfq_status status = read_options(options, report, chosen);
    if (!status && question.companions != 0)
        status = mfq_check_companions(question.companions);
    if (!status)
        status = read_folder(mpi_options, &settings->folder);
    status = mfq_meet(group, mfq_on_this_rank(group, status), MFQ_TO_START, 0);
    if (!status)
        status = mfq_meet(group, compare(group, question, settings), MFQ_TO_START, 0);
    if (status)
        return status;

    /* Sums round alike only on equally many threads. */
    if (!chosen->threads)
        chosen->threads = default_threads(group);
    return mfq_combine(group, 1, MPI_INT, MPI_MIN, &chosen->threads);
}
