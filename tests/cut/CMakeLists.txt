mfq_add_test(boxes turned.c grids.c)
mfq_add_test(adaptive turned.c)
mfq_add_test(failing_allocations turned.c)
target_link_libraries(test_cut_failing_allocations PRIVATE mfquad_heap)
mfq_add_python_test(formulas)
mfq_add_python_test(program)

add_executable(mfquad_bench_cut bench.c turned.c grids.c)
target_link_libraries(mfquad_bench_cut PRIVATE mfquad_support ${MFQ_CMOCKA})
