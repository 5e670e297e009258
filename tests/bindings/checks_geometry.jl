# Patches, particles, normals and faults in Julia.
using MFQuad: MFQuad, add_boundary, faults, nodes, patches, weights
using Test

# Half of the unit disk, and the unit cube.
half = patches((patch, (u,)) -> ((cospi(u), sinpi(u)), [2u - 1, 0])[patch], 2, 2)
w, v = weights(nodes(half, 0.05)...)
@test [sum(w), sum(v)] ≈ [π / 2, π + 2] atol = 1e-4
cube = patches(3, 6) do patch, u
    s, t, side = u[1], u[2], patch > 3 ? 1.0 : 0.0
    patch % 3 == 0 ? [side, s, t] : patch % 3 == 1 ? [t, side, s] : [s, t, side]
end
@test contains(cube, [(0.1, 0.5, 0.99), (0.1, 0.5, 1.01)]) == [true, false]
@test_throws DivideError patches((_, _) -> throw(DivideError()), 2, 1)
@test_throws "must give 2 coordinates" patches((_, u) -> u, 2, 1)
@test_throws "curve 0 (index 1) ends there" patches((_, (u,)) -> (cospi(u), sinpi(u)), 2, 1)
@test_throws "2 or 3" patches((_, u) -> u, 4, 1)

# What a shape tells.
@test ([(0.6, 0.79), (0.6, 0.81), (0, -0.01)] .∈ half) == [true, false, false]
@test all(isapprox.(MFQuad.polygon([(1, 2), (4, 2), (1, 6)]).bounds, ([1, 2], [4, 6])))
@test MFQuad.builtin_names()[[1, end]] == ["ellipse", "decotet"]
@test_throws "each of the 2 axes" (0, 0, 0) in half
@test_throws "finite" (0, NaN) in half
@test_throws BoundsError (0, 0) in MFQuad.level_set(x -> x[3], (-1, -1), (1, 1))

# A boundary for particles.
particles = stack(filter(in(half), [(a, b) for a in -0.975:0.05:1 for b in 0.025:0.05:1]))
y, z, normals = add_boundary(half, particles)
@test y == [z particles]
@test sum(weights(y, z, normals).w .* y[2, :]) ≈ 2 / 3 atol = 1e-4
for spacing in (0.02, x -> 0.02)
    found = add_boundary(half, particles, spacing; cover=:open)
    @test found.y == particles && abs(size(found.z, 2) * 0.02 / (π + 2) - 1) < 0.1
end
@test_throws DimensionMismatch add_boundary(:torus, particles)
@test_throws "a length, or a function" add_boundary(half, particles, "fine")

# Normals and faults, on the unit disk.
y, z, normals = nodes(MFQuad.level_set(x -> hypot(x...) - 1, (-1, -1), (1, 1)), 0.05)
estimated, errors = MFQuad.normals_with_errors([z [3, 3]])
@test estimated[:, 1:end - 1] ≈ z atol = 1e-4
@test maximum(errors[1:end - 1]) < 1e-3 && errors[end] ≈ π
flipped = z .* [j in (7, 40) ? -1 : 1 for j in axes(z, 2)]'
@test MFQuad.orient_normals(z, flipped) ≈ z && flipped[:, 7] == -z[:, 7]
@test_throws DimensionMismatch MFQuad.orient_normals(z, z[:, 2:end])
@test all(isempty, faults(y, z, normals))
@test faults(y, z, flipped).z == Dict(7 => :MFQ_INWARD_NORMALS, 40 => :MFQ_INWARD_NORMALS)
@test faults([y [1.2, 0]], z, normals).y == Dict(size(y, 2) + 1 => :MFQ_NODES_OUTSIDE)
