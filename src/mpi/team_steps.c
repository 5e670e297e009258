#include "mpi/team.h"

#include "mpi/budget.h"
#include "mpi/ordering.h"
#include "mpi/share.h"

static mfq_status share(mfq_team *base, mfq_system *system)
{
    mfq_mpi_team *team = (mfq_mpi_team *)base;
    const mfq_status status =
        mfq_meet(team->group, MFQ_OK, MFQ_TO_SHARE, mfq_system_digest(system));
    if (status)
        return status;
    mfq_mpi_team_end(team); /* of the system before this one */
    return mfq_keep_share(system, team->group->rank, team->group->size);
}

static mfq_status sum(mfq_team *base, int64_t count, double *values)
{
    mfq_group *group = ((mfq_mpi_team *)base)->group;
    const mfq_status status = mfq_meet(group, MFQ_OK, MFQ_TO_SUM, (uint64_t)count);
    return status ? status : mfq_combine(group, count, MPI_DOUBLE, MPI_SUM, values);
}

static mfq_status assemble(mfq_mpi_team *team, const mfq_system *system)
{
    mfq_triplets_free(&team->matrix);
    return mfq_triplets_assemble(system, team->group->rank, team->group->size, &team->matrix);
}

/* MUMPS analyses the Gram matrix itself, so that is assembled here already. */
static mfq_status order_and_analyse(mfq_mpi_team *team, mfq_system *system, mfq_job *job)
{
    mfq_status status = mfq_job_advance(job, MFQ_PHASE_ORDERING, 0);
    if (!status)
        status = mfq_order_sites(team->group, system);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_ASSEMBLY, 0);
    if (!status)
        status = assemble(team, system);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_ORDERING, 1);
    return status ? status
                  : mfq_mumps_analyse(&team->mumps, mfq_system_equations(system), system->width,
                                      &team->matrix);
}

static mfq_status analyse(mfq_team *base, mfq_system *system, mfq_job *job, mfq_forecast *forecast)
{
    mfq_mpi_team *team = (mfq_mpi_team *)base;
    if (mfq_system_equations(system) > INT32_MAX)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "there are %" PRId64 " equations, and MUMPS numbers them in 32 bits; use "
                        "BSP or fewer nodes",
                        mfq_system_equations(system));
    mfq_status status = order_and_analyse(team, system, job);
    if (status)
        return status;
    const mfq_mumps_needs needs = mfq_mumps_foresee(&team->mumps);
    *forecast = (mfq_forecast){.entries = needs.entries, .flops = needs.flops};
    status = mfq_check_memory(team, system, needs, &forecast->bytes);
    return status ? status : mfq_check_disk(team, needs);
}

/* A failure stays with the group, and comes back from the next product. */
static void solve(mfq_factor *factor, double *x)
{
    mfq_mpi_team *team = (mfq_mpi_team *)((char *)factor - offsetof(mfq_mpi_team, factor));
    (void)mfq_mumps_solve(&team->mumps, x);
}

/* A rank that has failed comes here alone, so the factor is freed only after the next meeting. */
static void leave_factor(mfq_factor *factor)
{
    (void)factor;
}

static mfq_status factorise(const mfq_system *system, const mfq_analysis *analysis,
                            const double *ridge, mfq_job *job, mfq_factor **out)
{
    (void)analysis;
    mfq_mpi_team *team = (mfq_mpi_team *)system->team;
    const bool is_assembled = team->matrix.value && !system->gain;
    mfq_status status = is_assembled ? MFQ_OK : assemble(team, system);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_FACTOR, 0);
    if (!status) {
        mfq_triplets_add_ridge(&team->matrix, ridge);
        status = mfq_mumps_factorise(&team->mumps, &team->matrix);
    }
    mfq_triplets_free(&team->matrix);
    if (!status)
        *out = &team->factor;
    return status;
}

void mfq_mpi_team_start(mfq_group *group, double memory_limit, const char *folder,
                        mfq_mpi_team *team)
{
    *team = (mfq_mpi_team){.base = {group->rank, group->size, share, sum, analyse, &team->solver},
                           .group = group,
                           .memory_limit = memory_limit,
                           .solver = {.name = MFQ_SOLVER_CHOLESKY,
                                      .rounding = MFQ_CHOLESKY_ROUNDING,
                                      .factorise = factorise},
                           .factor = {.solve = solve, .destroy = leave_factor},
                           .mumps = {.group = group, .folder = folder}};
}

void mfq_mpi_team_end(mfq_mpi_team *team)
{
    mfq_mumps_end(&team->mumps);
    mfq_triplets_free(&team->matrix);
}
