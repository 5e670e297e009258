# Generated from the C headers by bindings/refresh; do not edit.
module ABI

using Libdl: dlsym

const library = Ref(C_NULL)
address(name::Symbol) = dlsym(library[], name)

# Zeros in every field, and the size in a struct that has one.
function blank!(item::T) where {T}
    ccall(:memset, Ptr{Cvoid}, (Ref{T}, Cint, Csize_t), item, 0, sizeof(T))
    hasfield(T, :size) && setfield!(item, :size, Csize_t(sizeof(T)))
    return item
end

const MFQ_VERSION_MAJOR = 0
const MFQ_VERSION_MINOR = 2
const MFQ_VERSION_PATCH = 0
const MFQ_WARNING_TEXT_SIZE = 2048
const MFQ_COMPANIONS = 4

const MFQ_NODES_FRONT = Cint(0)
const MFQ_NODES_GRID = Cint(1)
const MFQ_NODES_HALTON = Cint(2)
const MFQ_NODES_RANDOM = Cint(3)
const mfq_node_kind = [:front=>0, :grid=>1, :halton=>2, :random=>3]

const MFQ_COVER_CLOSED = Cint(0)
const MFQ_COVER_OPEN = Cint(1)
const MFQ_COVER_BOUNDARY = Cint(2)
const mfq_node_cover = [:closed=>0, :open=>1, :boundary=>2]

const MFQ_OK = Cint(0)
const MFQ_INVALID_ARGUMENT = Cint(1)
const MFQ_OUT_OF_MEMORY = Cint(2)
const MFQ_MEMORY_LIMIT = Cint(3)
const MFQ_CANCELLED = Cint(4)
const MFQ_UNSUPPORTED = Cint(5)
const MFQ_INVALID_NODES = Cint(6)
const MFQ_TOO_FEW_NODES = Cint(7)
const MFQ_FLAT_NODES = Cint(8)
const MFQ_INWARD_NORMALS = Cint(9)
const MFQ_OPEN_BOUNDARY = Cint(10)
const MFQ_NODES_OUTSIDE = Cint(11)
const MFQ_VOID = Cint(12)
const MFQ_WRONG_MEASURE = Cint(13)
const MFQ_NO_RULE = Cint(14)
const MFQ_SOLVER_FAILED = Cint(15)
const MFQ_INVALID_SHAPE = Cint(16)
const MFQ_FILE_ERROR = Cint(17)
const MFQ_NOT_CONVERGED = Cint(18)
const mfq_status = [:ok=>0, :invalid_argument=>1, :out_of_memory=>2, :memory_limit=>3,
    :cancelled=>4, :unsupported=>5, :invalid_nodes=>6, :too_few_nodes=>7, :flat_nodes=>8,
    :inward_normals=>9, :open_boundary=>10, :nodes_outside=>11, :void=>12, :wrong_measure=>13,
    :no_rule=>14, :solver_failed=>15, :invalid_shape=>16, :file_error=>17, :not_converged=>18]

const MFQ_OPERATORS_DIVERGENCE = Cint(0)
const MFQ_OPERATORS_ELLIPTIC = Cint(1)
const mfq_operators = [:divergence=>0, :elliptic=>1]

const MFQ_OBJECTIVE_AUTO = Cint(0)
const MFQ_OBJECTIVE_NORM_2 = Cint(1)
const MFQ_OBJECTIVE_NORM_1 = Cint(2)
const mfq_objective = [:auto=>0, :norm_2=>1, :norm_1=>2]

const MFQ_MEASURES_AUTO = Cint(0)
const MFQ_MEASURES_ROWS = Cint(1)
const MFQ_MEASURES_SUM = Cint(2)
const mfq_measure_use = [:auto=>0, :rows=>1, :sum=>2]

const MFQ_METHOD_AUTO = Cint(0)
const MFQ_METHOD_MFD = Cint(1)
const MFQ_METHOD_BSP = Cint(2)
const MFQ_METHOD_CELLS = Cint(3)
const mfq_method = [:auto=>0, :mfd=>1, :bsp=>2, :cells=>3]

const MFQ_SOLVER_AUTO = Cint(0)
const MFQ_SOLVER_QR = Cint(1)
const MFQ_SOLVER_CHOLESKY = Cint(2)
const MFQ_SOLVER_SIMPLEX = Cint(3)
const mfq_solver = [:auto=>0, :qr=>1, :cholesky=>2, :simplex=>3]

