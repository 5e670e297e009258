target_sources(mfquad_objects PRIVATE
    anchors.c
    beams.c
    check.c
    field.c
    gauges.c
    local.c
    measures.c
    parts.c
    rim_fields.c
    sheets.c
    sources.c
    wires.c
)
