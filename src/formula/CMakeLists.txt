# Formulas serve the program alone, so they stay out of the installed libraries.
add_library(mfquad_formula STATIC EXCLUDE_FROM_ALL
    domain.c
    extent.c
    integral.c
    interval.c
    level.c
    parse.c
    peaks.c
    program.c
    smooth.c
    term.c
    terms.c
)
target_link_libraries(mfquad_formula PUBLIC mfquad_static mfquad_internal)
target_compile_options(mfquad_formula PRIVATE -fno-math-errno)
