target_sources(mfquad_objects PRIVATE
    adapt.c
    fit.c
    locate.c
    product.c
    refine.c
    samples.c
    tree.c
)
