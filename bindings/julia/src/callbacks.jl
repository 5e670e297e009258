# Julia code that the library calls. An exception cannot pass through C, so it is kept, the call is
# cancelled, and it is thrown afterwards.

const FAILURE = :mfquad_failure  # in the task's storage

# What a context pointer refers to. Its owner keeps it alive.
mutable struct Callback
    f::Any
    dim::Int
end

context(callback::Callback) = pointer_from_objref(callback)
callback_at(context::Ptr{Cvoid}) = unsafe_pointer_to_objref(context)::Callback

# `body()`, or `fallback` from the first exception of a call on.
function guarded(@nospecialize(body), fallback)
    haskey(task_local_storage(), FAILURE) && return fallback
    try
        return reenable_sigint(body)
    catch failure
        task_local_storage(FAILURE, failure)
        return fallback
    end
end

function on_point(context::Ptr{Cvoid}, x::Ptr{Cdouble})::Cdouble
    callback = callback_at(context)
    return guarded(() -> Cdouble(callback.f(copy(unsafe_wrap(Array, x, callback.dim)))::Real), NaN)
end

function on_patch(context::Ptr{Cvoid}, patch::Int64, u::Ptr{Cdouble}, x::Ptr{Cdouble})::Cvoid
    (; f, dim) = callback_at(context)
    point = fill!(unsafe_wrap(Array, x, dim), NaN)
    guarded(nothing) do
        found = real_vector("a patch's point", f(patch + 1, copied(u, dim - 1)))
        length(found) == dim || throw(DimensionMismatch("the patch with the index $(patch + 1) " *
                                                        "must give $dim coordinates"))
        point .= found
    end
    return
end

# It is compiled for each f, so the loop makes no dynamic call.
function evaluate!(f::F, values::Vector{Cdouble}, x::Vector{Cdouble}, dim::Int) where {F}
    for i in eachindex(values)
        values[i] = f(x[(i - 1) * dim + 1:i * dim])::Real
    end
end

function on_points(context::Ptr{Cvoid}, count::Int64, x::Ptr{Cdouble}, values::Ptr{Cdouble})::Cint
    (; f, dim) = callback_at(context)
    return guarded(1) do
        evaluate!(f, unsafe_wrap(Array, values, count), unsafe_wrap(Array, x, dim * count), dim)
        0
    end
end

function on_progress(context::Ptr{Cvoid}, phase::Cstring, fraction::Cdouble)::Cint
    f = callback_at(context).f
    return guarded(1) do
        f === nothing || f(unsafe_string(phase), fraction)
        0
    end
end

function on_trace(context::Ptr{Cvoid}, line::Cstring)::Cvoid
    guarded(() -> callback_at(context).f(unsafe_string(line)), nothing)
    return
end

# It is set even without a user's function: Ctrl-C is noticed only while it runs.
function set_progress!(options, progress::Callback)
    options.progress = ABI.@mfq_progress(on_progress)
    options.progress_context = context(progress)
end

# Runs `body`, which returns a status. Throws what a callback threw, or what the status says.
function call(@nospecialize(body))
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true  # the library keeps state for each thread, and a callback may yield
    try
        status = disable_sigint(body)
        haskey(task_local_storage(), FAILURE) && throw(task_local_storage(FAILURE))
        check(status)
    finally
        delete!(task_local_storage(), FAILURE)
        task.sticky = was_sticky
    end
end
