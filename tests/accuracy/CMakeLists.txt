mfq_add_test(convergence)
mfq_add_test(paper)
mfq_add_test(estimate)
mfq_add_test(positive)

# Python cannot load a sanitized library.
if(MFQ_PYTHON AND NOT MFQ_SANITIZE)
    mfq_add_python_test(sides)
    mfq_add_python_test(singular)
    mfq_add_python_test(meshes)
    mfq_add_python_test(random_meshes)
    set_property(TEST accuracy.meshes PROPERTY SKIP_REGULAR_EXPRESSION "has no gmsh")
endif()
