target_sources(mfquad_objects PRIVATE
    attempt.c
    call.c
    companions.c
    piece.c
    plan.c
    scaling.c
    search.c
    solving.c
)
