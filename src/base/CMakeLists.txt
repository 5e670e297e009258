target_sources(mfquad_objects PRIVATE
    dense.c
    fail.c
    job.c
    machine.c
    memory.c
    polytope.c
    sized.c
    sort.c
    threads.c
)
