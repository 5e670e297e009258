target_sources(mfquad_objects PRIVATE
    outputs.c
    shape_weights.c
    surface.c
    weights.c
)
