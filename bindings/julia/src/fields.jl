# Keywords into a struct of options, and a report out of its struct.

function option_value(name::Symbol, T::Type, choices, @nospecialize(value))
    if choices !== nothing
        for (short, number) in choices
            value isa Union{Symbol, AbstractString} && Symbol(value) == short && return T(number)
        end
        throw(ArgumentError("$name is $(repr(value)); it must be one of $(first.(choices))"))
    end
    value isa Real || throw(ArgumentError("$name is $(repr(value)); it must be a real number"))
    T <: AbstractFloat || isinteger(value) && typemin(T) <= value <= typemax(T) ||
        throw(ArgumentError("$name is $value; it must be a whole number in the range of $T"))
    return T(value)
end

# A struct with these numbers and choices set. `nothing` leaves the choice to the library.
function make_options(S::DataType, @nospecialize(keywords))
    options = S()
    known = Dict{Symbol, Any}(ABI.PLAIN_FIELDS[S])
    for (name, value) in keywords
        haskey(known, name) && fieldtype(S, name) <: Real ||
            throw(ArgumentError("there is no option $name"))
        value === nothing ||
            setfield!(options, name, option_value(name, fieldtype(S, name), known[name], value))
    end
    return options
end

function field_value(@nospecialize(item), name::Symbol, choices)
    S = typeof(item)
    if fieldtype(S, name) <: Tuple{Vararg{Cchar}}
        start = pointer_from_objref(item) + fieldoffset(S, Base.fieldindex(S, name))
        return sentences(GC.@preserve item unsafe_string(Ptr{UInt8}(start)))
    end
    value = getfield(item, name)
    choices === nothing && return value isa Cint ? Int(value) : value
    index = findfirst(choice -> choice[2] == value, choices)
    return index === nothing ? :unknown : choices[index][1]
end

function as_named_tuple(@nospecialize(item))
    fields = ABI.PLAIN_FIELDS[typeof(item)]
    values = Any[field_value(item, name, choices) for (name, choices) in fields]
    return NamedTuple{Tuple(first.(fields))}(Tuple(values))
end
