function(mfq_build_example name source)
    add_executable(example_${name} ${source})
    target_link_libraries(example_${name} PRIVATE mfquad::mfquad m)
    set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
endfunction()

# An example that compares its result with the true value, and fails if it is far off.
function(mfq_add_example name source)
    mfq_build_example(${name} "${source}")
    add_test(NAME examples.${name} COMMAND example_${name})
endfunction()

mfq_add_example(own_nodes own_nodes.c)
mfq_add_example(own_nodes_cpp own_nodes.cpp)
mfq_build_example(inertia inertia.c) # tests/docs runs it

foreach(name poisson cut_poisson)
    mfq_add_example(${name} ${name}.c)
    target_include_directories(example_${name} SYSTEM PRIVATE ${MFQ_LAPACKE_INCLUDE})
    target_link_libraries(example_${name} PRIVATE ${MFQ_LAPACKE})
endforeach()

if(MFQ_WITH_MPI) # tests/mpi runs these
    foreach(name distributed divided_mesh)
        add_executable(example_${name} ${name}.c)
        target_link_libraries(example_${name} PRIVATE mfquad::mfquad_mpi m)
        set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
    endforeach()
endif()

# A compiler that was missing the last time may have been installed since.
if(NOT CMAKE_Fortran_COMPILER)
    unset(CMAKE_Fortran_COMPILER CACHE)
endif()
include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
    mfq_add_example(disk "disk.f90;${mfquad_FORTRAN_SOURCE}")
endif()

# Python cannot load a sanitized library.
if(MFQ_PYTHON AND NOT MFQ_SANITIZE)
    add_test(NAME examples.surface_integral
             COMMAND ${MFQ_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/surface_integral.py)
    set_property(TEST examples.surface_integral PROPERTY ENVIRONMENT
        MFQUAD_LIBRARY=$<TARGET_FILE:mfquad> PYTHONPATH=${PROJECT_SOURCE_DIR}/bindings/python)
endif()
