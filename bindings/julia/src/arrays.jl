# The user's arrays as the dense ones that C reads.

const MOST_COORDINATES = 4

# The user's own array, so it must not be written to.
reals(::String, values::Array{Float64}) = values

# A copy in the same order, whatever the layout and the first index.
function reals(name::String, values::AbstractArray)
    eltype(values) <: Real || all(x -> x isa Real, values) ||
        throw(ArgumentError("$name must hold real numbers"))
    return copyto!(Array{Float64}(undef, size(values)), values)
end

reals(name::String, values::Tuple) = reals(name, collect(values))
reals(name::String, values) = throw(ArgumentError("$name must be an array of real numbers"))

function real_vector(name::String, values)
    array = reals(name, values)
    array isa Vector ||
        throw(DimensionMismatch("$name has the size $(size(array)); it must be a vector"))
    return array
end

is_one_point(values) = values isa Union{AbstractVector, Tuple} && all(x -> x isa Real, values)

is_list_of_lists(values) =
    values isa AbstractVector && all(item -> item isa Union{AbstractVector, Tuple}, values)

as_columns(name::String, values::AbstractMatrix) = reals(name, values)

function as_columns(name::String, values)
    is_list_of_lists(values) ||
        throw(ArgumentError("$name must be a matrix with a column for each point, " *
                            "or a vector of points"))
    matrix = Matrix{Float64}(undef, isempty(values) ? 0 : length(first(values)), length(values))
    for (column, point) in enumerate(values)
        length(point) == size(matrix, 1) ||
            throw(DimensionMismatch("the points of $name differ in length"))
        for (row, x) in enumerate(point)
            x isa Real || throw(ArgumentError("$name must hold real numbers"))
            matrix[row, column] = x
        end
    end
    return matrix
end

# A matrix with a column for each point. With `dim` given, it may be empty or nothing.
function points(name::String, values, dim::Int=0)::Matrix{Float64}
    matrix = values === nothing ? zeros(0, 0) : as_columns(name, values)
    dim > 0 && isempty(matrix) && return zeros(dim, 0)
    rows, columns = size(matrix)
    (dim > 0 ? rows == dim : 0 < rows <= MOST_COORDINATES) && return matrix
    throw(DimensionMismatch("$name is $rows×$columns; it must be $(dim > 0 ? dim : "dim")×n, " *
                            "with a column for each point"))
end

# A matrix with a column for each of the points `at`.
function vectors(name::String, values, at::Matrix{Float64})
    matrix = points(name, values, size(at, 1))
    size(matrix) == size(at) ||
        throw(DimensionMismatch("there are $(size(at, 2)) nodes but $(size(matrix, 2)) $name"))
    return matrix
end

# A number for each axis, as the three that C has room for.
function per_axis(name::String, values, dim::Int)
    given = real_vector(name, values)
    length(given) == dim ||
        throw(DimensionMismatch("$name must have a number for each of the $dim axes"))
    return ntuple(k -> get(given, k, 0.0), 3)
end

# Appends indices of `count` vertices as C numbers them.
function append_from_zero!(numbers::Vector{Int64}, name::String, indices, count::Int)
    used = length(numbers)
    resize!(numbers, used + length(indices))
    for (k, index) in enumerate(indices)
        index isa Real && isinteger(index) && 1 <= index <= count ||
            throw(ArgumentError("$name must hold whole numbers from 1 to $count, " *
                                "not $(repr(index))"))
        numbers[used + k] = Int64(index) - 1
    end
    return numbers
end

# A copy of an array of the library's, which may be NULL if it is empty.
copied(data::Ptr{T}, size::Int...) where {T} =
    prod(size) == 0 ? zeros(T, size) : copy(unsafe_wrap(Array, data, size))

from_one(numbers::Ptr{Int64}, count::Int) = copied(numbers, count) .+= 1
