# Weights on domains and on surfaces.

const MOST_COMPANIONS = 64  # checked here too, since their room is made before the call

abstract type AbstractRule end

Base.iterate(rule::AbstractRule, index::Int=1) =
    index > 3 ? nothing : (getfield(rule, index), index + 1)
Base.length(::AbstractRule) = 3

"""
Weights `w` for a domain, `v` for its boundary and `u` for a rim, and a `report` with the fields of
`mfq_report`. With an estimate, `companion_w`, `companion_v` and `companion_u` have a column for each
companion rule; else they have none. A rule unpacks as `w, v, report`.
"""
struct Rule <: AbstractRule
    w::Vector{Float64}
    v::Vector{Float64}
    report::NamedTuple
    u::Vector{Float64}
    companion_w::Matrix{Float64}
    companion_v::Matrix{Float64}
    companion_u::Matrix{Float64}
end

function Base.show(io::IO, rule::Rule)
    print(io, "MFQuad.Rule of order $(rule.report.order), on $(length(rule.w)) nodes in a domain ",
          "and $(length(rule.v)) on a surface")
end

# What one call reads and fills in.
struct Job
    nodes::Ptr{ABI.mfq_nodes}
    options::ABI.mfq_options
    report::ABI.mfq_report
    w::Vector{Float64}
    v::Vector{Float64}
    u::Vector{Float64}
    companion_w::Matrix{Float64}
    companion_v::Matrix{Float64}
    companion_u::Matrix{Float64}
end

function companion_count(estimate)
    estimate isa Bool && return estimate * ABI.MFQ_COMPANIONS
    estimate isa Integer && 0 <= estimate <= MOST_COMPANIONS && return Int(estimate)
    throw(ArgumentError("estimate is $(repr(estimate)); it must be true, or a number of " *
                        "companion rules up to $MOST_COMPANIONS"))
end

# Has `compute(job)` make the call, and issues the warnings.
function solve(@nospecialize(compute), nodes::Ptr{ABI.mfq_nodes}; estimate=false, variants=nothing,
               rim_count=0, keywords...)
    ny, nz, count = ABI.mfq_nodes_ny(nodes), ABI.mfq_nodes_nz(nodes), companion_count(estimate)
    w, v, u, found = zeros(ny), zeros(nz), zeros(rim_count), ABI.mfq_report()
    companions = zeros(ny, count), zeros(nz, count), zeros(rim_count, count)
    with_variants(variants, nodes) do address
        call_with_options(Int(ABI.mfq_nodes_dim(nodes)); keywords...) do options
            options.variants = address
            compute(Job(nodes, options, found, w, v, u, companions...))
        end
    end
    report = as_named_tuple(found)
    warn_of(report.warning_text)
    return Rule(w, v, report, u, companions...)
end

function closed_rule(job::Job, shape::Union{Shape, Nothing}, is_surface::Bool)
    (; nodes, options, report, w, v, companion_w, companion_v) = job
    count = size(companion_v, 2)
    if count > 0
        rest = (nodes, options, count, w, v, companion_w, companion_v, report)
        return shape === nothing ? ABI.mfq_weights_companions(rest...) :
               ABI.mfq_weights_shape_companions(shape, rest...)
    end
    shape === nothing || return ABI.mfq_weights_shape(shape, nodes, options, w, v, report)
    return is_surface ? ABI.mfq_weights_surface(nodes, options, v, report) :
           ABI.mfq_weights(nodes, options, w, v, report)
end

function rule_of_scan(job::Job)
    (; nodes, options, report, v, companion_v) = job
    count = size(companion_v, 2)
    return count == 0 ? ABI.mfq_weights_scan(nodes, options, v, report) :
           ABI.mfq_weights_scan_companions(nodes, options, count, v, companion_v, report)
end

function rule_with_rim(job::Job, ends, tangents, rim_length)
    (; nodes, options, report, v, u, companion_v, companion_u) = job
    count = size(companion_v, 2)
    directions = vectors("tangents", tangents, ends)
    given = ABI.mfq_rim()
    given.count, given.points, given.tangents = size(ends, 2), pointer(ends), pointer(directions)
    given.length = something(rim_length, 0)
    GC.@preserve ends directions begin
        return count == 0 ? ABI.mfq_weights_open_surface(nodes, given, options, v, u, report) :
               ABI.mfq_weights_open_surface_companions(nodes, given, options, count, v, u,
                                                       companion_v, companion_u, report)
    end
end

"""
    w, v, report = rule = weights(y, z, normals; order=5, estimate=false, ...)

A `Rule` with weights `w` on the nodes `y` of a domain, and `v` on the nodes `z` of its boundary.

The `normals` are outward, at `z`. `y` may include `z`, which is the more accurate. With `estimate`,
which is `true` or a number of companion rules, the rule's integrals come with an estimate of their
error. Give the `shape` if the nodes lie on a polygon or a mesh: its facets improve the rule.
`progress(phase, fraction)` is called now and then, and may throw to cancel. Further keywords are
the fields of `mfq_options`, such as `method=:mfd`, `positive=true` and `trace=println`.

`sides` has a column `[a; b]` for each plane `a ⋅ x = b` that bounds the domain but has no nodes in
`z`, as a plane of symmetry does. `period` gives for each axis the length after which the domain and
the integrands repeat, or 0. If none is 0, `z` and `normals` may be empty.

`variants` is a named tuple of the fields of `mfq_variants` without the counts, such as
`(; x_ratio=1.6, objective=:norm_2)`. Its `x` and `x0` are points, its `f_hat` and `g_hat` have a
column for each of the `integrals`, and its `boundary_nodes` are a tuple `(z, normals)`.
"""
function weights(y, z, normals; shape::Union{Shape, Nothing}=nothing, keywords...)
    return with_nodes(y, z, normals) do nodes
        ABI.mfq_nodes_ny(nodes) > 0 ||
            throw(ArgumentError("y is empty; for weights on a surface alone, call surface_weights"))
        solve(job -> closed_rule(job, shape, false), nodes; keywords...)
    end
end

"""
    rule = surface_weights(z, normals; ...)

A `Rule` with weights `v` on curves or surfaces alone. Keywords are as for `weights`.

An open surface needs the nodes of its `rim` and their `tangents`, with the surface on the left as
seen from the normals' side, and takes the `rim_length` if that is known. The rule's `u` then holds
weights along the rim. With `find_rim=true` it is found from the nodes, and a warning says how
uncertain it is.
"""
function surface_weights(z, normals; rim=nothing, tangents=nothing,
                         rim_length::Union{Real, Nothing}=nothing, find_rim::Bool=false,
                         estimate=false, shape::Union{Shape, Nothing}=nothing, keywords...)
    has_rim = rim !== nothing || tangents !== nothing || rim_length !== nothing
    has_rim && find_rim && throw(ArgumentError("a rim is either given or found"))
    (has_rim || find_rim) && shape !== nothing &&
        throw(ArgumentError("the surface of a shape is closed, and has no rim"))
    return with_nodes(nothing, z, normals) do nodes
        ends = has_rim ? points("rim", rim, Int(ABI.mfq_nodes_dim(nodes))) : zeros(0, 0)
        solve(nodes; estimate, rim_count=size(ends, 2), keywords...) do job
            has_rim ? rule_with_rim(job, ends, tangents, rim_length) :
            find_rim ? rule_of_scan(job) : closed_rule(job, shape, true)
        end
    end
end
