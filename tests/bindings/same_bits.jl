# Repeats the calls of reference.c.
using MFQuad

fetch(name) = collect(reinterpret(Float64, read("$name.in")))

y, z, normals = (reshape(fetch(name), 3, :) for name in ("y", "z", "normals"))
rule = MFQuad.weights(y, z, normals; order=4, threads=1, estimate=true)
write("w.out", rule.w)
write("v.out", rule.v)
write("integral.out", MFQuad.integrate(fetch("f"), rule)...)
write("surface.out", MFQuad.surface_weights(z, normals; order=4, threads=1).v)

rule = MFQuad.mesh_weights(reshape(fetch("vertices"), 3, :), reshape(fetch("cells"), 8, :) .+ 1;
                           order=4, threads=1)
write("mesh_w.out", rule.w)
write("mesh_v.out", rule.v)
write("faces.out", rule.faces.v)
