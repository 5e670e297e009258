target_sources(mfquad_objects PRIVATE
    attempt.c
    by_cells.c
    by_system.c
    call.c
    calm.c
    piece.c
    plan.c
    pulls.c
    scaling.c
    search.c
    solving.c
)
