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

integrate(values, rule::Rule) = integrate(values, rule.w, rule.companion_w)

"""
    value, error = integrate_boundary(values, rule)

The integral over the boundary or the surface, from the integrand's `values` at `z`.
"""
integrate_boundary(values, rule::Rule) = integrate(values, rule.v, rule.companion_v)