const MFQ_WARNING_ORDER_LOWERED = Cint(1)
const MFQ_WARNING_COARSENED = Cint(2)
const MFQ_WARNING_UNSTABLE = Cint(4)
const MFQ_WARNING_INACCURATE = Cint(8)
const MFQ_WARNING_OTHER_METHOD = Cint(16)
const MFQ_WARNING_SOLVER_FLOOR = Cint(32)
const MFQ_WARNING_NODES_LEFT_OUT = Cint(64)
const MFQ_WARNING_MEASURE = Cint(128)
const MFQ_WARNING_MENDED = Cint(256)
const MFQ_WARNING_RIM_FOUND = Cint(512)
const mfq_warning = [:order_lowered=>1, :coarsened=>2, :unstable=>4, :inaccurate=>8,
    :other_method=>16, :solver_floor=>32, :nodes_left_out=>64, :measure=>128, :mended=>256,
    :rim_found=>512]

abstract type mfq_nodes end
abstract type mfq_shape end

# Of each struct, the fields that mean something alone, and an enum's names.
const PLAIN_FIELDS = IdDict{DataType, Vector{Pair{Symbol, Any}}}()

mutable struct mfq_grid
    size::Csize_t
    lower::NTuple{3, Cdouble}
    upper::NTuple{3, Cdouble}
    boxes::NTuple{3, Int64}
    compress::Cint
    count_whole_only::Cint
    mfq_grid() = blank!(new())
end

PLAIN_FIELDS[mfq_grid] = [
    :lower => nothing,
    :upper => nothing,
    :boxes => nothing,
    :compress => nothing,
    :count_whole_only => nothing,
]

mutable struct mfq_cut_rules
    dim::Cint
    order::Cint
    count::Int64
    box::Ptr{Int64}
    y_start::Ptr{Int64}
    y::Ptr{Cdouble}
    w::Ptr{Cdouble}
    z_start::Ptr{Int64}
    z::Ptr{Cdouble}
    normals::Ptr{Cdouble}
    v::Ptr{Cdouble}
    whole_count::Int64
    whole::Ptr{Int64}
    mfq_cut_rules() = blank!(new())
end

PLAIN_FIELDS[mfq_cut_rules] = [
    :dim => nothing,
    :order => nothing,
]

mutable struct mfq_node_options
    size::Csize_t
    spacing::Cdouble
    spacing_function::Ptr{Cvoid}
    spacing_context::Ptr{Cvoid}
    kind::Cint
    cover::Cint
    seed::UInt64
    max_nodes::Int64
    progress::Ptr{Cvoid}
    progress_context::Ptr{Cvoid}
    mfq_node_options() = blank!(new())
end

PLAIN_FIELDS[mfq_node_options] = [
    :spacing => nothing,
    :kind => mfq_node_kind,
    :cover => mfq_node_cover,
    :seed => nothing,
    :max_nodes => nothing,
]

mutable struct mfq_goal
    size::Csize_t
    tolerance::Cdouble
    absolute_tolerance::Cdouble
    max_nodes::Int64
    min_nodes::Int64
    over_boundary::Cint
    reserved::Cint
    mfq_goal() = blank!(new())
end

PLAIN_FIELDS[mfq_goal] = [
    :tolerance => nothing,
    :absolute_tolerance => nothing,
    :max_nodes => nothing,
    :min_nodes => nothing,
    :over_boundary => nothing,
]

mutable struct mfq_estimate
    size::Csize_t
    integral::Cdouble
    error::Cdouble
    nodes::Int64
    mfq_estimate() = blank!(new())
end

PLAIN_FIELDS[mfq_estimate] = [
    :integral => nothing,
    :error => nothing,
    :nodes => nothing,
]

mutable struct mfq_mesh
    size::Csize_t
    dim::Cint
    cell_dim::Cint
    vertex_count::Int64
    vertices::Ptr{Cdouble}
    cell_count::Int64
    cell_sizes::Ptr{Int64}
    cells::Ptr{Int64}
    facets::Cint
    reserved::Cint
    mfq_mesh() = blank!(new())
end

PLAIN_FIELDS[mfq_mesh] = [
    :dim => nothing,
    :cell_dim => nothing,
    :facets => nothing,
]

mutable struct mfq_normal_options
    size::Csize_t
    threads::Cint
    reserved::Cint
    progress::Ptr{Cvoid}
    progress_context::Ptr{Cvoid}
    mfq_normal_options() = blank!(new())
end

