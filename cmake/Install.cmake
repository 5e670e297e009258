# What `cmake --install` puts where. The components become the Debian packages.
include(CMakePackageConfigHelpers)

# Installed files keep the OpenBLAS that they were linked with, and not the system's default. Built
# files get the same path: CMake would pad theirs with an empty entry, which is the current folder.
set(run_path INSTALL_RPATH_USE_LINK_PATH ON BUILD_WITH_INSTALL_RPATH ON)
set_target_properties(mfquad PROPERTIES ${run_path})

install(TARGETS mfquad mfquad_static EXPORT mfquadTargets
        LIBRARY COMPONENT library NAMELINK_COMPONENT development
        ARCHIVE COMPONENT development)
if(TARGET mfquad_program)
    set_target_properties(mfquad_program PROPERTIES ${run_path})
    install(TARGETS mfquad_program COMPONENT program)
    foreach(module mfquad_step mfquad_vtk mfquad_xdmf)
        if(TARGET ${module})
            install(TARGETS ${module} DESTINATION ${CMAKE_INSTALL_LIBDIR}/mfquad COMPONENT program)
        endif()
    endforeach()
    install(FILES README.md CHANGELOG.md CITATION.cff TYPE DOC COMPONENT program)
    install(DIRECTORY docs examples TYPE DOC COMPONENT program PATTERN tools EXCLUDE)
endif()
if(TARGET mfquad_program AND NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT mfquad.1
        COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:mfquad_program> -DOUTPUT=mfquad.1
                -DVERSION=${PROJECT_VERSION} -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
        COMMAND ${CMAKE_COMMAND} -E touch mfquad.1
        DEPENDS mfquad_program cmake/ManPage.cmake cmake/mfquad.1.in)
    add_custom_target(mfquad_man_page ALL DEPENDS mfquad.1)
    install(FILES ${PROJECT_BINARY_DIR}/mfquad.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
            COMPONENT program)
endif()

# The headers that mfquad.h includes; an optional library installs its own.
file(STRINGS include/mfquad/mfquad.h public_headers REGEX "^#include <mfquad/")
list(TRANSFORM public_headers REPLACE "^#include <(.*)>.*" "include/\\1")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/mfquad/mfquad.h)
install(FILES include/mfquad/mfquad.h ${public_headers} bindings/fortran/mfquad.f90
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mfquad COMPONENT development)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mfquad)
configure_package_config_file(cmake/mfquadConfig.cmake.in mfquadConfig.cmake
                              INSTALL_DESTINATION ${package_dir}
                              PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(mfquadConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT mfquadTargets NAMESPACE mfquad:: DESTINATION ${package_dir} COMPONENT development)
install(FILES ${PROJECT_BINARY_DIR}/mfquadConfig.cmake
              ${PROJECT_BINARY_DIR}/mfquadConfigVersion.cmake
        DESTINATION ${package_dir} COMPONENT development)

# The pkg-config file finds its prefix from its own place, so an installed tree can be moved.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
string(REGEX REPLACE "^([^/])(.*)" "\${prefix}/\\1\\2" pc_libdir ${CMAKE_INSTALL_LIBDIR})
string(REGEX REPLACE "^([^/])(.*)" "\${prefix}/\\1\\2" pc_includedir ${CMAKE_INSTALL_INCLUDEDIR})
set(pc_private ${MFQ_LINK_LIBRARIES} ${MFQ_CXX_RUNTIME})
list(TRANSFORM pc_private REPLACE "^([^/-].*)" "-l\\1")
list(TRANSFORM pc_private REPLACE "^(/.*)/lib([^/]+)\\.(so|a)$" "-L\\1 -l\\2")
list(JOIN pc_private " " pc_private)
configure_file(cmake/mfquad.pc.in mfquad.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/mfquad.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT development)
