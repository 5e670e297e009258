# Python cannot load a sanitized library.
if(NOT MFQ_SANITIZE)
    mfq_add_python_test(host)
    mfq_add_python_test(mirrors)
    mfq_add_python_test(python)
endif()
