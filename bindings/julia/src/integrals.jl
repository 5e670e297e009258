# Integrals with an estimate of their error.

"""
    value, error = integrate(values, rule)
    value, error = integrate(values, weights, companions)

The integral over the domain from the integrand's `values` at `y`, summed with compensation.
`error` estimates the absolute error, and is NaN without companion rules. The second form is for
stored weights; `companions` has a column for each rule, and may be left out.
"""
function integrate(values, weights, companions=nothing)
    f, w = real_vector("values", values), real_vector("weights", weights)
    others = companions === nothing ? zeros(length(w), 0) : reals("companions", companions)
    length(f) == length(w) ||
        throw(DimensionMismatch("there are $(length(w)) weights but $(length(f)) values"))
    ndims(others) == 2 && size(others, 1) == length(w) ||
        throw(DimensionMismatch("companions must be a matrix with a row for each weight"))
    value, error, count = Ref(0.0), Ref(NaN), size(others, 2)
    call() do
        count == 0 ? ABI.mfq_integrate(length(w), f, w, 0, C_NULL, value, C_NULL) :
        ABI.mfq_integrate(length(w), f, w, count, others, value, error)
    end
    return (value=value[], error=error[])
end

integrate(values, rule::AbstractRule) = integrate(values, rule.w, rule.companion_w)

"""
    value, error = integrate_boundary(values, rule)

The integral over the boundary or the surface, from the integrand's `values` at `z`.
"""
integrate_boundary(values, rule::AbstractRule) = integrate(values, rule.v, rule.companion_v)

"""
    value, error, nodes, converged = integrate_shape(f, shape; tolerance=1e-6, ...)

The integral of `f` over a `Shape`, or over the built-in one of this name.

`f` takes one point as a vector, and returns a finite real number. It may have peaks, kinks, jumps
and integrable singularities. `error` estimates the absolute error, and `nodes` counts the calls of
`f`. If the tolerance is not met, the best result comes with a warning.

The `tolerance` is relative; an `absolute_tolerance` serves an integral near 0. `max_nodes` is from
20,000, and 2 million by default. `min_nodes` are first spread evenly, to find a narrow peak. With
`over_boundary=true` the integral is over the boundary. `order`, `threads`, `progress` and `trace`
are as for `weights`.
"""
function integrate_shape(f, shape::Shape; tolerance=nothing, absolute_tolerance=nothing,
                         max_nodes=nothing, min_nodes=nothing, over_boundary::Bool=false,
                         keywords...)
    allow_only(keywords, :order, :threads, :progress, :trace)
    goal = make_options(ABI.mfq_goal, pairs((; tolerance, absolute_tolerance, max_nodes, min_nodes,
                                             over_boundary)))
    integrand, result, missed = Callback(f, shape.dim), ABI.mfq_estimate(), String[]
    GC.@preserve integrand call_with_options(shape.dim; keywords...) do options
        status = ABI.mfq_integrate_shape(shape, ABI.@mfq_integrand(on_points), context(integrand),
                                         goal, options, result)
        status == ABI.MFQ_NOT_CONVERGED || return status
        push!(missed, unsafe_string(ABI.mfq_last_error()))
        ABI.MFQ_OK
    end
    warn_of(missed)
    return (value=result.integral, error=result.error, nodes=result.nodes,
            converged=isempty(missed))
end

integrate_shape(f, name::Union{AbstractString, Symbol}; keywords...) =
    integrate_shape(f, builtin(name); keywords...)

"""
    locate_error(nodes, values, weights; order=5, total=1)

Spreads the error `total` of a rule of this `order` over its nodes, to show where more of them would
help. It takes `y` and `w`, or `z` and `v`, with the integrand's `values` there. The result is not
negative, and sums to `total`.
"""
function locate_error(nodes, values, weights; order=nothing, total::Real=1)
    at = points("nodes", nodes)
    f, w = real_vector("values", values), real_vector("weights", weights)
    dim, n = size(at)
    length(f) == length(w) == n ||
        throw(DimensionMismatch("there must be one value and one weight for each of the $n nodes"))
    q, errors = option_value(:order, Cint, nothing, something(order, 0)), zeros(n)
    call(() -> ABI.mfq_locate_error(dim, n, at, f, w, q, total, errors))
    return errors
end
