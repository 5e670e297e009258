target_sources(mfquad_objects PRIVATE
    cloud.c
    curve.c
    kdtree.cpp
    nodes.c
)
