target_sources(mfquad_objects PRIVATE
    adapt.c
    fit.c
    locate.c
    refine.c
    tree.c
)
