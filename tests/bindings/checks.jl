# The Julia package against closed forms, and with wrong input.
using MFQuad: MFQuad, integrate, integrate_boundary, nodes, surface_weights, weights
using MFQuad: cut_boxes, integrate_shape, locate_error, singular_weights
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
@test size(weights(y, z, normals; estimate=2).companion_w) == (size(y, 2), 2)
@test integrate([1e16, 1, -1e16], [1, 1, 1]) === (value=1.0, error=NaN)
@test maximum(abs, MFQuad.normals(z, y) - z) < 1e-4
@test MFQuad.version() == pkgversion(MFQuad)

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
rule = surface_weights(arc, arc; rim=[(1, 0), (-1, 0)], tangents=[(0, -1), (0, -1)], estimate=true)
value, estimate = integrate_boundary(last.(arc) .^ 3, rule)
@test abs(value - 4 / 3) < estimate < 1e-3 && size(rule.companion_u) == (2, 4)
rule = @test_logs (:warn,) match_mode = :any surface_weights(arc, arc; find_rim=true, estimate=true)
value, estimate = integrate_boundary(ones(length(arc)), rule)
@test abs(value - π) < estimate < 0.5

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

# Integrals to a tolerance. The frame has the area 3, and its boundary the length 12.
found = integrate_shape(x -> exp(x[2]), frame)
@test found.value ≈ 4sinh(1) - 2sinh(0.5) atol = 1e-5
@test found.converged && found.error < 1e-5 && found.nodes > 0
@test integrate_shape(x -> true, frame; over_boundary=true).value ≈ 12
@test_throws DivideError integrate_shape(x -> throw(DivideError()), :ellipse)
@test_throws TypeError integrate_shape(x -> x, frame)
@test_throws "no option period" integrate_shape(first, frame; period=(1, 1))
found = @test_logs (:warn, r"is wanted") integrate_shape(x -> x[1] > -2x[2], frame;
                                                         tolerance=1e-10, max_nodes=2e4)
@test abs(found.value - 1.5) < 1e-2 && found.nodes <= 2e4 && !found.converged

# Singular weights, and the place of an error.
rule = weights(y, z, normals; estimate=true)
@test sum(singular_weights(y, z, normals, rule, (0, 0), -1).w) ≈ 2π atol = 1e-3
found = integrate(y[2, :], singular_weights(y, z, normals, rule, [0, 0.5], :log))
@test abs(found.value + 7π / 32) < 1e-3 && 0 < found.error < 1e-2
@test_throws "a weight for each" singular_weights(y[:, 2:end], z, normals, rule, (0, 0), -1)
@test_throws "each of the 2 axes" singular_weights(y, z, normals, rule, (0, 0, 0), -1)
@test_throws "or :log" singular_weights(y, z, normals, rule, (0, 0), :ln)
kink = hypot.(y[1, :] .- 0.3, y[2, :] .+ 0.4)
errors = locate_error(y, kink, rule.w; rule.report.order, total=3)
@test sum(errors) ≈ 3 && kink[argmax(errors)] < 0.2
@test_throws DimensionMismatch locate_error(y, kink, rule.v)

# Cut boxes: in 3 by 2 unit boxes, the part below the line x + 2 y = 3.5.
wedge = MFQuad.polygon([(-1, -1), (5.5, -1), (-1, 2.25)])
cut = cut_boxes(wedge, (0, 0), (3, 2), (3, 2); order=3)
in_box(start, c) = start[c]:start[c + 1] - 1
@test (cut.box, cut.whole) == ([2, 3, 4, 5], [1])
@test [sum(cut.w[in_box(cut.y_start, c)]) for c in 1:4] ≈ [15, 8, 8, 1] / 16
@test [sum(cut.v[in_box(cut.z_start, c)]) for c in 1:4] ≈ [1, 2, 2, 1] * √5 / 4
@test 16cut.y[:, in_box(cut.y_start, 4)] * cut.w[in_box(cut.y_start, 4)] ≈ [7 / 6, 13 / 12]
@test all([1 2] * cut.z .≈ 3.5) && all(√5 * cut.normals .≈ [1, 2])
cut = cut_boxes(wedge, [0, 0], [1, 1], 2)
@test (cut.whole, cut.y_start, size(cut.y)) == (1:4, [1], (2, 0))
for wrong in (2.5, 0, NaN, 1e30, (2, 2, 2))
    @test_throws "boxes must" cut_boxes(wedge, (0, 0), (1, 1), wrong)
end
cut = cut_boxes(wedge, [0, 0], [1, 1], 2; count_whole_only=true)
@test (cut.whole, cut.whole_count) == ([], 4)
@test_throws "no option sides" cut_boxes(wedge, (0, 0), (1, 1), 2; sides=1:3)

# Sides and periods.
cap = (y[:, y[2, :] .> 0.2], z[:, z[2, :] .> 0.2], normals[:, z[2, :] .> 0.2])
for sides in ([0, 5, 1], [(0, 5, 1)])
    @test sum(weights(cap...; sides).w) ≈ acos(0.2) - 0.2√0.96 atol = 1e-3
    w = singular_weights(cap..., weights(cap...; sides), (0, 0), -1; sides).w
    @test sum(w) ≈ 2acos(0.2) - 0.4acosh(5) atol = 1e-3
end
tile = [(i % 24 / 12 + 0.01sin(i), i ÷ 24 / 12 + 0.01sin(2i)) for i in 0:287]
w, _ = weights(tile, [], nothing; period=(2, 1))
@test [sum(w), sum(w .* sinpi.(first.(tile)) .^ 2)] ≈ [2, 1] atol = 1e-3
@test_throws "a column of 3 numbers" weights(cap...; sides=[0 5 1])
@test_throws "each of the 2 axes" weights(tile, [], []; period=[2])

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
              :method => 1, :positive => "no", :estimate => 65, :estimate => -1, :estimate => 0.5)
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
