file(GLOB modules RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.py)
list(TRANSFORM modules REPLACE "^test_(.*)\\.py$" "\\1")
foreach(module ${modules})
    mfq_add_python_test(${module})
endforeach()

if(MFQ_PYTHON)
    set_tests_properties(cli.public_data PROPERTIES
        LABELS public-data SKIP_REGULAR_EXPRESSION "the public data are absent")
endif()

foreach(name fuzz_meshes fuzz_tables)
    mfq_add_test(${name})
    target_link_libraries(test_cli_${name} PRIVATE mfquad_tables)
endforeach()
if(MFQ_PYTHON)
    set_property(TEST cli.any_mesh cli.formats cli.meshes cli.results cli.step
        PROPERTY SKIP_REGULAR_EXPRESSION "has no (gmsh|vtk)")
endif()
