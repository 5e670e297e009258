# Python cannot load a sanitized library.
if(NOT MFQ_SANITIZE)
    mfq_add_python_test(host)
    mfq_add_python_test(mirrors)
    mfq_add_python_test(python)
    mfq_add_python_test(python_variants)
    mfq_add_python_test(same_bits)
    mfq_add_python_test(octave)
    mfq_add_python_test(julia)
    if(MFQ_PYTHON)
        set_tests_properties(bindings.octave bindings.julia PROPERTIES
                             SKIP_REGULAR_EXPRESSION "is not installed, so its tests are skipped")
    endif()
endif()
