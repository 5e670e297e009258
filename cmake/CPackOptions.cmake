# Read by cpack. dpkg-shlibdeps would ask for libopenblas0, for which apt chooses the build with
# its own threads. The packages name the OpenMP build instead.
set(SHLIBDEPS_EXECUTABLE dpkg-shlibdeps -xlibopenblas0)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libopenblas0-openmp)

# CLP's licence does not go with SuiteSparse's, so the packages come from a build without it.
if(CPACK_MFQ_BUILD_WITHOUT_CLP)
    cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
    if(DEFINED ENV{CMAKE_BUILD_PARALLEL_LEVEL})
        set(cores $ENV{CMAKE_BUILD_PARALLEL_LEVEL})
    endif()
    set(build ${CPACK_MFQ_BUILD_WITHOUT_CLP})
    foreach(step "-S;${CMAKE_CURRENT_LIST_DIR}/..;-B;${build};-C;${build}/settings.cmake"
                 "--build;${build};--parallel;${cores}")
        execute_process(COMMAND ${CMAKE_COMMAND} ${step} RESULT_VARIABLE failed OUTPUT_QUIET)
        if(failed)
            message(FATAL_ERROR "The build without CLP in ${build} failed")
        endif()
    endforeach()
    set(CPACK_INSTALL_CMAKE_PROJECTS ${build} mfquad ALL /)
endif()
