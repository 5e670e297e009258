# Meshes in Julia.
using MFQuad: MFQuad, integrate, integrate_boundary, mesh_nodes, mesh_shape, mesh_weights
using Test

# The unit square in 12 by 12 cells. No cell has the first vertex.
vertices = [[9, 9] stack([(a, b) ./ 12 for a in 0:12, b in 0:12][:])]
quads = [a + 13b for a in 2:13, b in 0:11][:]' .+ [0, 1, 14, 13]
x = vertices[1, :]

w, v, report = rule = mesh_weights(vertices, quads; order=6, estimate=true)
@test (w[1], v[1], report.order) == (0, 0, 6)
for (found, exact) in (integrate(exp.(x), rule) => ℯ - 1,
                       integrate_boundary(exp.(x), rule) => 3ℯ - 1)
    @test abs(found.value - exact) < 1e-7 && 0 < found.error < 1e-4
end
at, normals, on_faces = rule.faces
@test length(at) == 4 * 13
@test sum(on_faces .* exp.(x[at]) .* normals[1, :]) ≈ ℯ - 1 atol = 1e-7

# Other forms of cells, and two kinds at once.
for form in (Int32.(quads), Float64.(quads), permutedims(quads)', Tuple.(eachcol(quads)))
    @test mesh_weights(vertices, form; order=6, estimate=true).w == w
end
halves = [quads[1:3, 73:end] quads[[1, 3, 4], 73:end]]
mixed = mesh_weights(vertices, quads[:, 1:72], halves).w
@test sum(mixed .* exp.(x)) ≈ ℯ - 1 atol = 1e-6
@test mesh_weights(vertices, [eachcol(quads[:, 1:72]); eachcol(halves)]).w == mixed

# Nodes, and singular weights on them.
found = mesh_nodes(vertices, quads)
@test found.y_vertices == 2:170 && found.y == vertices[:, 2:end]
@test found.z == vertices[:, found.z_vertices]
@test all(sum((found.z .- 0.5) .* found.normals; dims=1) .≈ 0.5)
singular = MFQuad.singular_weights(found.y, found.z, found.normals, rule.on_nodes, (0.5, 0.5), -1)
@test sum(singular.w) ≈ 4asinh(1) atol = 1e-3

# A disk as a fan of triangles, its circle, and a quarter of a cylinder.
circle = stack([sincospi(k / 12) for k in 1:24])
lines = [(k, k % 24 + 1) for k in 1:24]
disk, fan = [circle [0, 0]], [(line..., 25) for line in lines]
@test sum(mesh_weights(disk, fan).w) ≈ π atol = 1e-4
@test sum(mesh_weights(disk, fan; facets=true).w) ≈ 12sinpi(1 / 12)
w, v = mesh_weights(circle, lines; curve=true)
@test iszero(w) && abs(sum(v) - 2π) < 1e-4
shell = [cospi.(x / 2) sinpi.(x / 2) vertices[2, :]]'
@test sum(mesh_weights(shell, quads; surface=true).v) ≈ π / 2 atol = 5e-4
@test size(mesh_nodes(shell, quads; surface=true).y) == (3, 0)
for shape in (mesh_shape(disk, fan), mesh_shape(circle, lines; curve=true))
    @test [shape.volume, shape.boundary_measure] ≈ [12sinpi(1 / 12), 48sinpi(1 / 24)]
end

# Blocks that touch without sharing vertices.
touching = ([vertices vertices .+ [1, 0]], quads, quads .+ 170)
@test_logs (:warn, r"touch") mesh_nodes(touching...)

# Wrong input.
for wrong in (quads .- 2, quads .+ 1, quads .+ 0.5, NaN * quads, im * quads, [(2, 3, "4")])
    @test_throws "whole numbers from 1 to 170" mesh_weights(vertices, wrong)
end
for wrong in (vec(quads), ones(Int, 2, 2, 2), "ab", nothing)
    @test_throws "a column for each cell" mesh_weights(vertices, wrong)
end
@test_throws "cell 0 (index 1) has 144 vertices" mesh_weights(vertices, quads')
@test_throws "0 cells" mesh_weights(vertices)
@test_throws DimensionMismatch mesh_weights(vertices', quads)
@test_throws "vertex 24 (index 25) is not finite" mesh_nodes([circle [0, NaN]], fan)
@test_throws "3 coordinates" mesh_weights(vertices, quads; surface=true)
@test_throws "either" mesh_weights(shell, quads; surface=true, curve=true)
@test_throws "no option shape" mesh_weights(vertices, quads; shape=nothing)
