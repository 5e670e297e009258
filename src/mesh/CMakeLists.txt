target_sources(mfquad_objects PRIVATE
    borders.c
    curved.c
    kinds.c
    mesh_nodes.c
    outward.c
    patch.c
    sector_normal.c
    sectors.c
    skin.c
)
