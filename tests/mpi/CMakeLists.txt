find_package(MPI REQUIRED COMPONENTS C)

add_library(mfquad_ranks STATIC ranks.c shares.c)
target_link_libraries(mfquad_ranks PUBLIC mfquad_support MPI::MPI_C ${MFQ_CMOCKA})

add_executable(test_mpi_accuracy accuracy.c)
add_executable(test_mpi_cases cases.c)
add_executable(mfquad_mpi_measure measure.c)
add_executable(mfquad_mpi_scaling scaling.c)
foreach(program test_mpi_accuracy test_mpi_cases mfquad_mpi_measure mfquad_mpi_scaling)
    target_link_libraries(${program} PRIVATE mfquad_ranks mfquad_mpi)
endforeach()

# These hold the library's objects themselves, so that faults can be put in its way.
foreach(name failures local refusals)
    add_executable(test_mpi_${name} ${name}.c faults.c job.c)
    target_link_libraries(test_mpi_${name} PRIVATE mfquad_mpi_objects mfquad_ranks mfquad_heap)
    foreach(function getrlimit statvfs dmumps_c)
        target_link_options(test_mpi_${name} PRIVATE "LINKER:--wrap=${function}")
    endforeach()
endforeach()

add_executable(mfquad_fill fill.c)
target_link_libraries(mfquad_fill PRIVATE mfquad_support)

set(launch ${CMAKE_CURRENT_SOURCE_DIR}/launch)
foreach(ranks 1 2 4)
    add_test(NAME mpi.accuracy_${ranks} COMMAND ${launch} ${ranks} $<TARGET_FILE:test_mpi_accuracy>)
endforeach()
foreach(name cases failures refusals)
    add_test(NAME mpi.${name} COMMAND ${launch} 3 $<TARGET_FILE:test_mpi_${name}>)
endforeach()
add_test(NAME mpi.example COMMAND ${launch} 2 $<TARGET_FILE:example_distributed>)
add_test(NAME mpi.mesh_example COMMAND ${launch} 3 $<TARGET_FILE:example_divided_mesh>)
add_test(NAME mpi.local COMMAND ${launch} 4 $<TARGET_FILE:test_mpi_local>)
add_test(NAME mpi.hosts
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/hosts $<TARGET_FILE:test_mpi_local> *_on_one_rank)
set_property(TEST mpi.hosts PROPERTY SKIP_RETURN_CODE 77)
add_test(NAME mpi.scaling COMMAND ${launch} 2 $<TARGET_FILE:mfquad_mpi_scaling> mesh 8000)
set_property(TEST mpi.scaling PROPERTY PASS_REGULAR_EXPRESSION "e-(0[89]|1.)\t\n")
add_test(NAME mpi.benchmark
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/benchmark ${PROJECT_BINARY_DIR} ellipse 2000 bsp 5)
add_test(NAME mpi.fill COMMAND mfquad_fill ellipse bsp 5 2000)
set_property(TEST mpi.benchmark PROPERTY PASS_REGULAR_EXPRESSION "\n4\t[^\n]*e-0[6-9]\t[^\n]*%")
set_property(TEST mpi.fill PROPERTY PASS_REGULAR_EXPRESSION "flops\n([0-9.e+]+[\t\n])+$")
if(NOT MFQ_SANITIZE) # a sanitized library runs only in a sanitized program
    mfq_add_python_test(installed)
    mfq_add_python_test(languages)
endif()

# A rank that waits for ever fails its test here.
get_property(tests DIRECTORY PROPERTY TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 120 PROCESSORS 2 LABELS mpi)
set_tests_properties(mpi.local mpi.hosts PROPERTIES TIMEOUT 600) # for the sanitizers
