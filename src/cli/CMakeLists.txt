add_executable(mfquad_program
    cut.c
    extras.c
    formula.c
    job_steps.c
    main.c
    nodes.c
    normals.c
    report.c
    rim.c
    weights.c
    common/arguments.c
    common/files.c
    common/input.c
    common/interrupt.c
    common/message.c
    common/progress.c
    shape/box.c
    shape/expression.c
    shape/load.c
    shape/polygon.c
    sums/field.c
    sums/integrand.c
    sums/integrate.c
    sums/plan.c
    sums/results.c
    sums/steps.c
    sums/sum.c
)
add_executable(mfquad::program ALIAS mfquad_program)
target_link_libraries(mfquad_program PRIVATE mfquad_formula mfquad_tables)
set_target_properties(mfquad_program PROPERTIES
    OUTPUT_NAME mfquad RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
