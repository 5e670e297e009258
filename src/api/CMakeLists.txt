target_sources(mfquad_objects PRIVATE
    call.c
    scan.c
    shape_weights.c
    surface.c
    variants.c
    weights.c
)
