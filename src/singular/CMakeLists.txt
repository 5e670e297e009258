target_sources(mfquad_objects PRIVATE
    kernel.c
    moments.c
    singular.c
)
