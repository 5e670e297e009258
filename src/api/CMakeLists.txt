target_sources(mfquad_objects PRIVATE
    call.c
    domain.c
    facets.c
    on_rules.c
    on_shapes.c
    options.c
    scan.c
    surface.c
    variants.c
    weights.c
)
