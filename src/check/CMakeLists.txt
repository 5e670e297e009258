target_sources(mfquad_objects PRIVATE
    companions.c
    domain.c
    estimate.c
    findings.c
    identity.c
    surface.c
)
