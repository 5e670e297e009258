target_sources(mfquad_objects PRIVATE
    bends.c
    cell_sums.c
    cluster_rule.c
    clusters.c
    complex.c
    complex_rule.c
    graph.c
    guess.c
    lines.c
    stencil.c
    transfer.c
    vicinity.c
)
