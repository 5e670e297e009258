target_sources(mfquad_objects PRIVATE
    front.c
    generate.c
    sampling.c
    steps.c
    walls.c
)