PLAIN_FIELDS[mfq_normal_options] = [
    :threads => nothing,
]

mutable struct mfq_singularity
    size::Csize_t
    point::NTuple{3, Cdouble}
    power::Cdouble
    is_log::Cint
    reserved::Cint
    mfq_singularity() = blank!(new())
end

PLAIN_FIELDS[mfq_singularity] = [
    :point => nothing,
    :power => nothing,
    :is_log => nothing,
]

mutable struct mfq_rim
    size::Csize_t
    count::Int64
    points::Ptr{Cdouble}
    tangents::Ptr{Cdouble}
    length::Cdouble
    mfq_rim() = blank!(new())
end

PLAIN_FIELDS[mfq_rim] = [
    :length => nothing,
]

mutable struct mfq_variants
    size::Csize_t
    operators::Cint
    stencil_per_node::Cint
    stencil_size::Cint
    boundary_stencil_size::Cint
    nx::Int64
    x::Ptr{Cdouble}
    x_grid::Cint
    reserved::Cint
    x_ratio::Cdouble
    knot_ratio::Cdouble
    spacing::Cdouble
    sources::Int64
    x0::Ptr{Cdouble}
    moments::Int64
    f_hat::Ptr{Cdouble}
    g_hat::Ptr{Cdouble}
    integrals::Ptr{Cdouble}
    measures::Cint
    objective::Cint
    lambda_w::Cdouble
    lambda_v::Cdouble
    penalty::Cdouble
    rank_tolerance::Cdouble
    time_limit::Cdouble
    boundary_weights::Ptr{Cdouble}
    boundary_nodes::Ptr{mfq_nodes}
    mfq_variants() = blank!(new())
end

PLAIN_FIELDS[mfq_variants] = [
    :operators => mfq_operators,
    :stencil_per_node => nothing,
    :stencil_size => nothing,
    :boundary_stencil_size => nothing,
    :x_grid => nothing,
    :x_ratio => nothing,
    :knot_ratio => nothing,
    :spacing => nothing,
    :measures => mfq_measure_use,
    :objective => mfq_objective,
    :lambda_w => nothing,
    :lambda_v => nothing,
    :penalty => nothing,
    :rank_tolerance => nothing,
    :time_limit => nothing,
]

mutable struct mfq_options
    size::Csize_t
    order::Cint
    method::Cint
    solver::Cint
    threads::Cint
    boundary_measure::Cdouble
    volume::Cdouble
    memory_limit::Int64
    progress::Ptr{Cvoid}
    progress_context::Ptr{Cvoid}
    positive::Cint
    reserved::Cint
    variants::Ptr{Cvoid}
    trace::Ptr{Cvoid}
    trace_context::Ptr{Cvoid}
    side_count::Int64
    sides::Ptr{Cdouble}
    period::NTuple{3, Cdouble}
    mfq_options() = blank!(new())
end

PLAIN_FIELDS[mfq_options] = [
    :order => nothing,
    :method => mfq_method,
    :solver => mfq_solver,
    :threads => nothing,
    :boundary_measure => nothing,
    :volume => nothing,
    :memory_limit => nothing,
    :positive => nothing,
    :period => nothing,
]

mutable struct mfq_report
    size::Csize_t
    method::Cint
    solver::Cint
    order::Cint
    threads::Cint
    coarsening::Cdouble
    pieces::Int64
    holes::Int64
    spacing_min::Cdouble
    spacing_max::Cdouble
    unknowns::Int64
    equations::Int64
    factor_entries::Int64
    factor_flops::Cdouble
    memory::Int64
    volume::Cdouble
    boundary_measure::Cdouble
    stability_w::Cdouble
    stability_v::Cdouble
    negative_w::Int64
    negative_v::Int64
    residual::Cdouble
    self_check::Cdouble
    seconds_total::Cdouble
    seconds_nodes::Cdouble
    seconds_scheme::Cdouble
    seconds_ordering::Cdouble
    seconds_assembly::Cdouble
    seconds_factor::Cdouble
    seconds_solve::Cdouble
    seconds_check::Cdouble
    warnings::UInt64
    warning_text::NTuple{MFQ_WARNING_TEXT_SIZE, Cchar}
    mfq_report() = blank!(new())
end

