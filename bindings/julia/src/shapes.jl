# Domains that are given by their geometry.

"""
A domain that is given by its geometry. `builtin`, `read_shape`, `polygon`, `mesh` and `level_set`
make one. Its `volume` and `boundary_measure` are exact for a polygon or a mesh, and else 0.
"""
mutable struct Shape
    const handle::Ptr{ABI.mfq_shape}
    const callback::Union{Callback, Nothing}  # lives as long as the handle
    const dim::Int
    const volume::Float64
    const boundary_measure::Float64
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
    shape = Shape(out[], callback, ABI.mfq_shape_dim(out[]), ABI.mfq_shape_volume(out[]),
                  ABI.mfq_shape_boundary_measure(out[]))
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
    all(index -> isinteger(index) && 1 <= index <= count, indices) ||
        throw(ArgumentError("triangles must hold whole numbers from 1 to $count"))
    numbers = Int64[index - 1 for index in indices]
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
