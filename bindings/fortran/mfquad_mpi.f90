! libmfquad_mpi for Fortran 2018, under the names of C. An optional argument that is left out is
! NULL. `comm` is the integer of "use mpi", or comm%mpi_val with "use mpi_f08".
module mfquad_mpi
    use, intrinsic :: iso_c_binding
    use mfquad
    implicit none

    type, bind(c) :: mfq_mpi_options
        integer(c_size_t) :: size = 2*c_sizeof(c_null_ptr)
        type(c_ptr) :: out_of_core = c_null_ptr
    end type

    interface
        function mfq_mpi_weights(comm, dim, ny, y, nz, z, normals, options, mpi_options, count, &
                                 w, v, companion_w, companion_v, report) &
            bind(c, name="mfq_mpi_weights_f")
            import
            integer(c_int), value :: comm, dim, count
            integer(c_int64_t), value :: ny, nz
            real(c_double), intent(in), optional :: y(*), z(*), normals(*)
            type(mfq_options), intent(in), optional :: options
            type(mfq_mpi_options), intent(in), optional :: mpi_options
            real(c_double), intent(inout), optional :: w(*), v(*), companion_w(*), companion_v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_mpi_weights
        end function

        function mfq_mpi_mesh_weights(comm, mesh, numbers, options, count, w, v, companion_w, &
                                      companion_v, report) bind(c, name="mfq_mpi_mesh_weights_f")
            import
            integer(c_int), value :: comm, count
            type(mfq_mesh), intent(in) :: mesh
            integer(c_int64_t), intent(in) :: numbers(*)
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*), v(*), companion_w(*), companion_v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_mpi_mesh_weights
        end function

        function mfq_mpi_integrate(comm, n, values, weights, count, companions, integral, error) &
            bind(c, name="mfq_mpi_integrate_f")
            import
            integer(c_int), value :: comm, count
            integer(c_int64_t), value :: n
            real(c_double), intent(in), optional :: values(*), weights(*), companions(*)
            real(c_double), intent(inout), optional :: integral, error
            integer(c_int) :: mfq_mpi_integrate
        end function

        function mfq_mpi_last_error() bind(c)
            import
            type(c_ptr) :: mfq_mpi_last_error
        end function
    end interface
end module
