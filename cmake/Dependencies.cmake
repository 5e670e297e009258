# Finds what the library needs. MFQ_LINK_LIBRARIES and MFQ_DEPENDENCY_INCLUDES hold the result.

find_package(OpenMP REQUIRED COMPONENTS C)

# SuiteSparse 5 ships no CMake package, so its files are looked up directly; that serves 7 too.
find_path(MFQ_SUITESPARSE_INCLUDE SuiteSparseQR_C.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(MFQ_SPQR spqr REQUIRED)
find_library(MFQ_CHOLMOD cholmod REQUIRED)
find_library(MFQ_SUITESPARSE_CONFIG suitesparseconfig REQUIRED)

# The default is OpenBLAS built on OpenMP, which shares the library's threads.
if(BLA_VENDOR)
    find_package(LAPACK REQUIRED)
    find_path(MFQ_CBLAS_INCLUDE cblas.h PATH_SUFFIXES openblas blis REQUIRED)
    # Some builds keep the C interface in a library of its own.
    find_library(MFQ_CBLAS cblas)
    set(MFQ_BLAS ${MFQ_CBLAS} ${LAPACK_LIBRARIES})
    list(FILTER MFQ_BLAS EXCLUDE REGEX NOTFOUND)
else()
    find_path(MFQ_CBLAS_INCLUDE cblas.h PATH_SUFFIXES openblas-openmp openblas REQUIRED)
    find_library(MFQ_OPENBLAS openblas PATH_SUFFIXES openblas-openmp REQUIRED)
    set(MFQ_BLAS ${MFQ_OPENBLAS})
endif()
find_path(MFQ_LAPACKE_INCLUDE lapacke.h REQUIRED)
find_library(MFQ_LAPACKE lapacke REQUIRED)

find_path(MFQ_NANOFLANN_INCLUDE nanoflann.hpp REQUIRED)

set(MFQ_DEPENDENCY_INCLUDES
    ${MFQ_SUITESPARSE_INCLUDE} ${MFQ_CBLAS_INCLUDE} ${MFQ_LAPACKE_INCLUDE} ${MFQ_NANOFLANN_INCLUDE})
set(MFQ_LINK_LIBRARIES
    ${MFQ_SPQR} ${MFQ_CHOLMOD} ${MFQ_SUITESPARSE_CONFIG} ${MFQ_LAPACKE} ${MFQ_BLAS}
    ${OpenMP_C_LIBRARIES} m)

# Outside glibc, the conversion of UTF-16 is a library of its own.
find_package(Iconv REQUIRED)
if(NOT Iconv_IS_BUILT_IN)
    list(APPEND MFQ_DEPENDENCY_INCLUDES ${Iconv_INCLUDE_DIRS})
    list(APPEND MFQ_LINK_LIBRARIES ${Iconv_LIBRARIES})
endif()

# CLP finds rules of least 1-norm. It is used if it is there.
find_path(MFQ_CLP_INCLUDE ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
if(MFQ_CLP_INCLUDE)
    set(has_clp ON)
endif()
option(MFQ_WITH_CLP "Use CLP, for rules of least 1-norm" ${has_clp})
if(MFQ_WITH_CLP)
    find_path(MFQ_CLP_INCLUDE ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin REQUIRED)
    find_path(MFQ_COINUTILS_INCLUDE CoinError.hpp PATH_SUFFIXES coin coin-or coinutils/coin REQUIRED)
    find_library(MFQ_CLP Clp REQUIRED)
    find_library(MFQ_COINUTILS CoinUtils REQUIRED)
    list(APPEND MFQ_DEPENDENCY_INCLUDES ${MFQ_CLP_INCLUDE} ${MFQ_COINUTILS_INCLUDE})
    list(PREPEND MFQ_LINK_LIBRARIES ${MFQ_CLP} ${MFQ_COINUTILS})
endif()

# A C program that links the static library must be told of the C++ runtime.
set(MFQ_CXX_RUNTIME ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER MFQ_CXX_RUNTIME INCLUDE REGEX "c\\+\\+")
