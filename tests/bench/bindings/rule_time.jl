# As rule_time.c, in Julia.
using MFQuad

function load(number)
    found = reinterpret(Float64, read("$number.in"))
    return reshape(found[3:end], Int(found[2]), :)
end

processor_seconds() = ccall(:clock, Clong, ()) / 1e6

make_rule, arrays = ARGS[end] == "mesh" ? (MFQuad.mesh_weights, (load(1), Int.(load(2)) .+ 1)) :
                    (MFQuad.weights, (load(1), load(2), load(3)))
for _ in eachline()
    start = processor_seconds()
    make_rule(arrays...; threads=1)
    println(processor_seconds() - start)
    flush(stdout)
end