PLAIN_FIELDS[mfq_report] = [
    :method => mfq_method,
    :solver => mfq_solver,
    :order => nothing,
    :threads => nothing,
    :coarsening => nothing,
    :pieces => nothing,
    :holes => nothing,
    :spacing_min => nothing,
    :spacing_max => nothing,
    :unknowns => nothing,
    :equations => nothing,
    :factor_entries => nothing,
    :factor_flops => nothing,
    :memory => nothing,
    :volume => nothing,
    :boundary_measure => nothing,
    :stability_w => nothing,
    :stability_v => nothing,
    :negative_w => nothing,
    :negative_v => nothing,
    :residual => nothing,
    :self_check => nothing,
    :seconds_total => nothing,
    :seconds_nodes => nothing,
    :seconds_scheme => nothing,
    :seconds_ordering => nothing,
    :seconds_assembly => nothing,
    :seconds_factor => nothing,
    :seconds_solve => nothing,
    :seconds_check => nothing,
    :warnings => nothing,
    :warning_text => nothing,
]

macro mfq_integrand(f)
    return esc(:(@cfunction($f, Cint, (Ptr{Cvoid}, Int64, Ptr{Cdouble}, Ptr{Cdouble}))))
end

macro mfq_function(f)
    return esc(:(@cfunction($f, Cdouble, (Ptr{Cvoid}, Ptr{Cdouble}))))
end

macro mfq_patch_map(f)
    return esc(:(@cfunction($f, Cvoid, (Ptr{Cvoid}, Int64, Ptr{Cdouble}, Ptr{Cdouble}))))
end

macro mfq_progress(f)
    return esc(:(@cfunction($f, Cint, (Ptr{Cvoid}, Cstring, Cdouble))))
end

macro mfq_tracer(f)
    return esc(:(@cfunction($f, Cvoid, (Ptr{Cvoid}, Cstring))))
end

function mfq_cut_boxes(shape, grid, options, out)
    return ccall(address(:mfq_cut_boxes), Cint, (Ptr{mfq_shape}, Ref{mfq_grid}, Ref{mfq_options},
        Ptr{Ptr{mfq_cut_rules}}), shape, grid, options, out)
end

function mfq_cut_rules_destroy(rules)
    return ccall(address(:mfq_cut_rules_destroy), Cvoid, (Ref{mfq_cut_rules},), rules)
end

function mfq_nodes_generate(shape, options, out)
    return ccall(address(:mfq_nodes_generate), Cint, (Ptr{mfq_shape}, Ref{mfq_node_options},
        Ptr{Ptr{mfq_nodes}}), shape, options, out)
end

function mfq_nodes_add_boundary(shape, ny, y, options, out)
    return ccall(address(:mfq_nodes_add_boundary), Cint, (Ptr{mfq_shape}, Int64, Ptr{Cdouble},
        Ref{mfq_node_options}, Ptr{Ptr{mfq_nodes}}), shape, ny, y, options, out)
end

function mfq_weights_shape(shape, nodes, options, w, v, report)
    return ccall(address(:mfq_weights_shape), Cint, (Ptr{mfq_shape}, Ptr{mfq_nodes},
        Ref{mfq_options}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), shape, nodes, options, w,
        v, report)
end

function mfq_weights_shape_companions(shape, nodes, options, count, w, v, companion_w,
        companion_v, report)
    return ccall(address(:mfq_weights_shape_companions), Cint, (Ptr{mfq_shape}, Ptr{mfq_nodes},
        Ref{mfq_options}, Cint, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble},
        Ref{mfq_report}), shape, nodes, options, count, w, v, companion_w, companion_v, report)
end

function mfq_integrate_shape(shape, integrand, context, goal, options, result)
    return ccall(address(:mfq_integrate_shape), Cint, (Ptr{mfq_shape}, Ptr{Cvoid}, Ptr{Cvoid},
        Ref{mfq_goal}, Ref{mfq_options}, Ref{mfq_estimate}), shape, integrand, context, goal,
        options, result)
end

function mfq_locate_error(dim, n, points, values, weights, order, total, errors)
    return ccall(address(:mfq_locate_error), Cint, (Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble},
        Ptr{Cdouble}, Cint, Cdouble, Ptr{Cdouble}), dim, n, points, values, weights, order, total,
        errors)
end

function mfq_nodes_from_mesh(mesh, out)
    return ccall(address(:mfq_nodes_from_mesh), Cint, (Ref{mfq_mesh}, Ptr{Ptr{mfq_nodes}}), mesh,
        out)
end

