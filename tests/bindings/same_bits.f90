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
    call store_mesh_rule(load('vertices.in'), int(load('cells.in'), c_int64_t))

contains

    subroutine store_mesh_rule(vertices, cells)
        real(c_double), intent(in), target, contiguous :: vertices(:)
        integer(c_int64_t), intent(in), target, contiguous :: cells(:)
        integer(c_int64_t), target :: sizes(size(cells) / 8)
        integer(c_int64_t), pointer :: vertex(:)
        real(c_double) :: on_vertices(size(vertices) / 3)
        real(c_double), allocatable :: on_faces(:)
        type(mfq_mesh) :: mesh
        integer :: j

        sizes = 8
        mesh = mfq_mesh_init()
        mesh%dim = 3
        mesh%vertex_count = size(on_vertices)
        mesh%vertices = c_loc(vertices)
        mesh%cell_count = size(sizes)
        mesh%cell_sizes = c_loc(sizes)
        mesh%cells = c_loc(cells)
        if (mfq_nodes_from_mesh(mesh, nodes) /= MFQ_OK) error stop
        allocate (on_faces(mfq_nodes_nz(nodes)))
        if (mfq_weights(nodes, options, on_vertices, on_faces) /= MFQ_OK) error stop
        call store('mesh_w.out', on_vertices)
        call store('faces.out', on_faces)

        call c_f_pointer(mfq_nodes_z_vertices(nodes), vertex, shape(on_faces))
        on_vertices = 0
        do j = 1, size(on_faces)
            on_vertices(vertex(j) + 1) = on_vertices(vertex(j) + 1) + on_faces(j)
        end do
        call store('mesh_v.out', on_vertices)
        call mfq_nodes_destroy(nodes)
    end subroutine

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
