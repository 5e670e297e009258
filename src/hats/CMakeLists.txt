target_sources(mfquad_objects PRIVATE
    boundary.c
    box_fit.c
    box_moments.c
    corners.c
    grid.c
    hats.c
    judge.c
    sheet.c
    stencil.c
    survey.c
)
