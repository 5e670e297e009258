target_sources(mfquad_objects PRIVATE
    analysis.c
    cholesky.c
    clp.cpp
    dissection.c
    gram.c
    panels.c
    positive.c
    projection.c
    qr.c
    ridge.c
    simplex.c
    suitesparse.c
    supernodal.c
)
if(MFQ_WITH_CLP)
    target_compile_definitions(mfquad_internal INTERFACE MFQ_WITH_CLP)
endif()
