foreach(name generate mesh_files mesh_nodes meshes normals rims shape_weights shapes surfaces)
    mfq_add_test(${name})
endforeach()

mfq_add_python_test(flawed)
if(NOT MFQ_SANITIZE) # Python cannot load a sanitized library
    mfq_add_python_test(random)
endif()

if(MFQ_PYTHON)
    mfq_add_python_test(public_data)
    set_tests_properties(geometry.public_data PROPERTIES
        LABELS public-data SKIP_REGULAR_EXPRESSION "the public data are absent")
endif()

add_executable(mfquad_bench_geometry EXCLUDE_FROM_ALL bench.c)
target_link_libraries(mfquad_bench_geometry PRIVATE mfquad_support ${MFQ_CMOCKA})
