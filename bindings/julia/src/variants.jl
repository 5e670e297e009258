# The fields of mfq_variants, from a named tuple or a dictionary.

# A matrix with a column for each scale row. One may be a vector.
function scale_rows(name::String, values, nodes::Int, count::Int)
    array = reals(name, values)
    ndims(array) <= 2 && (size(array, 1), size(array, 2)) == (nodes, count) ||
        throw(DimensionMismatch("$name has the size $(size(array)); it must be $nodes×$count, " *
                                "with a column for each of the integrals"))
    return array
end

# Moves the arrays out of `fields`. Returns them by name, and the counts that follow from them.
function take_arrays!(fields::Dict{Symbol, Any}, nodes::Ptr{ABI.mfq_nodes}, known_nodes::Int)
    arrays, counts = Dict{Symbol, Array{Float64}}(), Dict{Symbol, Int}()
    for (name, count) in (:x => :nx, :x0 => :sources)
        haskey(fields, name) || continue
        given = pop!(fields, name)
        arrays[name] = points(String(name), is_one_point(given) ? [given] : given,
                              Int(ABI.mfq_nodes_dim(nodes)))
        counts[count] = size(arrays[name], 2)
    end
    if haskey(fields, :integrals)
        given = pop!(fields, :integrals)
        arrays[:integrals] = real_vector("integrals", given isa Real ? [given] : given)
        counts[:moments] = length(arrays[:integrals])
    end
    for (name, n) in (:f_hat => ABI.mfq_nodes_ny(nodes), :g_hat => ABI.mfq_nodes_nz(nodes))
        haskey(fields, name) || continue
        haskey(counts, :moments) ||
            throw(ArgumentError("$name needs integrals, one for each of its columns"))
        arrays[name] = scale_rows(String(name), pop!(fields, name), n, counts[:moments])
    end
    if haskey(fields, :boundary_weights)
        known = real_vector("boundary_weights", pop!(fields, :boundary_weights))
        length(known) == known_nodes ||
            throw(DimensionMismatch("there are $known_nodes nodes but $(length(known)) " *
                                    "boundary_weights"))
        arrays[:boundary_weights] = known
    end
    return arrays, counts
end

function with_fields(@nospecialize(use), fields::Dict{Symbol, Any}, nodes::Ptr{ABI.mfq_nodes},
                     boundary=Ptr{ABI.mfq_nodes}(C_NULL))
    known_nodes = ABI.mfq_nodes_nz(boundary == C_NULL ? nodes : boundary)
    arrays, counts = take_arrays!(fields, nodes, known_nodes)
    variants = make_options(ABI.mfq_variants, fields)
    variants.boundary_nodes = boundary
    foreach(((name, count),) -> setfield!(variants, name, count), counts)
    foreach(((name, array),) -> setfield!(variants, name, pointer(array)), arrays)
    return GC.@preserve variants arrays use(pointer_from_objref(variants))
end

# Returns `use(address)`, with a value for options.variants.
function with_variants(@nospecialize(use), @nospecialize(given), nodes::Ptr{ABI.mfq_nodes})
    given isa Union{Nothing, NamedTuple, AbstractDict} ||
        throw(ArgumentError("variants must be a named tuple, such as (; x_ratio=1.6)"))
    fields = Dict{Symbol, Any}(Symbol(name) => value for (name, value) in
                               pairs(something(given, (;))) if value !== nothing)
    isempty(fields) && return use(C_NULL)  # even blank variants turn a mesh into bare nodes
    haskey(fields, :boundary_nodes) || return with_fields(use, fields, nodes)
    pair = pop!(fields, :boundary_nodes)
    pair isa Union{Tuple, NamedTuple} && length(pair) == 2 ||
        throw(ArgumentError("boundary_nodes must be the tuple (z, normals)"))
    return with_nodes(boundary -> with_fields(use, fields, nodes, boundary), nothing, pair...)
end
