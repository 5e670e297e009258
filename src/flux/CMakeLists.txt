target_sources(mfquad_objects PRIVATE
    anchors.c
    beams.c
    field.c
    gauges.c
    measures.c
    parts.c
    rim_fields.c
    sheets.c
    sources.c
    wires.c
)
