target_sources(mfquad_objects PRIVATE
    bytes.c
    number.cpp
    ply_header.c
    ply_values.c
    mesh/faces.c
    mesh/file.c
    mesh/obj.c
    mesh/off.c
    mesh/ply.c
    mesh/stl.c
    mesh/words.c
)

if(NOT MFQ_BUILD_PROGRAM AND NOT MFQ_BUILD_TESTS)
    return()
endif()
find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)

# Tables, the meshes of simulations and pictures serve the program alone, so they stay out of the
# installed libraries.
add_library(mfquad_tables STATIC EXCLUDE_FROM_ALL
    cell_file.c
    cells/cell_table.c
    cells/cursor.c
    cells/gmsh.c
    cells/readers.c
    cells/su2.c
    cells/vtk.c
    cells/vtu.c
    cells/vtu_array.c
    step/step.c
    table/layout.c
    table/load.c
    table/node_table.c
    table/notation.c
    table/off_cloud.c
    table/parse_text.c
    table/roles.c
    table/scanner.c
    table/table.c
    write/csv.c
    write/escape.c
    write/output_file.c
    write/ply.c
    write/svg.c
    write/view.c
    write/vtu.c
)
target_link_libraries(mfquad_tables PUBLIC mfquad_static mfquad_internal PRIVATE EXPAT::EXPAT ZLIB::ZLIB)

find_path(MFQ_OCCT_INCLUDE STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
if(MFQ_OCCT_INCLUDE)
    set(has_occt ON)
endif()
option(MFQ_WITH_STEP "Let the program read STEP files, through OpenCASCADE" ${has_occt})
if(NOT MFQ_WITH_STEP)
    target_sources(mfquad_tables PRIVATE step/module_off.c)
elseif(has_occt)
    add_library(mfquad_step MODULE step/brep.cpp)
    set_target_properties(mfquad_step PROPERTIES
        PREFIX "" CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_include_directories(mfquad_step PRIVATE ${PROJECT_SOURCE_DIR}/include ..)
    target_include_directories(mfquad_step SYSTEM PRIVATE ${MFQ_OCCT_INCLUDE})
    # Its own CMake package would bring in all of its modules. TKSTEP is TKDESTEP from 7.8 on.
    foreach(module TKSTEP TKXSBase TKShHealing TKBO TKMesh TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath
                   TKernel)
        string(REPLACE TKSTEP TKDESTEP newer ${module})
        find_library(MFQ_OCCT_${module} NAMES ${module} ${newer} REQUIRED)
        target_link_libraries(mfquad_step PRIVATE ${MFQ_OCCT_${module}})
    endforeach()

    file(RELATIVE_PATH way ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/mfquad)
    target_sources(mfquad_tables PRIVATE step/module.c)
    set_property(SOURCE step/module.c PROPERTY COMPILE_DEFINITIONS
        MFQ_STEP_MODULE="mfquad_step${CMAKE_SHARED_MODULE_SUFFIX}" MFQ_WAY_TO_MODULES="${way}"
        MFQ_PROGRAM_FOLDER="${CMAKE_INSTALL_FULL_BINDIR}")
    target_link_libraries(mfquad_tables PRIVATE ${CMAKE_DL_LIBS})
    add_dependencies(mfquad_tables mfquad_step)
else()
    message(FATAL_ERROR "MFQ_WITH_STEP needs OpenCASCADE (Debian: libocct-data-exchange-dev)")
endif()
