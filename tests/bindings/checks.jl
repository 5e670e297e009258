# The Julia package against closed forms, and with wrong input.
using MFQuad: MFQuad, integrate, integrate_boundary, nodes, surface_weights, weights
using Test

const EXP_OVER_DISK, EXP_OVER_CIRCLE = 3.550999378424362, 7.954926521012845

disk = MFQuad.level_set(x -> x[1]^2 + x[2]^2 - 1, (-1, -1), [1, 1])
y, z, normals = nodes(disk, x -> 0.08 + 0.01 * x[1])
arc = [(cos(t), sin(t)) for t in range(0, π, 60)]
square = [-1 1 1 -1; -1 -1 1 1]
corner = [1 0 0 0; 0 1 0 0; 0 0 1 0]

# Rules, options and the report.
w, v, report = rule = weights(y, z, normals; order=6, method=:mfd, solver="qr", volume=nothing)
@test integrate(exp.(y[1, :]), rule).value ≈ EXP_OVER_DISK atol = 1e-3
@test integrate_boundary(exp.(z[1, :]), rule).value ≈ EXP_OVER_CIRCLE atol = 1e-3
@test (report.order, report.method, report.solver) == (6, :mfd, :qr)
@test report.volume ≈ sum(w)
@test sum(weights(y, z, normals; volume=π + 1e-9).w) ≈ π + 1e-9 atol = 1e-13
@test integrate([1e16, 1, -1e16], [1, 1, 1]) === (value=1.0, error=NaN)
@test maximum(abs, MFQuad.normals(z, y) - z) < 1e-4

# Other forms of points.
few = map(x -> round.(1e6 * x), nodes("ellipse", 0.16))
expected = weights(few...).w
for form in (x -> Int32.(x), x -> Float32.(x), x -> permutedims(x)', eachcol,
             x -> Tuple.(eachcol(x)), x -> view([x; x], 3:4, :))
    @test weights(map(form, few)...).w == expected
end

# Surfaces.
value, estimate = integrate_boundary(exp.(z[1, :]), surface_weights(z, normals; estimate=true))
@test abs(value - EXP_OVER_CIRCLE) < 1e-3 && estimate < 1e-2
rule = surface_weights(arc, arc; rim=[(1, 0), (-1, 0)], tangents=[(0, -1), (0, -1)])
@test [sum(rule.v .* last.(arc)); rule.u] ≈ [2, 1, 1] atol = 1e-3

# Shapes.
frame = deepcopy(MFQuad.polygon(square, square / 2))
GC.gc(false)
@test [frame.dim, frame.volume, frame.boundary_measure] ≈ [2, 3, 12]
filled = nodes(frame, 0.1; kind=:halton)
for estimate in (false, true)
    found = integrate(filled.y[1, :] .^ 2, weights(filled...; shape=frame, estimate))
    @test abs(found.value - 1.25) < 1e-4 && isfinite(found.error) == estimate
    @test_throws MFQuad.Error weights(2filled.y, 2filled.z, filled.normals; shape=frame, estimate)
end
@test MFQuad.mesh(corner, [(1, 2, 3), (1, 4, 2), (2, 4, 3), (3, 4, 1)]).volume ≈ 1 / 6
@test MFQuad.read_shape("cube.stl").volume ≈ 1
@test size(nodes(:torus, 0.2; cover=:boundary).y) == (3, 0)

# Callbacks, and what they throw.
fractions, lines = Float64[], String[]
weights(y, z, normals; progress=(_, done) -> push!(fractions, done),
        trace=line -> push!(lines, line))
@test 0 <= fractions[1] < fractions[end] <= 1 && any(contains("order 5"), lines)
@test_throws DivideError weights(y, z, normals; progress=(_, _) -> throw(DivideError()))
@test_throws BoundsError nodes(MFQuad.level_set(x -> x[3], [-1, -1], [1, 1]), 0.1)
@test_throws TypeError nodes("ellipse", x -> x)

# Errors and wrong input.
@test_throws "MFQ_INVALID_NODES: boundary node 0 (index 1): " weights(y, z, 0normals)
@test_throws "a column for each point" weights(y', z', z')
@test_throws DimensionMismatch weights(y', z, z)
@test_throws DimensionMismatch weights(y, z, z[:, 2:end])
@test_throws "differ in length" weights([[1, 2], [1, 2, 3]], z, z)
@test_throws "y is empty" weights([], z, z)
for wrong in (square * im, vec(y), ones(2, 2, 2), "ab", [missing 1; 2 3])
    @test_throws ArgumentError weights(wrong, z, z)
end
for wrong in (:ordre => 5, :size => 8, :order => 5.5, :order => 2^32 + 5, :method => :fem,
              :method => 1, :positive => "no")
    @test_throws ArgumentError weights(y, z, z; wrong)
end
@test_throws DimensionMismatch surface_weights(arc, arc; rim=[(1, 0), (-1, 0)])
@test_throws DimensionMismatch integrate([1, 2], [1, 2, 3])
@test_throws DimensionMismatch integrate(1:3, 1:3, ones(4, 3))
@test_throws "from 1 to 4" MFQuad.mesh(corner, [(0, 1, 2)])

# Warnings.
@test_logs (:warn, r"order") match_mode = :any weights(nodes("ellipse", 0.4)...)
@test_logs (:warn, r"found") match_mode = :any surface_weights(arc, arc; find_rim=true)
@test_logs (:warn, r"united") MFQuad.polygon(square, square .+ 1)
