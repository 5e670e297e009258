target_sources(mfquad_objects PRIVATE
    bsp.c
    bsp_blocks.c
    knots.c
    mfd.c
    mfd_blocks.c
    mfd_known.c
    mfd_sites.c
    operator.c
    scheme.c
    stencil.c
    stokes.c
    thin.c
)