function mfq_nodes_y_vertices(nodes)
    return ccall(address(:mfq_nodes_y_vertices), Ptr{Int64}, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_z_vertices(nodes)
    return ccall(address(:mfq_nodes_z_vertices), Ptr{Int64}, (Ptr{mfq_nodes},), nodes)
end

function mfq_shape_from_mesh(mesh, out)
    return ccall(address(:mfq_shape_from_mesh), Cint, (Ref{mfq_mesh}, Ptr{Ptr{mfq_shape}}), mesh,
        out)
end

function mfq_nodes_create(dim, ny, y, nz, z, normals, out)
    return ccall(address(:mfq_nodes_create), Cint, (Cint, Int64, Ptr{Cdouble}, Int64,
        Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Ptr{mfq_nodes}}), dim, ny, y, nz, z, normals, out)
end

function mfq_nodes_destroy(nodes)
    return ccall(address(:mfq_nodes_destroy), Cvoid, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_dim(nodes)
    return ccall(address(:mfq_nodes_dim), Cint, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_ny(nodes)
    return ccall(address(:mfq_nodes_ny), Int64, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_nz(nodes)
    return ccall(address(:mfq_nodes_nz), Int64, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_y(nodes)
    return ccall(address(:mfq_nodes_y), Ptr{Cdouble}, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_z(nodes)
    return ccall(address(:mfq_nodes_z), Ptr{Cdouble}, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_normals(nodes)
    return ccall(address(:mfq_nodes_normals), Ptr{Cdouble}, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_warning(nodes)
    return ccall(address(:mfq_nodes_warning), Cstring, (Ptr{mfq_nodes},), nodes)
end

function mfq_nodes_faults(nodes, y_fault, z_fault)
    return ccall(address(:mfq_nodes_faults), Cint, (Ptr{mfq_nodes}, Ptr{Cint}, Ptr{Cint}), nodes,
        y_fault, z_fault)
end

function mfq_normals_estimate(dim, ny, y, nz, z, options, normals, errors)
    return ccall(address(:mfq_normals_estimate), Cint, (Cint, Int64, Ptr{Cdouble}, Int64,
        Ptr{Cdouble}, Ref{mfq_normal_options}, Ptr{Cdouble}, Ptr{Cdouble}), dim, ny, y, nz, z,
        options, normals, errors)
end

function mfq_normals_orient(dim, ny, y, nz, z, options, normals)
    return ccall(address(:mfq_normals_orient), Cint, (Cint, Int64, Ptr{Cdouble}, Int64,
        Ptr{Cdouble}, Ref{mfq_normal_options}, Ptr{Cdouble}), dim, ny, y, nz, z, options, normals)
end

function mfq_shape_builtin(name, out)
    return ccall(address(:mfq_shape_builtin), Cint, (Cstring, Ptr{Ptr{mfq_shape}}), name, out)
end

function mfq_shape_builtin_name(index)
    return ccall(address(:mfq_shape_builtin_name), Cstring, (Cint,), index)
end

function mfq_shape_level_set(dim, phi, context, lower, upper, out)
    return ccall(address(:mfq_shape_level_set), Cint, (Cint, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cdouble},
        Ptr{Cdouble}, Ptr{Ptr{mfq_shape}}), dim, phi, context, lower, upper, out)
end

function mfq_shape_patches(dim, count, map, context, out)
    return ccall(address(:mfq_shape_patches), Cint, (Cint, Int64, Ptr{Cvoid}, Ptr{Cvoid},
        Ptr{Ptr{mfq_shape}}), dim, count, map, context, out)
end

function mfq_shape_polygon(rings, ring_sizes, vertices, out)
    return ccall(address(:mfq_shape_polygon), Cint, (Int64, Ptr{Int64}, Ptr{Cdouble},
        Ptr{Ptr{mfq_shape}}), rings, ring_sizes, vertices, out)
end

function mfq_shape_mesh(vertex_count, vertices, triangle_count, triangles, out)
    return ccall(address(:mfq_shape_mesh), Cint, (Int64, Ptr{Cdouble}, Int64, Ptr{Int64},
        Ptr{Ptr{mfq_shape}}), vertex_count, vertices, triangle_count, triangles, out)
end

function mfq_shape_read(path, out)
    return ccall(address(:mfq_shape_read), Cint, (Cstring, Ptr{Ptr{mfq_shape}}), path, out)
end

function mfq_shape_destroy(shape)
    return ccall(address(:mfq_shape_destroy), Cvoid, (Ptr{mfq_shape},), shape)
end

function mfq_shape_dim(shape)
    return ccall(address(:mfq_shape_dim), Cint, (Ptr{mfq_shape},), shape)
end

function mfq_shape_bounds(shape, lower, upper)
    return ccall(address(:mfq_shape_bounds), Cvoid, (Ptr{mfq_shape}, Ptr{Cdouble}, Ptr{Cdouble}),
        shape, lower, upper)
end

function mfq_shape_volume(shape)
    return ccall(address(:mfq_shape_volume), Cdouble, (Ptr{mfq_shape},), shape)
end

function mfq_shape_boundary_measure(shape)
    return ccall(address(:mfq_shape_boundary_measure), Cdouble, (Ptr{mfq_shape},), shape)
end

function mfq_shape_warning(shape)
    return ccall(address(:mfq_shape_warning), Cstring, (Ptr{mfq_shape},), shape)
end

function mfq_shape_contains(shape, x)
    return ccall(address(:mfq_shape_contains), Cint, (Ptr{mfq_shape}, Ptr{Cdouble}), shape, x)
end

function mfq_weights_singular(nodes, singularity, options, w, v, singular_w, report)
    return ccall(address(:mfq_weights_singular), Cint, (Ptr{mfq_nodes}, Ref{mfq_singularity},
        Ref{mfq_options}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), nodes,
        singularity, options, w, v, singular_w, report)
end

function mfq_status_name(status)
    return ccall(address(:mfq_status_name), Cstring, (Cint,), status)
end

function mfq_last_error()
    return ccall(address(:mfq_last_error), Cstring, ())
end

function mfq_version()
    return ccall(address(:mfq_version), Cstring, ())
end

function mfq_weights_surface(nodes, options, v, report)
    return ccall(address(:mfq_weights_surface), Cint, (Ptr{mfq_nodes}, Ref{mfq_options},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, options, v, report)
end

function mfq_weights_open_surface(nodes, rim, options, v, u, report)
    return ccall(address(:mfq_weights_open_surface), Cint, (Ptr{mfq_nodes}, Ref{mfq_rim},
        Ref{mfq_options}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), nodes, rim, options, v, u,
        report)
end

function mfq_weights_scan(nodes, options, v, report)
    return ccall(address(:mfq_weights_scan), Cint, (Ptr{mfq_nodes}, Ref{mfq_options},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, options, v, report)
end

function mfq_weights_open_surface_companions(nodes, rim, options, count, v, u, companion_v,
        companion_u, report)
    return ccall(address(:mfq_weights_open_surface_companions), Cint, (Ptr{mfq_nodes},
        Ref{mfq_rim}, Ref{mfq_options}, Cint, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, rim, options, count, v, u, companion_v,
        companion_u, report)
end

function mfq_weights_scan_companions(nodes, options, count, v, companion_v, report)
    return ccall(address(:mfq_weights_scan_companions), Cint, (Ptr{mfq_nodes}, Ref{mfq_options},
        Cint, Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), nodes, options, count, v, companion_v,
        report)
end

function mfq_weights(nodes, options, w, v, report)
    return ccall(address(:mfq_weights), Cint, (Ptr{mfq_nodes}, Ref{mfq_options}, Ptr{Cdouble},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, options, w, v, report)
end

function mfq_weights_mfd(nodes, options, w, v, report)
    return ccall(address(:mfq_weights_mfd), Cint, (Ptr{mfq_nodes}, Ref{mfq_options}, Ptr{Cdouble},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, options, w, v, report)
end

function mfq_weights_bsp(nodes, options, w, v, report)
    return ccall(address(:mfq_weights_bsp), Cint, (Ptr{mfq_nodes}, Ref{mfq_options}, Ptr{Cdouble},
        Ptr{Cdouble}, Ref{mfq_report}), nodes, options, w, v, report)
end

function mfq_weights_cells(nodes, options, w, v, report)
    return ccall(address(:mfq_weights_cells), Cint, (Ptr{mfq_nodes}, Ref{mfq_options},
        Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), nodes, options, w, v, report)
end

function mfq_weights_companions(nodes, options, count, w, v, companion_w, companion_v, report)
    return ccall(address(:mfq_weights_companions), Cint, (Ptr{mfq_nodes}, Ref{mfq_options}, Cint,
        Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{mfq_report}), nodes, options,
        count, w, v, companion_w, companion_v, report)
end

function mfq_integrate(n, values, weights, count, companions, integral, error)
    return ccall(address(:mfq_integrate), Cint, (Int64, Ptr{Cdouble}, Ptr{Cdouble}, Cint,
        Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}), n, values, weights, count, companions,
        integral, error)
end

end
