add_library(mfquad_baseline STATIC baseline.c baseline_bsp.c baseline_mfd.c baseline_solve.c)
target_link_libraries(mfquad_baseline PUBLIC mfquad_support)
target_compile_options(mfquad_baseline PRIVATE -fno-math-errno) # as the library is compiled

mfq_add_test(published)
target_link_libraries(test_bench_published PRIVATE mfquad_baseline)

add_executable(mfquad_bench main.c suites_accuracy.c suites_speed.c tables.c trial.c)
target_link_libraries(mfquad_bench PRIVATE mfquad_baseline ${CMAKE_DL_LIBS})

# Fails unless both sides give a rule.
add_test(NAME bench.program COMMAND mfquad_bench ellipse --spacing 0.06 --once)

# What `python3 -m bench.bindings` sets the other languages against.
add_executable(mfquad_bench_rule_time bindings/rule_time.c)
target_link_libraries(mfquad_bench_rule_time PRIVATE mfquad)
