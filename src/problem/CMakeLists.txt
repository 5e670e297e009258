target_sources(mfquad_objects PRIVATE
    choice.c
    domain.c
    domain_check.c
    driver.c
    fit.c
    known.c
    known_terms.c
    measures.c
    meshed.c
    outputs.c
    published.c
    scale_rows.c
    sizes.c
    surface.c
    surface_check.c
)
