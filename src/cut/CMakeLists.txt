target_sources(mfquad_objects PRIVATE
    basis.c
    chart.c
    chart_fit.c
    curved.c
    cut.c
    cutter.c
    flat.c
    inner.c
    level.c
    level_fit.c
    polynomial.c
    square.c
    boxes/grid.c
    boxes/nonnegative.c
    boxes/reduce.c
    boxes/store.c
)
