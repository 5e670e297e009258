target_sources(mfquad_objects PRIVATE
    boundary.c
    corners.c
    grid.c
    hats.c
    judge.c
    sheet.c
    stencil.c
    survey.c
)
