! Each rank has one unit square, with its own communicator's rank, in a row of them.
program strips
    use mpi_f08
    use mfquad_mpi
    implicit none
    type(MPI_Comm) :: comm
    type(mfq_mesh) :: mesh
    real(c_double), target :: x(2, 4)
    integer(c_int64_t), target :: sizes(1) = 4, cells(4) = [0, 1, 3, 2]
    real(c_double) :: w(4), v(4), integral, perimeter
    integer :: rank, ranks

    call MPI_Init()
    call MPI_Comm_rank(MPI_COMM_WORLD, rank)
    call MPI_Comm_split(MPI_COMM_WORLD, merge(1, 0, rank == 0), rank, comm)
    call MPI_Comm_rank(comm, rank)
    call MPI_Comm_size(comm, ranks)
    x = reshape([rank, 0, rank, 1, rank + 1, 0, rank + 1, 1], [2, 4])
    mesh = mfq_mesh_init()
    mesh%dim = 2
    mesh%vertex_count = 4
    mesh%cell_count = 1
    mesh%facets = 1
    mesh%vertices = c_loc(x)
    mesh%cell_sizes = c_loc(sizes)
    mesh%cells = c_loc(cells)
    if (mfq_mpi_mesh_weights(comm%mpi_val, mesh, 2*rank + [0_c_int64_t, 1_c_int64_t, 2_c_int64_t, &
                             3_c_int64_t], count=0, w=w, v=v) /= MFQ_OK) error stop 1
    if (mfq_mpi_integrate(comm%mpi_val, 4_c_int64_t, x(1, :), w, 0, integral=integral) /= MFQ_OK) &
        error stop 2
    call MPI_Allreduce(sum(v), perimeter, 1, MPI_DOUBLE_PRECISION, MPI_SUM, comm)
    if (abs(integral - ranks**2/2d0) + abs(perimeter - 2*ranks - 2) > 1d-13) error stop 3
    if (mfq_mpi_weights(comm%mpi_val, 7, 4_c_int64_t, x, 0_c_int64_t, count=0, w=w) == MFQ_OK) &
        error stop 4
    if (index(mfq_text(mfq_mpi_last_error()), "on rank 0") == 0) error stop 5
    call MPI_Finalize()
end program
