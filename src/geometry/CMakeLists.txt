target_sources(mfquad_objects PRIVATE
    element.c
    figure.c
    gauss.c
    height_fit.c
    lattice.c
    moments.c
    monomials.c
    polygon.c
)
