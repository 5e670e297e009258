target_sources(mfquad_objects PRIVATE
    averaged.c
    cloud.c
    curve.c
    faces.c
    kdtree.cpp
    nodes.c
)
