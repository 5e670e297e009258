target_sources(mfquad_objects PRIVATE
    bends.c
    cluster_rule.c
    clusters.c
    complex.c
    complex_rule.c
    element_sums.c
    graph.c
    guess.c
    lines.c
    neighbourhood.c
    stencil.c
    transfer.c
)
