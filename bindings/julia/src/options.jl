# Keywords as mfq_options, with the arrays and callbacks that it points to.

function planes_of(sides, dim::Int)
    planes = as_columns("sides", is_one_point(sides) ? [sides] : sides)
    isempty(planes) && return zeros(dim + 1, 0)
    size(planes, 1) == dim + 1 ||
        throw(DimensionMismatch("sides must have a column of $(dim + 1) numbers for each plane: " *
                                "a and then b, of a ⋅ x = b"))
    return planes
end

# The library would ignore the options that a call does not use.
function allow_only(@nospecialize(keywords), names::Symbol...)
    for name in keys(keywords)
        name in names || throw(ArgumentError("there is no option $name"))
    end
end

# Calls `body(options)`, which returns a status.
function call_with_options(@nospecialize(body), dim::Int; progress=nothing, trace=nothing,
                           sides=nothing, period=nothing, keywords...)
    options = make_options(ABI.mfq_options, keywords)
    watcher, tracer = Callback(progress, 0), Callback(trace, 0)
    set_progress!(options, watcher)
    if trace !== nothing
        options.trace, options.trace_context = ABI.@mfq_tracer(on_trace), context(tracer)
    end
    if period !== nothing
        dim in 2:3 || throw(ArgumentError("a period needs 2 or 3 dimensions, not $dim"))
        options.period = per_axis("period", period, dim)
    end
    planes = sides === nothing ? zeros(dim + 1, 0) : planes_of(sides, dim)
    options.side_count, options.sides = size(planes, 2), pointer(planes)
    GC.@preserve watcher tracer planes call(() -> body(options))
end
