! libmfquad for Fortran 2018: the C interface, name for name.
! Handles are type(c_ptr), and an optional argument that is left out is NULL.
!
! Generated from the C headers by bindings/refresh; do not edit.
module mfquad
    use, intrinsic :: iso_c_binding
    implicit none
    private :: text_of_pointer, text_of_array

    integer(c_int), parameter :: MFQ_VERSION_MAJOR = 0
    integer(c_int), parameter :: MFQ_VERSION_MINOR = 2
    integer(c_int), parameter :: MFQ_VERSION_PATCH = 0
    integer(c_int), parameter :: MFQ_WARNING_TEXT_SIZE = 2048
    integer(c_int), parameter :: MFQ_COMPANIONS = 4

    integer(c_int), parameter :: MFQ_NODES_FRONT = 0
    integer(c_int), parameter :: MFQ_NODES_GRID = 1
    integer(c_int), parameter :: MFQ_NODES_HALTON = 2
    integer(c_int), parameter :: MFQ_NODES_RANDOM = 3

    integer(c_int), parameter :: MFQ_COVER_CLOSED = 0
    integer(c_int), parameter :: MFQ_COVER_OPEN = 1
    integer(c_int), parameter :: MFQ_COVER_BOUNDARY = 2

    integer(c_int), parameter :: MFQ_OK = 0
    integer(c_int), parameter :: MFQ_INVALID_ARGUMENT = 1
    integer(c_int), parameter :: MFQ_OUT_OF_MEMORY = 2
    integer(c_int), parameter :: MFQ_MEMORY_LIMIT = 3
    integer(c_int), parameter :: MFQ_CANCELLED = 4
    integer(c_int), parameter :: MFQ_UNSUPPORTED = 5
    integer(c_int), parameter :: MFQ_INVALID_NODES = 6
    integer(c_int), parameter :: MFQ_TOO_FEW_NODES = 7
    integer(c_int), parameter :: MFQ_FLAT_NODES = 8
    integer(c_int), parameter :: MFQ_INWARD_NORMALS = 9
    integer(c_int), parameter :: MFQ_OPEN_BOUNDARY = 10
    integer(c_int), parameter :: MFQ_NODES_OUTSIDE = 11
    integer(c_int), parameter :: MFQ_VOID = 12
    integer(c_int), parameter :: MFQ_WRONG_MEASURE = 13
    integer(c_int), parameter :: MFQ_NO_RULE = 14
    integer(c_int), parameter :: MFQ_SOLVER_FAILED = 15
    integer(c_int), parameter :: MFQ_INVALID_SHAPE = 16
    integer(c_int), parameter :: MFQ_FILE_ERROR = 17
    integer(c_int), parameter :: MFQ_NOT_CONVERGED = 18

    integer(c_int), parameter :: MFQ_OPERATORS_DIVERGENCE = 0
    integer(c_int), parameter :: MFQ_OPERATORS_ELLIPTIC = 1

    integer(c_int), parameter :: MFQ_OBJECTIVE_AUTO = 0
    integer(c_int), parameter :: MFQ_OBJECTIVE_NORM_2 = 1
    integer(c_int), parameter :: MFQ_OBJECTIVE_NORM_1 = 2

    integer(c_int), parameter :: MFQ_MEASURES_AUTO = 0
    integer(c_int), parameter :: MFQ_MEASURES_ROWS = 1
    integer(c_int), parameter :: MFQ_MEASURES_SUM = 2

    integer(c_int), parameter :: MFQ_METHOD_AUTO = 0
    integer(c_int), parameter :: MFQ_METHOD_MFD = 1
    integer(c_int), parameter :: MFQ_METHOD_BSP = 2
    integer(c_int), parameter :: MFQ_METHOD_CELLS = 3

    integer(c_int), parameter :: MFQ_SOLVER_AUTO = 0
    integer(c_int), parameter :: MFQ_SOLVER_QR = 1
    integer(c_int), parameter :: MFQ_SOLVER_CHOLESKY = 2
    integer(c_int), parameter :: MFQ_SOLVER_SIMPLEX = 3

    integer(c_int), parameter :: MFQ_WARNING_ORDER_LOWERED = 1
    integer(c_int), parameter :: MFQ_WARNING_COARSENED = 2
    integer(c_int), parameter :: MFQ_WARNING_UNSTABLE = 4
    integer(c_int), parameter :: MFQ_WARNING_INACCURATE = 8
    integer(c_int), parameter :: MFQ_WARNING_OTHER_METHOD = 16
    integer(c_int), parameter :: MFQ_WARNING_SOLVER_FLOOR = 32
    integer(c_int), parameter :: MFQ_WARNING_NODES_LEFT_OUT = 64
    integer(c_int), parameter :: MFQ_WARNING_MEASURE = 128
    integer(c_int), parameter :: MFQ_WARNING_MENDED = 256
    integer(c_int), parameter :: MFQ_WARNING_RIM_FOUND = 512

    type, bind(c) :: mfq_grid
        integer(c_size_t) :: size = 0
        real(c_double) :: lower(3) = 0
        real(c_double) :: upper(3) = 0
        integer(c_int64_t) :: boxes(3) = 0
        integer(c_int) :: compress = 0
        integer(c_int) :: count_whole_only = 0
    end type

    type, bind(c) :: mfq_cut_rules
        integer(c_int) :: dim = 0
        integer(c_int) :: order = 0
        integer(c_int64_t) :: count = 0
        type(c_ptr) :: box = c_null_ptr
        type(c_ptr) :: y_start = c_null_ptr
        type(c_ptr) :: y = c_null_ptr
        type(c_ptr) :: w = c_null_ptr
        type(c_ptr) :: z_start = c_null_ptr
        type(c_ptr) :: z = c_null_ptr
        type(c_ptr) :: normals = c_null_ptr
        type(c_ptr) :: v = c_null_ptr
        integer(c_int64_t) :: whole_count = 0
        type(c_ptr) :: whole = c_null_ptr
    end type

    type, bind(c) :: mfq_node_options
        integer(c_size_t) :: size = 0
        real(c_double) :: spacing = 0
        type(c_funptr) :: spacing_function = c_null_funptr
        type(c_ptr) :: spacing_context = c_null_ptr
        integer(c_int) :: kind = 0
        integer(c_int) :: cover = 0
        integer(c_int64_t) :: seed = 0
        integer(c_int64_t) :: max_nodes = 0
        type(c_funptr) :: progress = c_null_funptr
        type(c_ptr) :: progress_context = c_null_ptr
    end type

    type, bind(c) :: mfq_goal
        integer(c_size_t) :: size = 0
        real(c_double) :: tolerance = 0
        real(c_double) :: absolute_tolerance = 0
        integer(c_int64_t) :: max_nodes = 0
        integer(c_int64_t) :: min_nodes = 0
        integer(c_int) :: over_boundary = 0
        integer(c_int) :: reserved = 0
    end type

    type, bind(c) :: mfq_estimate
        integer(c_size_t) :: size = 0
        real(c_double) :: integral = 0
        real(c_double) :: error = 0
        integer(c_int64_t) :: nodes = 0
    end type

    type, bind(c) :: mfq_mesh
        integer(c_size_t) :: size = 0
        integer(c_int) :: dim = 0
        integer(c_int) :: cell_dim = 0
        integer(c_int64_t) :: vertex_count = 0
        type(c_ptr) :: vertices = c_null_ptr
        integer(c_int64_t) :: cell_count = 0
        type(c_ptr) :: cell_sizes = c_null_ptr
        type(c_ptr) :: cells = c_null_ptr
        integer(c_int) :: facets = 0
        integer(c_int) :: reserved = 0
    end type

    type, bind(c) :: mfq_normal_options
        integer(c_size_t) :: size = 0
        integer(c_int) :: threads = 0
        integer(c_int) :: reserved = 0
        type(c_funptr) :: progress = c_null_funptr
        type(c_ptr) :: progress_context = c_null_ptr
    end type

    type, bind(c) :: mfq_singularity
        integer(c_size_t) :: size = 0
        real(c_double) :: point(3) = 0
        real(c_double) :: power = 0
        integer(c_int) :: is_log = 0
        integer(c_int) :: reserved = 0
    end type

    type, bind(c) :: mfq_rim
        integer(c_size_t) :: size = 0
        integer(c_int64_t) :: count = 0
        type(c_ptr) :: points = c_null_ptr
        type(c_ptr) :: tangents = c_null_ptr
        real(c_double) :: length = 0
    end type

    type, bind(c) :: mfq_variants
        integer(c_size_t) :: size = 0
        integer(c_int) :: operators = 0
        integer(c_int) :: stencil_per_node = 0
        integer(c_int) :: stencil_size = 0
        integer(c_int) :: boundary_stencil_size = 0
        integer(c_int64_t) :: nx = 0
        type(c_ptr) :: x = c_null_ptr
        integer(c_int) :: x_grid = 0
        integer(c_int) :: reserved = 0
        real(c_double) :: x_ratio = 0
        real(c_double) :: knot_ratio = 0
        real(c_double) :: spacing = 0
        integer(c_int64_t) :: sources = 0
        type(c_ptr) :: x0 = c_null_ptr
        integer(c_int64_t) :: moments = 0
        type(c_ptr) :: f_hat = c_null_ptr
        type(c_ptr) :: g_hat = c_null_ptr
        type(c_ptr) :: integrals = c_null_ptr
        integer(c_int) :: measures = 0
        integer(c_int) :: objective = 0
        real(c_double) :: lambda_w = 0
        real(c_double) :: lambda_v = 0
        real(c_double) :: penalty = 0
        real(c_double) :: rank_tolerance = 0
        real(c_double) :: time_limit = 0
        type(c_ptr) :: boundary_weights = c_null_ptr
        type(c_ptr) :: boundary_nodes = c_null_ptr
    end type

    type, bind(c) :: mfq_options
        integer(c_size_t) :: size = 0
        integer(c_int) :: order = 0
        integer(c_int) :: method = 0
        integer(c_int) :: solver = 0
        integer(c_int) :: threads = 0
        real(c_double) :: boundary_measure = 0
        real(c_double) :: volume = 0
        integer(c_int64_t) :: memory_limit = 0
        type(c_funptr) :: progress = c_null_funptr
        type(c_ptr) :: progress_context = c_null_ptr
        integer(c_int) :: positive = 0
        integer(c_int) :: reserved = 0
        type(c_ptr) :: variants = c_null_ptr
        type(c_funptr) :: trace = c_null_funptr
        type(c_ptr) :: trace_context = c_null_ptr
        integer(c_int64_t) :: side_count = 0
        type(c_ptr) :: sides = c_null_ptr
        real(c_double) :: period(3) = 0
    end type

    type, bind(c) :: mfq_report
        integer(c_size_t) :: size = 0
        integer(c_int) :: method = 0
        integer(c_int) :: solver = 0
        integer(c_int) :: order = 0
        integer(c_int) :: threads = 0
        real(c_double) :: coarsening = 0
        integer(c_int64_t) :: pieces = 0
        integer(c_int64_t) :: holes = 0
        real(c_double) :: spacing_min = 0
        real(c_double) :: spacing_max = 0
        integer(c_int64_t) :: unknowns = 0
        integer(c_int64_t) :: equations = 0
        integer(c_int64_t) :: factor_entries = 0
        real(c_double) :: factor_flops = 0
        integer(c_int64_t) :: memory = 0
        real(c_double) :: volume = 0
        real(c_double) :: boundary_measure = 0
        real(c_double) :: stability_w = 0
        real(c_double) :: stability_v = 0
        integer(c_int64_t) :: negative_w = 0
        integer(c_int64_t) :: negative_v = 0
        real(c_double) :: residual = 0
        real(c_double) :: self_check = 0
        real(c_double) :: seconds_total = 0
        real(c_double) :: seconds_nodes = 0
        real(c_double) :: seconds_scheme = 0
        real(c_double) :: seconds_ordering = 0
        real(c_double) :: seconds_assembly = 0
        real(c_double) :: seconds_factor = 0
        real(c_double) :: seconds_solve = 0
        real(c_double) :: seconds_check = 0
        integer(c_int64_t) :: warnings = 0
        character(kind=c_char) :: warning_text(MFQ_WARNING_TEXT_SIZE) = c_null_char
    end type

    abstract interface
        function mfq_integrand(context, count, x, values) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: x(*)
            real(c_double), intent(inout) :: values(*)
            integer(c_int) :: mfq_integrand
        end function

        function mfq_function(context, x) bind(c)
            import
            type(c_ptr), value :: context
            real(c_double), intent(in) :: x(*)
            real(c_double) :: mfq_function
        end function

        subroutine mfq_patch_map(context, patch, u, x) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int64_t), value :: patch
            real(c_double), intent(in) :: u(*)
            real(c_double), intent(inout) :: x(*)
        end subroutine

        function mfq_progress(context, phase, fraction) bind(c)
            import
            type(c_ptr), value :: context
            character(kind=c_char), intent(in) :: phase(*)
            real(c_double), value :: fraction
            integer(c_int) :: mfq_progress
        end function

        subroutine mfq_tracer(context, line) bind(c)
            import
            type(c_ptr), value :: context
            character(kind=c_char), intent(in) :: line(*)
        end subroutine
    end interface

    interface
        function mfq_cut_boxes(shape, grid, options, out) bind(c)
            import
            type(c_ptr), value :: shape
            type(mfq_grid), intent(in), optional :: grid
            type(mfq_options), intent(in), optional :: options
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_cut_boxes
        end function

        subroutine mfq_cut_rules_destroy(rules) bind(c)
            import
            type(c_ptr), value :: rules
        end subroutine

        function mfq_nodes_generate(shape, options, out) bind(c)
            import
            type(c_ptr), value :: shape
            type(mfq_node_options), intent(in), optional :: options
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_nodes_generate
        end function

        function mfq_nodes_add_boundary(shape, ny, y, options, out) bind(c)
            import
            type(c_ptr), value :: shape
            integer(c_int64_t), value :: ny
            real(c_double), intent(in), optional :: y(*)
            type(mfq_node_options), intent(in), optional :: options
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_nodes_add_boundary
        end function

        function mfq_weights_shape(shape, nodes, options, w, v, report) bind(c)
            import
            type(c_ptr), value :: shape
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_shape
        end function

        function mfq_weights_shape_companions(shape, nodes, options, count, w, v, companion_w, &
                companion_v, report) bind(c)
            import
            type(c_ptr), value :: shape
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            integer(c_int), value :: count
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            real(c_double), intent(inout), optional :: companion_w(*)
            real(c_double), intent(inout), optional :: companion_v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_shape_companions
        end function

        function mfq_integrate_shape(shape, integrand, context, goal, options, result) bind(c)
            import
            type(c_ptr), value :: shape
            type(c_funptr), value :: integrand
            type(c_ptr), value :: context
            type(mfq_goal), intent(in), optional :: goal
            type(mfq_options), intent(in), optional :: options
            type(mfq_estimate), intent(inout), optional :: result
            integer(c_int) :: mfq_integrate_shape
        end function

        function mfq_locate_error(dim, n, points, values, weights, order, total, errors) bind(c)
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: n
            real(c_double), intent(in), optional :: points(*)
            real(c_double), intent(in), optional :: values(*)
            real(c_double), intent(in), optional :: weights(*)
            integer(c_int), value :: order
            real(c_double), value :: total
            real(c_double), intent(inout), optional :: errors(*)
            integer(c_int) :: mfq_locate_error
        end function

        function mfq_nodes_from_mesh(mesh, out) bind(c)
            import
            type(mfq_mesh), intent(in), optional :: mesh
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_nodes_from_mesh
        end function

        function mfq_nodes_y_vertices(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_y_vertices
        end function

        function mfq_nodes_z_vertices(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_z_vertices
        end function

        function mfq_shape_from_mesh(mesh, out) bind(c)
            import
            type(mfq_mesh), intent(in), optional :: mesh
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_from_mesh
        end function

        function mfq_nodes_create(dim, ny, y, nz, z, normals, out) bind(c)
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: ny
            real(c_double), intent(in), optional :: y(*)
            integer(c_int64_t), value :: nz
            real(c_double), intent(in), optional :: z(*)
            real(c_double), intent(in), optional :: normals(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_nodes_create
        end function

        subroutine mfq_nodes_destroy(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
        end subroutine

        function mfq_nodes_dim(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            integer(c_int) :: mfq_nodes_dim
        end function

        function mfq_nodes_ny(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            integer(c_int64_t) :: mfq_nodes_ny
        end function

        function mfq_nodes_nz(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            integer(c_int64_t) :: mfq_nodes_nz
        end function

        function mfq_nodes_y(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_y
        end function

        function mfq_nodes_z(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_z
        end function

        function mfq_nodes_normals(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_normals
        end function

        function mfq_nodes_warning(nodes) bind(c)
            import
            type(c_ptr), value :: nodes
            type(c_ptr) :: mfq_nodes_warning
        end function

        function mfq_nodes_faults(nodes, y_fault, z_fault) bind(c)
            import
            type(c_ptr), value :: nodes
            integer(c_int), intent(inout), optional :: y_fault(*)
            integer(c_int), intent(inout), optional :: z_fault(*)
            integer(c_int) :: mfq_nodes_faults
        end function

        function mfq_normals_estimate(dim, ny, y, nz, z, options, normals, errors) bind(c)
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: ny
            real(c_double), intent(in), optional :: y(*)
            integer(c_int64_t), value :: nz
            real(c_double), intent(in), optional :: z(*)
            type(mfq_normal_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: normals(*)
            real(c_double), intent(inout), optional :: errors(*)
            integer(c_int) :: mfq_normals_estimate
        end function

        function mfq_normals_orient(dim, ny, y, nz, z, options, normals) bind(c)
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: ny
            real(c_double), intent(in), optional :: y(*)
            integer(c_int64_t), value :: nz
            real(c_double), intent(in), optional :: z(*)
            type(mfq_normal_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: normals(*)
            integer(c_int) :: mfq_normals_orient
        end function

        function mfq_shape_builtin(name, out) bind(c)
            import
            character(kind=c_char), intent(in), optional :: name(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_builtin
        end function

        function mfq_shape_builtin_name(index) bind(c)
            import
            integer(c_int), value :: index
            type(c_ptr) :: mfq_shape_builtin_name
        end function

        function mfq_shape_level_set(dim, phi, context, lower, upper, out) bind(c)
            import
            integer(c_int), value :: dim
            type(c_funptr), value :: phi
            type(c_ptr), value :: context
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_level_set
        end function

        function mfq_shape_patches(dim, count, map, context, out) bind(c)
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: count
            type(c_funptr), value :: map
            type(c_ptr), value :: context
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_patches
        end function

        function mfq_shape_polygon(rings, ring_sizes, vertices, out) bind(c)
            import
            integer(c_int64_t), value :: rings
            integer(c_int64_t), intent(in), optional :: ring_sizes(*)
            real(c_double), intent(in), optional :: vertices(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_polygon
        end function

        function mfq_shape_mesh(vertex_count, vertices, triangle_count, triangles, out) bind(c)
            import
            integer(c_int64_t), value :: vertex_count
            real(c_double), intent(in), optional :: vertices(*)
            integer(c_int64_t), value :: triangle_count
            integer(c_int64_t), intent(in), optional :: triangles(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_mesh
        end function

        function mfq_shape_read(path, out) bind(c)
            import
            character(kind=c_char), intent(in), optional :: path(*)
            type(c_ptr), intent(inout) :: out
            integer(c_int) :: mfq_shape_read
        end function

        subroutine mfq_shape_destroy(shape) bind(c)
            import
            type(c_ptr), value :: shape
        end subroutine

        function mfq_shape_dim(shape) bind(c)
            import
            type(c_ptr), value :: shape
            integer(c_int) :: mfq_shape_dim
        end function

        subroutine mfq_shape_bounds(shape, lower, upper) bind(c)
            import
            type(c_ptr), value :: shape
            real(c_double), intent(inout), optional :: lower(*)
            real(c_double), intent(inout), optional :: upper(*)
        end subroutine

        function mfq_shape_volume(shape) bind(c)
            import
            type(c_ptr), value :: shape
            real(c_double) :: mfq_shape_volume
        end function

        function mfq_shape_boundary_measure(shape) bind(c)
            import
            type(c_ptr), value :: shape
            real(c_double) :: mfq_shape_boundary_measure
        end function

        function mfq_shape_warning(shape) bind(c)
            import
            type(c_ptr), value :: shape
            type(c_ptr) :: mfq_shape_warning
        end function

        function mfq_shape_contains(shape, x) bind(c)
            import
            type(c_ptr), value :: shape
            real(c_double), intent(in), optional :: x(*)
            integer(c_int) :: mfq_shape_contains
        end function

        function mfq_weights_singular(nodes, singularity, options, w, v, singular_w, report) &
                bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_singularity), intent(in), optional :: singularity
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(in), optional :: w(*)
            real(c_double), intent(in), optional :: v(*)
            real(c_double), intent(inout), optional :: singular_w(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_singular
        end function

        function mfq_status_name(status) bind(c)
            import
            integer(c_int), value :: status
            type(c_ptr) :: mfq_status_name
        end function

        function mfq_last_error() bind(c)
            import
            type(c_ptr) :: mfq_last_error
        end function

        function mfq_version() bind(c)
            import
            type(c_ptr) :: mfq_version
        end function

        function mfq_weights_surface(nodes, options, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_surface
        end function

        function mfq_weights_open_surface(nodes, rim, options, v, u, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_rim), intent(in), optional :: rim
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: v(*)
            real(c_double), intent(inout), optional :: u(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_open_surface
        end function

        function mfq_weights_scan(nodes, options, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_scan
        end function

        function mfq_weights_open_surface_companions(nodes, rim, options, count, v, u, &
                companion_v, companion_u, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_rim), intent(in), optional :: rim
            type(mfq_options), intent(in), optional :: options
            integer(c_int), value :: count
            real(c_double), intent(inout), optional :: v(*)
            real(c_double), intent(inout), optional :: u(*)
            real(c_double), intent(inout), optional :: companion_v(*)
            real(c_double), intent(inout), optional :: companion_u(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_open_surface_companions
        end function

        function mfq_weights_scan_companions(nodes, options, count, v, companion_v, report) &
                bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            integer(c_int), value :: count
            real(c_double), intent(inout), optional :: v(*)
            real(c_double), intent(inout), optional :: companion_v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_scan_companions
        end function

        function mfq_weights(nodes, options, w, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights
        end function

        function mfq_weights_mfd(nodes, options, w, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_mfd
        end function

        function mfq_weights_bsp(nodes, options, w, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_bsp
        end function

        function mfq_weights_cells(nodes, options, w, v, report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_cells
        end function

        function mfq_weights_companions(nodes, options, count, w, v, companion_w, companion_v, &
                report) bind(c)
            import
            type(c_ptr), value :: nodes
            type(mfq_options), intent(in), optional :: options
            integer(c_int), value :: count
            real(c_double), intent(inout), optional :: w(*)
            real(c_double), intent(inout), optional :: v(*)
            real(c_double), intent(inout), optional :: companion_w(*)
            real(c_double), intent(inout), optional :: companion_v(*)
            type(mfq_report), intent(inout), optional :: report
            integer(c_int) :: mfq_weights_companions
        end function

        function mfq_integrate(n, values, weights, count, companions, integral, error) bind(c)
            import
            integer(c_int64_t), value :: n
            real(c_double), intent(in), optional :: values(*)
            real(c_double), intent(in), optional :: weights(*)
            integer(c_int), value :: count
            real(c_double), intent(in), optional :: companions(*)
            real(c_double), intent(inout), optional :: integral
            real(c_double), intent(inout), optional :: error
            integer(c_int) :: mfq_integrate
        end function
    end interface

    ! A C string as a Fortran one: mfq_text(mfq_last_error()), mfq_text(report%warning_text).
    interface mfq_text
        module procedure text_of_pointer, text_of_array
    end interface

contains

    function mfq_grid_init() result(fresh)
        type(mfq_grid) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_node_options_init() result(fresh)
        type(mfq_node_options) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_goal_init() result(fresh)
        type(mfq_goal) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_estimate_init() result(fresh)
        type(mfq_estimate) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_mesh_init() result(fresh)
        type(mfq_mesh) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_normal_options_init() result(fresh)
        type(mfq_normal_options) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_singularity_init() result(fresh)
        type(mfq_singularity) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_rim_init() result(fresh)
        type(mfq_rim) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_variants_init() result(fresh)
        type(mfq_variants) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_options_init() result(fresh)
        type(mfq_options) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function mfq_report_init() result(fresh)
        type(mfq_report) :: fresh
        fresh%size = c_sizeof(fresh)
    end function

    function text_of_array(letters) result(text)
        character(kind=c_char), intent(in) :: letters(*)
        character(:), allocatable :: text
        integer :: length
        length = 0
        do while (letters(length + 1) /= c_null_char)
            length = length + 1
        end do
        text = transfer(letters(:length), repeat(' ', length))
    end function

    function text_of_pointer(address) result(text)
        type(c_ptr), intent(in) :: address
        character(:), allocatable :: text
        character(kind=c_char), pointer, contiguous :: letters(:)
        text = ''
        if (.not. c_associated(address)) return
        call c_f_pointer(address, letters, [huge(0)])
        text = text_of_array(letters)
    end function

end module
