# Domains that are given by their geometry.

"""
A domain that is given by its geometry. `builtin`, `read_shape`, `polygon`, `mesh`, `mesh_shape`,
`level_set` and `patches` make one. Its `volume` and `boundary_measure` are exact for a polygon or a
mesh, and else 0. Its `bounds` are the lower and the upper corner of a box around it.

`point in shape` tells whether a point lies inside, and `contains(shape, points)` does so for many.
On the boundary the answer may be either.
"""
mutable struct Shape
    const handle::Ptr{ABI.mfq_shape}
    const callback::Union{Callback, Nothing}  # lives as long as the handle
    const dim::Int
    const volume::Float64
    const boundary_measure::Float64
    const bounds::NTuple{2, Vector{Float64}}
end

# `create(out)` is the call that makes the handle.
function make_shape(@nospecialize(create), callback=nothing)
    out = Ref(Ptr{ABI.mfq_shape}(C_NULL))
    try
        GC.@preserve callback call(() -> create(out))
    catch
        ABI.mfq_shape_destroy(out[])
        rethrow()
    end
    dim = ABI.mfq_shape_dim(out[])
    shape = Shape(out[], callback, dim, ABI.mfq_shape_volume(out[]),
                  ABI.mfq_shape_boundary_measure(out[]), (zeros(dim), zeros(dim)))
    ABI.mfq_shape_bounds(shape, shape.bounds...)
    finalizer(shape -> ABI.mfq_shape_destroy(shape.handle), shape)
    warn_of(sentences(GC.@preserve shape unsafe_string(ABI.mfq_shape_warning(shape))))
    return shape
end

function Base.unsafe_convert(::Type{Ptr{ABI.mfq_shape}}, shape::Shape)
    shape.handle == C_NULL && throw(ArgumentError("a shape does not survive serialisation"))
    return shape.handle
end

# A shape never changes, and a copy of its handle would not keep it alive.
Base.deepcopy_internal(shape::Shape, ::IdDict) = shape

Base.show(io::IO, shape::Shape) = print(io, "MFQuad.Shape in $(shape.dim) dimensions")

function Base.contains(shape::Shape, x)
    at = points("points", x, shape.dim)
    all(isfinite, at) || throw(ArgumentError("the points must be finite"))
    is_inside = falses(size(at, 2))
    call() do
        is_inside .= (point -> ABI.mfq_shape_contains(shape, point) != 0).(eachcol(at))
        ABI.MFQ_OK
    end
    return is_inside
end

Base.in(point, shape::Shape) =
    only(contains(shape, [per_axis("the point", point, shape.dim)[1:shape.dim]]))

Base.broadcastable(shape::Shape) = Ref(shape)

"""
    builtin_names()

The names that `builtin` takes.
"""
function builtin_names()
    listed = Iterators.map(ABI.mfq_shape_builtin_name, Iterators.countfrom(0))
    return String[unsafe_string(name) for name in Iterators.takewhile(!=(C_NULL), listed)]
end

"""
    builtin(name)

A test domain, such as `"ellipse"` or `"torus"`.
"""
builtin(name::Union{AbstractString, Symbol}) =
    make_shape(out -> ABI.mfq_shape_builtin(String(name), out))

"""
    read_shape(path)

The solid that a closed mesh in an STL, OBJ, OFF or PLY file bounds.
"""
read_shape(path::AbstractString) = make_shape(out -> ABI.mfq_shape_read(path, out))

"""
    polygon(ring, more...)

The plane domain that closed rings of vertices bound. A ring in another is a hole.
"""
function polygon(ring, more...)
    rings = Matrix{Float64}[points("a ring", each, 2) for each in (ring, more...)]
    sizes = Int64[size(each, 2) for each in rings]
    return make_shape(out -> ABI.mfq_shape_polygon(length(sizes), sizes, reduce(hcat, rings), out))
end

"""
    mesh(vertices, triangles)

The solid that closed triangles bound. Each is three indices of vertices, counted from 1.
"""
function mesh(vertices, triangles)
    positions, indices = points("vertices", vertices, 3), points("triangles", triangles, 3)
    count = size(positions, 2)
    numbers = append_from_zero!(Int64[], "triangles", indices, count)
    return make_shape(out -> ABI.mfq_shape_mesh(count, positions, size(indices, 2), numbers, out))
end

"""
    level_set(phi, lower, upper)

The domain `phi(x) < 0`, which lies in the box from `lower` to `upper`.
"""
function level_set(phi, lower, upper)
    low, high = real_vector("lower", lower), real_vector("upper", upper)
    length(low) == length(high) || throw(DimensionMismatch("lower and upper differ in length"))
    callback = Callback(phi, length(low))
    return make_shape(callback) do out
        ABI.mfq_shape_level_set(length(low), ABI.@mfq_function(on_point), context(callback), low,
                                high, out)
    end
end

"""
    patches(point, dim, count)

The domain that `count` smooth curves (`dim` 2) or patches (`dim` 3) bound, in any order and sense.

`point(patch, u)` gives the point of a patch, counted from 1, at the vector `u` of `dim - 1`
parameters, each from 0 to 1.
"""
function patches(point, dim::Integer, count::Integer)
    dim in 2:3 || throw(ArgumentError("dim is $dim; it must be 2 or 3"))
    callback = Callback(point, dim)
    return make_shape(callback) do out
        ABI.mfq_shape_patches(dim, count, ABI.@mfq_patch_map(on_patch), context(callback), out)
    end
end
