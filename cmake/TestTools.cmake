# The tests that drive whole programs are in Python. MFQ_PYTHON is the first one that has NumPy:
# the one on the PATH may be a private install that does not see the system's packages.
find_program(MFQ_PYTHON_ON_PATH python3)
foreach(candidate ${MFQ_PYTHON_ON_PATH} /usr/bin/python3)
    if(NOT MFQ_PYTHON)
        execute_process(COMMAND ${candidate} -c "import numpy, meshio"
                        RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
        if(NOT failed)
            set(MFQ_PYTHON ${candidate} CACHE FILEPATH "A Python with NumPy and meshio" FORCE)
        endif()
    endif()
endforeach()
if(NOT MFQ_PYTHON AND MFQ_TEST_PACKAGES)
    message(FATAL_ERROR "MFQ_TEST_PACKAGES needs a Python with NumPy and meshio")
elseif(NOT MFQ_PYTHON)
    message(WARNING "No Python with NumPy and meshio: the tests written in Python are left out")
endif()

# Tests run side by side, and threads that wait by spinning would hold each other up.
file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake "set(ENV{OMP_WAIT_POLICY} passive)\n")

# mfq_add_python_test(NAME) registers the unittest module test_NAME.py as <folder>.NAME.
function(mfq_add_python_test name)
    if(NOT MFQ_PYTHON)
        return()
    endif()
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    add_test(NAME ${folder}.${name}
             COMMAND ${MFQ_PYTHON} -B -m unittest ${folder}.test_${name}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests)
    set_property(TEST ${folder}.${name} PROPERTY ENVIRONMENT
        MFQUAD_BUILD=${PROJECT_BINARY_DIR} MFQUAD_LIBRARY=$<TARGET_FILE:mfquad>
        PYTHONPATH=${PROJECT_SOURCE_DIR}/bindings/python)
endfunction()
