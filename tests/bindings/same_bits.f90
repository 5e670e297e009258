! Repeats the calls of reference.c.
program same_bits
    use, intrinsic :: iso_c_binding
    use mfquad
    implicit none
    real(c_double), allocatable :: y(:), z(:), normals(:), f(:), w(:), v(:), cw(:), cv(:)
    real(c_double) :: integral, error
    integer(c_int64_t) :: ny, nz
    type(c_ptr) :: nodes
    type(mfq_options) :: options

    y = load('y.in')
    z = load('z.in')
    normals = load('normals.in')
    f = load('f.in')
    ny = size(y) / 3
    nz = size(z) / 3
    allocate (w(ny), v(nz), cw(MFQ_COMPANIONS * ny), cv(MFQ_COMPANIONS * nz))
    options = mfq_options_init()
    options%order = 4
    options%threads = 1

    if (mfq_nodes_create(3, ny, y, nz, z, normals, nodes) /= MFQ_OK) error stop
    if (mfq_weights_companions(nodes, options, MFQ_COMPANIONS, w, v, cw, cv) /= MFQ_OK) error stop
    if (mfq_integrate(ny, f, w, MFQ_COMPANIONS, cw, integral, error) /= MFQ_OK) error stop
    call store('w.out', w)
    call store('v.out', v)
    call store('integral.out', [integral, error])
    if (mfq_weights_surface(nodes, options, v) /= MFQ_OK) error stop
    call store('surface.out', v)
    call mfq_nodes_destroy(nodes)

contains

    function load(name) result(values)
        character(*), intent(in) :: name
        real(c_double), allocatable :: values(:)
        integer :: unit, bytes
        open (newunit=unit, file=name, access='stream', status='old')
        inquire (unit, size=bytes)
        allocate (values(bytes / 8))
        read (unit) values
        close (unit)
    end function

    subroutine store(name, values)
        character(*), intent(in) :: name
        real(c_double), intent(in) :: values(:)
        integer :: unit
        open (newunit=unit, file=name, access='stream')
        write (unit) values
        close (unit)
    end subroutine

end program
