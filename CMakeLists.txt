cmake_minimum_required(VERSION 3.18)

file(STRINGS include/mfquad/status.h version_lines REGEX "^#define MFQ_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_numbers "${version_lines}")
list(JOIN version_numbers . version)
project(mfquad VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "High-order quadrature weights on scattered nodes")

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" top_level)
option(MFQ_BUILD_TESTS "Build the tests and the benchmark" ${top_level})
option(MFQ_BUILD_EXAMPLES "Build the examples" ${top_level})
option(MFQ_BUILD_PROGRAM "Build the mfquad program" ${top_level})
option(MFQ_WITH_MPI "Build libmfquad_mpi, which needs MPI and MUMPS" OFF)
option(MFQ_TEST_PACKAGES "Add the tests that build and install packages, which take minutes" OFF)
option(MFQ_WERROR "Treat compiler warnings as errors" OFF)
option(MFQ_CALIBRATE "Make the tuned constants variables, and build mfquad_calibrate" OFF)
option(MFQ_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release) # in this folder alone, so the embedding project keeps its own
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(
    "$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wshadow;-Wpedantic;-Wvla>"
    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
    # `omp simd` is a hint, and clang may decline it.
    "$<$<COMPILE_LANG_AND_ID:C,Clang,AppleClang>:-Wno-pass-failed>"
    "$<$<BOOL:${MFQ_WERROR}>:-Werror>")
if(MFQ_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
add_subdirectory(src)
set(mfquad_FORTRAN_SOURCE ${PROJECT_SOURCE_DIR}/bindings/fortran/mfquad.f90
    CACHE INTERNAL "The Fortran module, also for projects that embed this one")
include(cmake/Install.cmake)
if(MFQ_WITH_MPI)
    add_subdirectory(src/mpi)
endif()
if(top_level)
    include(cmake/Packages.cmake)
endif()

if(MFQ_BUILD_TESTS)
    enable_testing()
    include(cmake/TestTools.cmake)
    add_subdirectory(tests)
endif()
if(MFQ_BUILD_EXAMPLES OR MFQ_BUILD_TESTS)
    add_subdirectory(examples)
endif()
