add_executable(mfquad_program
    cut.c
    extras.c
    formula.c
    groups.c
    integrate.c
    job_steps.c
    main.c
    nodes.c
    normals.c
    report.c
    rim.c
    weights.c
    common/arguments.c
    common/files.c
    common/interrupt.c
    common/mesh.c
    common/message.c
    common/node_set.c
    common/progress.c
    shape/box.c
    shape/load.c
    shape/polygon.c
)
add_executable(mfquad::program ALIAS mfquad_program)
target_link_libraries(mfquad_program PRIVATE mfquad_tables)
set_target_properties(mfquad_program PROPERTIES
    OUTPUT_NAME mfquad RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_path(MFQ_MUPARSER_INCLUDE muParserDLL.h)
find_library(MFQ_MUPARSER muparser)
if(MFQ_MUPARSER_INCLUDE AND MFQ_MUPARSER)
    set(has_muparser ON)
endif()
option(MFQ_WITH_MUPARSER "Let the program read shapes and spacings as formulas" ${has_muparser})
if(NOT MFQ_WITH_MUPARSER)
    target_sources(mfquad_program PRIVATE shape/expression_off.c)
elseif(has_muparser)
    target_sources(mfquad_program PRIVATE shape/expression.c)
    target_include_directories(mfquad_program SYSTEM PRIVATE ${MFQ_MUPARSER_INCLUDE})
    target_link_libraries(mfquad_program PRIVATE ${MFQ_MUPARSER})
else()
    message(FATAL_ERROR "MFQ_WITH_MUPARSER needs muparser (Debian: libmuparser-dev)")
endif()
