mfq_add_python_test(inertia)
mfq_add_python_test(links)
mfq_add_python_test(options)
mfq_add_python_test(reference)

# The samples are built as users build them, without sanitizers.
if(NOT MFQ_SANITIZE)
    mfq_add_python_test(samples)
endif()
