target_sources(mfquad_objects PRIVATE
    averaged.c
    cloud.c
    curve.c
    faces.c
    ghosts.c
    kdtree.cpp
    nodes.c
    sides.c
    strays.c
)
