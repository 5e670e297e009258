target_sources(mfquad_objects PRIVATE
    operator.c
    scheme.c
    bsp/blocks.c
    bsp/bsp.c
    bsp/knots.c
    mfd/blocks.c
    mfd/known.c
    mfd/mfd.c
    mfd/sites.c
    mfd/stencil.c
    mfd/thin.c
)
