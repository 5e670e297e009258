# Debian packages, one for each install component: run `cpack` in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The libmfquad developers" CACHE STRING "The packages' maintainer")
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/CPackOptions.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# Describes a component's package, and gives it the licence where Debian looks for it.
macro(mfq_package component name description)
    string(TOUPPER ${component} key)
    list(APPEND CPACK_COMPONENTS_ALL ${component})
    set(CPACK_DEBIAN_${key}_PACKAGE_NAME ${name})
    set(CPACK_DEBIAN_${key}_DESCRIPTION ${description})
    install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${name} RENAME copyright
            COMPONENT ${component})
endmacro()

mfq_package(library libmfquad0 "The shared library.")
mfq_package(development libmfquad-dev
            "Headers, the static library, the Fortran module, and files for CMake and pkg-config.")
if(TARGET mfquad_program)
    mfq_package(program mfquad "The mfquad program and the manual.")
endif()

# The static library needs the development files of all that it links.
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
    "libmfquad0 (= ${PROJECT_VERSION}), libsuitesparse-dev, libopenblas-openmp-dev, liblapacke-dev")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libs)

if(MFQ_WITH_CLP)
    set(CPACK_MFQ_BUILD_WITHOUT_CLP ${PROJECT_BINARY_DIR}/without-clp)
    set(settings "foreach(name WITH_CLP BUILD_TESTS BUILD_EXAMPLES)\n")
    string(APPEND settings "    set(MFQ_\${name} OFF CACHE BOOL \"\" FORCE)\nendforeach()\n")
    foreach(name CMAKE_BUILD_TYPE CMAKE_C_COMPILER CMAKE_CXX_COMPILER CMAKE_C_FLAGS CMAKE_CXX_FLAGS
                 CMAKE_PREFIX_PATH CMAKE_INSTALL_PREFIX CMAKE_INSTALL_LIBDIR BLA_VENDOR
                 MFQ_BUILD_PROGRAM MFQ_WITH_STEP MFQ_WITH_VTK MFQ_WITH_XDMF MFQ_WITH_MPI)
        if(DEFINED ${name})
            string(APPEND settings "set(${name} [[${${name}}]] CACHE STRING \"\" FORCE)\n")
        endif()
    endforeach()
    file(WRITE ${CPACK_MFQ_BUILD_WITHOUT_CLP}/settings.cmake "${settings}")
endif()

include(CPack)
