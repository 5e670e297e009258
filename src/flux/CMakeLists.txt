target_sources(mfquad_objects PRIVATE
    beams.c
    constraints.c
    field.c
    measures.c
    normalisation.c
    parts.c
    rim_fields.c
    sheets.c
    sources.c
    wires.c
)
