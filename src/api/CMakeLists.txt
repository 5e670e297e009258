target_sources(mfquad_objects PRIVATE
    call.c
    on_rules.c
    on_shapes.c
    scan.c
    shape_weights.c
    surface.c
    variants.c
    weights.c
)
