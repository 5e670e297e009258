mfq_add_test(allocations)
target_link_libraries(test_robust_allocations PRIVATE mfquad_heap)
mfq_add_test(calls)
# It has more threads than there are cores, and those that spin would hold up the others.
set_property(TEST robust.calls APPEND PROPERTY ENVIRONMENT OMP_WAIT_POLICY=passive)
mfq_add_test(cells)
mfq_add_test(narrow_parts)
mfq_add_test(odd_data)
mfq_add_test(odd_sampling)
mfq_add_test(odd_shapes)
mfq_add_test(refusals)
mfq_add_test(released)
foreach(topic cracks graded layers solids spoiled thin)
    mfq_add_test(field_${topic} field.c)
endforeach()

add_library(mfquad_trials STATIC
    field_trial.c kinds.c kinds_scattered.c kinds_structured.c paper_trial.c trial.c)
target_link_libraries(mfquad_trials PUBLIC mfquad_support)
foreach(name property specimens)
    mfq_add_test(${name})
    target_link_libraries(test_robust_${name} PRIVATE mfquad_trials)
endforeach()

add_executable(mfquad_property_study property_study.c)
target_link_libraries(mfquad_property_study PRIVATE mfquad_trials)
add_test(NAME robust.property_study COMMAND mfquad_property_study 2)

add_executable(mfquad_calibrate calibrate.c)
target_link_libraries(mfquad_calibrate PRIVATE mfquad_trials ${CMAKE_DL_LIBS})
set_target_properties(mfquad_calibrate PROPERTIES ENABLE_EXPORTS ON)
if(MFQ_CALIBRATE)
    # No rule is within the first bound, so none may come without a warning.
    add_test(NAME robust.calibrate COMMAND mfquad_calibrate 3 sound_doubt 0 3e-3)
    set_tests_properties(robust.calibrate PROPERTIES
        PASS_REGULAR_EXPRESSION " 0 \\| +0 \\|.* 0.003 \\| +[1-9]")
endif()
