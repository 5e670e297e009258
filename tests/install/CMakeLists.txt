# A sanitized library runs only in a sanitized program, which users' programs are not.
if(NOT MFQ_SANITIZE)
    mfq_add_python_test(prefix)
    if(MFQ_TEST_PACKAGES)
        mfq_add_python_test(debian)
        mfq_add_python_test(from_source)
        set_tests_properties(install.debian install.from_source PROPERTIES RUN_SERIAL ON)
    endif()
endif()
