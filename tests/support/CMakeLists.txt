add_library(mfquad_support STATIC
    ball.c
    boundary.c
    cloud.c
    combine.c
    grid.c
    paper_domains.c
    polygon.c
    probe.c
    reference.c
    sample.c
    scatter.c
    score.c
    solid.c
    specimen.c
    subdivide.c
    thinning.c
    vertices.c
)
target_include_directories(mfquad_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(mfquad_support PUBLIC mfquad_static mfquad_internal m)

add_library(mfquad_heap OBJECT heap.c)
target_link_libraries(mfquad_heap PUBLIC mfquad_support)
target_compile_options(mfquad_heap PRIVATE -fexceptions)
foreach(function malloc calloc aligned_alloc realloc free _Znwm _ZdlPv _ZdlPvm)
    target_link_options(mfquad_heap INTERFACE "LINKER:--wrap=${function}")
endforeach()
