target_sources(mfquad_objects PRIVATE
    choice.c
    domain.c
    domain_check.c
    driver.c
    layers.c
    measures.c
    outputs.c
    published.c
    scale_rows.c
    sizes.c
    surface.c
    surface_check.c
    known/fit.c
    known/known.c
    known/terms.c
)
