! The Fortran module against closed forms, in the calls that pass procedures and pointers.
module integrands
    use mfquad
    implicit none
contains
    ! The second coordinate, to the power that the context points to.
    function monomial(context, count, x, values) bind(c) result(cancel)
        type(c_ptr), value :: context
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: x(2, count)
        real(c_double), intent(inout) :: values(count)
        integer(c_int) :: cancel
        integer, pointer :: power
        call c_f_pointer(context, power)
        values = x(2, :)**power
        cancel = 0
    end function
end module

program checks
    use mfquad
    use integrands
    implicit none
    integer, parameter :: dp = c_double
    real(dp), parameter :: pi = acos(-1.0_dp)
    type(c_ptr) :: ellipse = c_null_ptr  ! with the half axes 1 and 3/4

    call check(mfq_shape_builtin('ellipse' // c_null_char, ellipse))
    call integrate_to_a_tolerance()
    call cut_a_quarter()
    call weigh_half_a_disk()
    call mfq_shape_destroy(ellipse)

contains

    subroutine integrate_to_a_tolerance()
        integer, target :: power
        type(mfq_estimate) :: found
        power = 2
        found = mfq_estimate_init()
        call check(mfq_integrate_shape(ellipse, c_funloc(monomial), c_loc(power), result=found))
        call expect('integral', found%integral, pi / 4 * 0.75_dp**3, 1e-6_dp)
    end subroutine

    subroutine cut_a_quarter()
        type(mfq_grid) :: grid
        type(c_ptr) :: handle
        type(mfq_cut_rules), pointer :: rules
        integer(c_int64_t), pointer :: y_start(:), whole(:)
        real(dp), pointer :: y(:, :), w(:)
        grid = mfq_grid_init()
        grid%upper(:2) = 1
        grid%boxes(:2) = 2
        handle = c_null_ptr
        call check(mfq_cut_boxes(ellipse, grid, out=handle))
        call c_f_pointer(handle, rules)
        call c_f_pointer(rules%whole, whole, [rules%whole_count])
        call c_f_pointer(rules%y_start, y_start, [rules%count + 1])
        call c_f_pointer(rules%w, w, [y_start(rules%count + 1)])
        call c_f_pointer(rules%y, y, [rules%dim, size(w)])
        if (size(whole) /= 1 .or. any(whole /= 0)) error stop 'only the first box is whole'
        call expect('moment', dot_product(w, y(1, :)) + 1 / 16.0_dp, 0.25_dp, 1e-4_dp)
        call mfq_cut_rules_destroy(handle)
        call mfq_cut_rules_destroy(c_null_ptr)
    end subroutine

    ! The side y = 0 has no nodes. The interior ones are a sunflower's.
    subroutine weigh_half_a_disk()
        integer(c_int64_t), parameter :: nz = 60, ny = 600
        real(dp), target :: sides(3, 1)
        real(dp) :: y(2, ny), z(2, nz), w(ny), v(nz), singular_w(ny), errors(ny), angle
        type(c_ptr) :: nodes
        type(mfq_options) :: options
        type(mfq_report) :: report
        type(mfq_singularity) :: singularity
        integer :: i
        do i = 1, nz
            angle = pi * (i - 0.5_dp) / nz
            z(:, i) = [cos(angle), sin(angle)]
        end do
        do i = 1, ny
            angle = pi * modulo(i * (sqrt(5.0_dp) - 1) / 2, 1.0_dp)
            y(:, i) = sqrt((i - 0.5_dp) / ny) * [cos(angle), sin(angle)]
        end do
        sides(:, 1) = [0, 1, 0]
        options = mfq_options_init()
        options%side_count = size(sides, 2)
        options%sides = c_loc(sides)
        report = mfq_report_init()
        nodes = c_null_ptr
        call check(mfq_nodes_create(2, ny, y, nz, z, z, nodes))
        call check(mfq_weights(nodes, options, w, v, report))
        call expect('half disk', dot_product(w, y(2, :)), 2 / 3.0_dp, 1e-4_dp)

        singularity = mfq_singularity_init()
        singularity%power = -1
        call check(mfq_weights_singular(nodes, singularity, options, w, v, singular_w, report))
        call expect('singular', sum(singular_w), pi, 1e-3_dp)
        call check(mfq_locate_error(2, ny, y, abs(y(1, :)), w, report%order, 3.0_dp, errors))
        call expect('worst node', y(1, maxloc(errors, 1)), 0.0_dp, 0.15_dp)
        call mfq_nodes_destroy(nodes)
    end subroutine

    subroutine check(status)
        integer(c_int), intent(in) :: status
        if (status /= MFQ_OK) error stop mfq_text(mfq_last_error())
    end subroutine

    subroutine expect(name, found, exact, tolerance)
        character(*), intent(in) :: name
        real(dp), intent(in) :: found, exact, tolerance
        if (abs(found - exact) <= tolerance) return
        print *, found, 'is not', exact
        error stop name
    end subroutine

end program
