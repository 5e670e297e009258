target_sources(mfquad_objects PRIVATE
    dense.c
    job.c
    machine.c
    memory.c
    polytope.c
    sort.c
    status.c
)
