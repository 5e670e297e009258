#include "mpi/budget.h"

#include "base/machine.h"

#include <math.h>
#include <sys/resource.h>
#include <sys/statvfs.h>

/* What every rank holds of the whole job, for each unknown: the gathered nodes, the cloud, its
 * trees and the vectors of the solve. */
static const double bytes_per_unknown = 200;
static const double mebibyte = 1 << 20;

/* In bytes, of one rank or of all on one machine. */
typedef struct budget {
    double need, need_out_of_core, limit;
    bool is_shared;
} budget;

/* The limit that this rank has to itself, or 0 if it just shares its machine's free memory. */
static double private_limit(const mfq_mpi_team *team, double available)
{
    if (team->memory_limit > 0)
        return team->memory_limit;
    struct rlimit limit;
    const bool binds = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
                       (double)limit.rlim_cur <= available;
    return binds ? (double)limit.rlim_cur : 0;
}

static mfq_status refuse(const mfq_mpi_team *team, int rank, budget worst)
{
    const bool disk_would_do = !team->mumps.folder && worst.need_out_of_core <= worst.limit;
    return mfq_fail(MFQ_MEMORY_LIMIT, "%srank %d needs about %.0f MiB, but %s %.0f MiB; %s",
                    worst.is_shared ? "the machine of " : "", rank, ceil(worst.need / mebibyte),
                    worst.is_shared ? "has only" : "its limit is", floor(worst.limit / mebibyte),
                    disk_would_do ? "spread the job wider, or set mpi_options.out_of_core"
                                  : "spread the job wider, or try a lower order");
}

mfq_status mfq_check_memory(mfq_mpi_team *team, const mfq_system *system, mfq_mumps_needs needs,
                            double *most_bytes)
{
    mfq_group *group = team->group;
    const double held = mfq_system_bytes(system) + bytes_per_unknown * (double)system->unknowns +
                        (double)team->matrix.count * (sizeof(double) + 2 * sizeof(MUMPS_INT));
    double machine[] = {held, needs.bytes, needs.bytes_out_of_core};
    int code = MPI_Allreduce(MPI_IN_PLACE, machine, 3, MPI_DOUBLE, MPI_SUM, group->machine);

    const double available = mfq_free_in_machine();
    const budget shared = {machine[0] + machine[1], machine[0] + machine[2], machine[0] + available,
                           true};
    const budget own = {held + needs.bytes, held + needs.bytes_out_of_core,
                        private_limit(team, available), false};
    budget worst = own.limit > 0 ? own : shared;
    struct {
        double load;
        int rank;
    } fullest = {worst.need / worst.limit, group->rank};
    if (!code)
        code = MPI_Allreduce(MPI_IN_PLACE, &fullest, 1, MPI_DOUBLE_INT, MPI_MAXLOC, group->comm);
    if (!code)
        code = MPI_Bcast(&worst, sizeof worst, MPI_BYTE, fullest.rank, group->comm);
    if (!code)
        code = MPI_Allreduce(&own.need, most_bytes, 1, MPI_DOUBLE, MPI_MAX, group->comm);
    if (code)
        return mfq_group_check(group, code);
    return fullest.load > 1 ? refuse(team, fullest.rank, worst) : MFQ_OK;
}

mfq_status mfq_check_disk(const mfq_mpi_team *team, mfq_mumps_needs needs)
{
    const char *folder = team->mumps.folder;
    struct statvfs disk;
    if (!folder || statvfs(folder, &disk) || disk.f_blocks == 0) /* some tell no size */
        return MFQ_OK;
    const double room = (double)disk.f_bavail * (double)disk.f_frsize;
    if (needs.file_bytes <= room)
        return MFQ_OK;
    return mfq_on_this_rank(
        team->group,
        mfq_fail(MFQ_FILE_ERROR,
                 "the factor needs about %.0f MiB in \"%s\", which has %.0f MiB free; give "
                 "another folder as mpi_options.out_of_core",
                 ceil(needs.file_bytes / mebibyte), folder, floor(room / mebibyte)));
}
