# libmfquad_mpi. It needs the core's inner functions, which libmfquad does not export, so it holds a
# private copy of those that it uses.
find_package(MPI REQUIRED COMPONENTS C)
find_path(MFQ_MUMPS_INCLUDE dmumps_c.h PATH_SUFFIXES MUMPS mumps REQUIRED)
find_library(MFQ_MUMPS dmumps REQUIRED)

add_library(mfquad_mpi_objects OBJECT
    blocks.c
    budget.c
    exchange/group.c
    exchange/holders.c
    exchange/homes.c
    exchange/route.c
    gathered.c
    handles.c
    local_mesh.c
    local_nodes.c
    mesh_halo.c
    mumps.c
    ordering.c
    roster.c
    settings.c
    share.c
    team_steps.c
    triplets.c
    weights.c
)
target_include_directories(mfquad_mpi_objects SYSTEM PUBLIC ${MFQ_MUMPS_INCLUDE})
target_link_libraries(mfquad_mpi_objects PUBLIC mfquad_internal MPI::MPI_C ${MFQ_MUMPS})
set_target_properties(mfquad_mpi_objects PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

add_library(mfquad_mpi SHARED)
add_library(mfquad::mfquad_mpi ALIAS mfquad_mpi)
target_link_libraries(mfquad_mpi PRIVATE mfquad_mpi_objects mfquad_static
                      INTERFACE mfquad $<BUILD_INTERFACE:MPI::MPI_C>)
target_link_options(mfquad_mpi PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
set_target_properties(mfquad_mpi PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION 0 ${run_path})

# A package of its own, so that find_package(mfquad) never asks for MPI.
set(mpi_package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mfquad_mpi)
configure_file(mfquad_mpi.pc.in mfquad_mpi.pc @ONLY)
install(TARGETS mfquad_mpi EXPORT mfquad_mpiTargets LIBRARY COMPONENT mpi)
install(EXPORT mfquad_mpiTargets NAMESPACE mfquad:: DESTINATION ${mpi_package_dir} COMPONENT mpi)
install(FILES mfquad_mpiConfig.cmake DESTINATION ${mpi_package_dir} COMPONENT mpi)
install(FILES ${PROJECT_BINARY_DIR}/mfquadConfigVersion.cmake RENAME mfquad_mpiConfigVersion.cmake
        DESTINATION ${mpi_package_dir} COMPONENT mpi)
install(FILES ${PROJECT_SOURCE_DIR}/include/mfquad/mpi.h
              ${PROJECT_SOURCE_DIR}/bindings/fortran/mfquad_mpi.f90
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mfquad COMPONENT mpi)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/mfquad_mpi.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT mpi)
