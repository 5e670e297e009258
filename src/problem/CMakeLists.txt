target_sources(mfquad_objects PRIVATE
    choice.c
    domain.c
    driver.c
    layers.c
    measures.c
    outputs.c
    published.c
    scale_rows.c
    sizes.c
    surface.c
    known/fit.c
    known/known.c
    known/terms.c
)
