# The variants in Julia: each kind of field reaches the library, and no array can be too short.
using MFQuad: MFQuad, nodes, weights
using Test

const EXP_OVER_DISK = 3.550999378424362

disk = MFQuad.level_set(x -> hypot(x...) - 1, (-1, -1), (1, 1))
y, z, _ = nodes(disk, 0.07)
ny, nz = size(y, 2), size(z, 2)
rule(; variants...) = weights(y, z, z; variants)

# Numbers, choices and the nodes X, each of which has two equations, or one for the Laplacian.
@test rule(knot_ratio=4).report.equations > 1.3rule(knot_ratio=6).report.equations
few, many = nodes(disk, 0.16).y, nodes(disk, 0.13).y
equations(; variants...) = rule(; variants...).report.equations
@test equations(x=many) - equations(x=few) == 2 * (size(many, 2) - size(few, 2))
@test equations(x=many) / equations(x=many, operators=:elliptic) ≈ 2 atol = 0.05
@test weights(y, z, z; variants=(; x=nothing)).w == weights(y, z, z).w

# Scale rows.
offsets = z .- [0.1, 0.2]
flux = sum(offsets .* z; dims=1) ./ sum(abs2, offsets; dims=1) / 2π
@test only(flux * rule(x0=(0.1, 0.2)).v) ≈ 1 atol = 1e-12
f_hat, g_hat = [exp.(y[1, :]) zeros(ny)], [zeros(nz) z[1, :] .^ 2]
w, v = rule(; f_hat, g_hat, integrals=[EXP_OVER_DISK, -π])
@test [w' * f_hat[:, 1], v' * g_hat[:, 2]] ≈ [EXP_OVER_DISK, π] rtol = 1e-11
@test sum(rule(f_hat=ones(ny), integrals=π).w) ≈ π rtol = 1e-11

# A known boundary rule.
@test rule(boundary_weights=v).v ≈ v rtol = 1e-14
circle = [sincospi(k / 100) for k in 1:200]
w, _ = rule(boundary_nodes=(circle, circle), boundary_weights=fill(π / 100, 200))
@test w' * f_hat[:, 1] ≈ EXP_OVER_DISK atol = 1e-4

# Wrong input.
@test_throws "no option knots" rule(knots=3)
@test_throws "no option nx" rule(x=few, nx=10^6)
@test_throws "x is $ny×2" rule(x=y')
@test_throws "needs integrals" rule(; f_hat)
@test_throws "f_hat has the size" rule(f_hat=f_hat', integrals=[1, 2])
@test_throws "f_hat has the size" rule(f_hat=ones(ny), integrals=[1, 2])
@test_throws "g_hat has the size" rule(g_hat=ones(ny), integrals=1)
@test_throws "200 nodes but $nz" rule(boundary_nodes=(circle, circle), boundary_weights=v)
@test_throws "the tuple" rule(boundary_nodes=z)
@test_throws "a named tuple" weights(y, z, z; variants=1.6)
@test_throws "MFQ_UNSUPPORTED" MFQuad.surface_weights(z, z; variants=Dict("x_ratio" => 2))
