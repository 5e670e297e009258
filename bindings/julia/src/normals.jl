# Outward normals for points on closed curves or surfaces.

# Calls one of the two functions of normals.h, whose last arguments are the `outputs`.
function fit_normals(@nospecialize(fit), z::Matrix{Float64}, y, outputs...; progress=nothing,
                     keywords...)
    dim, nz = size(z)
    inside = points("y", y, dim)
    options, watcher = make_options(ABI.mfq_normal_options, keywords), Callback(progress, 0)
    set_progress!(options, watcher)
    GC.@preserve watcher call(() -> fit(dim, size(inside, 2), inside, nz, z, options, outputs...))
end

"""
    normals, errors = normals_with_errors(z, y=nothing)

`normals`, and a rough estimate of each one's error in radians, which is π for a stray point.
"""
function normals_with_errors(z, y=nothing; keywords...)
    boundary = points("z", z)
    found = (normals=zero(boundary), errors=zeros(size(boundary, 2)))
    fit_normals(ABI.mfq_normals_estimate, boundary, y, found...; keywords...)
    return found
end

"""
    normals(z, y=nothing)

Estimates outward unit normals at `z`, as columns. The nodes `y` show where the inside is.
`threads` and `progress` are as for `weights`.
"""
normals(z, y=nothing; keywords...) = normals_with_errors(z, y; keywords...).normals

"""
    orient_normals(z, normals, y=nothing)

A copy of the `normals` in which all point outward. The other arguments are as for `normals`.
"""
function orient_normals(z, normals, y=nothing; keywords...)
    boundary = points("z", z)
    outward = copy(vectors("normals", normals, boundary))
    fit_normals(ABI.mfq_normals_orient, boundary, y, outward; keywords...)
    return outward
end
