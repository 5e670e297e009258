# Rules for a smooth function times a known singular one.

function singularity_at(point, power, dim::Int)
    is_log = power isa Union{Symbol, AbstractString} && Symbol(power) == :log
    is_log || power isa Real ||
        throw(ArgumentError("power is $(repr(power)); it must be a real number or :log"))
    singularity = ABI.mfq_singularity()
    singularity.point = per_axis("point", point, dim)
    singularity.is_log, singularity.power = is_log, is_log ? 0 : power
    return singularity
end

# The singular weights of one rule, and a report with nothing but the warnings on them.
function make_singular(nodes::Ptr{ABI.mfq_nodes}, singularity, w, v, (; order, self_check),
                       keywords)
    (length(w), length(v)) == (ABI.mfq_nodes_ny(nodes), ABI.mfq_nodes_nz(nodes)) ||
        throw(DimensionMismatch("the rule must have a weight for each of these nodes"))
    singular_w, report = zeros(length(w)), ABI.mfq_report()
    report.order, report.self_check = order, self_check
    call_with_options(Int(ABI.mfq_nodes_dim(nodes)); keywords...) do options
        ABI.mfq_weights_singular(nodes, singularity, options, w, v, singular_w, report)
    end
    return singular_w, report
end

"""
    singular_weights(y, z, normals, rule, point, power; keywords...)

The `Rule` of these nodes, with `w` for `f(x) |x - point|^power`, or for `f(x) log |x - point|` if
`power` is `:log`. Its `v` is unchanged, and it has an error estimate if `rule` has.

The power must be above `-dim`, and the point may lie inside, on the boundary or outside. This costs
far less than the rule, which can serve many points. If the rule has `sides`, give its keywords here
too.
"""
function singular_weights(y, z, normals, rule::Rule, point, power; keywords...)
    return with_nodes(y, z, normals) do nodes
        singularity = singularity_at(point, power, Int(ABI.mfq_nodes_dim(nodes)))
        w, found = make_singular(nodes, singularity, rule.w, rule.v, rule.report, keywords)
        companion_w = similar(rule.companion_w)
        for k in axes(companion_w, 2)
            companion_w[:, k], _ = make_singular(nodes, singularity, rule.companion_w[:, k],
                                                 rule.companion_v[:, k], rule.report, keywords)
        end
        added = field_value(found, :warning_text, nothing)
        warn_of(added)
        report = (; rule.report..., warnings=rule.report.warnings | found.warnings,
                  warning_text=[rule.report.warning_text; added])
        Rule(w, copy(rule.v), report, copy(rule.u), companion_w, copy(rule.companion_v),
             copy(rule.companion_u))
    end
end
