mfq_add_test(allocations)
target_link_libraries(test_robust_allocations PRIVATE mfquad_heap)
mfq_add_test(calls)
mfq_add_test(narrow_parts)
mfq_add_test(odd_data)
mfq_add_test(odd_sampling)
mfq_add_test(odd_shapes)
mfq_add_test(refusals)

add_library(mfquad_trials STATIC
    field_trial.c kinds.c kinds_scattered.c kinds_structured.c paper_trial.c trial.c)
target_link_libraries(mfquad_trials PUBLIC mfquad_support)
mfq_add_test(property)
target_link_libraries(test_robust_property PRIVATE mfquad_trials)

add_executable(mfquad_property_study property_study.c)
target_link_libraries(mfquad_property_study PRIVATE mfquad_trials)
add_test(NAME robust.property_study COMMAND mfquad_property_study 2)
