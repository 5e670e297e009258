target_sources(mfquad_objects PRIVATE
    normal_fit.c
    normals.c
    orient_groups.c
    orient_merge.c
    orient_votes.c
)
