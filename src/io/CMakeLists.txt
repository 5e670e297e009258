target_sources(mfquad_objects PRIVATE
    bytes.c
    cursor.c
    number.cpp
    ply_header.c
    ply_values.c
    triangles/file.c
    triangles/obj.c
    triangles/off.c
    triangles/ply.c
    triangles/stl.c
    triangles/triangles.c
)

if(NOT MFQ_BUILD_PROGRAM AND NOT MFQ_BUILD_TESTS)
    return()
endif()
find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)

# Tables, the meshes of simulations and pictures serve the program alone, so they stay out of the
# installed libraries.
add_library(mfquad_tables STATIC EXCLUDE_FROM_ALL
    mesh_file.c
    vtk_types.c
    meshes/collection.c
    meshes/gmsh.c
    meshes/gmsh_views.c
    meshes/pieces.c
    meshes/readers.c
    meshes/series.c
    meshes/split.c
    meshes/su2.c
    meshes/vertex_table.c
    meshes/vtk.c
    meshes/vtu.c
    meshes/vtu_array.c
    meshes/xml.c
    modules/module.c
    nodes/from_mesh.c
    nodes/groups.c
    nodes/input_nodes.c
    nodes/spots.c
    nodes/to_table.c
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
    write/plot.c
    write/ply.c
    write/svg.c
    write/view.c
    write/vtu.c
)
target_link_libraries(mfquad_tables PUBLIC mfquad_static mfquad_internal
    PRIVATE EXPAT::EXPAT ZLIB::ZLIB LibLZMA::LibLZMA ${CMAKE_DL_LIBS})

file(RELATIVE_PATH way ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/mfquad)
set_property(SOURCE modules/module.c PROPERTY COMPILE_DEFINITIONS
    MFQ_MODULE_ENDING="${CMAKE_SHARED_MODULE_SUFFIX}" MFQ_WAY_TO_MODULES="${way}"
    MFQ_PROGRAM_FOLDER="${CMAKE_INSTALL_FULL_BINDIR}")

# A module is on if its header is found. The libraries' own CMake packages would bring in all of
# their parts, so each that is needed is looked for by its names, between which stands "|".
function(mfq_add_module name purpose package source header)
    string(TOUPPER ${name} NAME)
    set(folders opencascade vtk vtk-9.1 vtk-9.2 vtk-9.3 vtk-9.4 vtk-9.5 vtk-9.6)
    find_path(MFQ_${NAME}_INCLUDE ${header} PATH_SUFFIXES ${folders})
    if(MFQ_${NAME}_INCLUDE)
        set(is_there ON)
    endif()
    option(MFQ_WITH_${NAME} "Let the program read ${purpose}" ${is_there})
    if(NOT MFQ_WITH_${NAME})
        file(REMOVE ${PROJECT_BINARY_DIR}/mfquad_${name}${CMAKE_SHARED_MODULE_SUFFIX})
        return()
    elseif(NOT is_there)
        message(FATAL_ERROR "MFQ_WITH_${NAME} needs ${header} (Debian: ${package})")
    endif()
    add_library(mfquad_${name} MODULE ${source})
    set_target_properties(mfquad_${name} PROPERTIES
        PREFIX "" CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_compile_features(mfquad_${name} PRIVATE cxx_std_17)
    target_include_directories(mfquad_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ..)
    target_include_directories(mfquad_${name} SYSTEM PRIVATE ${MFQ_${NAME}_INCLUDE})
    string(REGEX MATCH "-[0-9.]+$" version ${MFQ_${NAME}_INCLUDE})
    foreach(part ${ARGN})
        string(REPLACE "|" ";" names ${part})
        list(GET names 0 first)
        find_library(MFQ_LIBRARY_${first} NAMES ${first}${version} ${names}
            PATH_SUFFIXES xdmf/serial REQUIRED)
        target_link_libraries(mfquad_${name} PRIVATE ${MFQ_LIBRARY_${first}})
    endforeach()
    add_dependencies(mfquad_tables mfquad_${name})
endfunction()

mfq_add_module(step "STEP files, through OpenCASCADE" libocct-data-exchange-dev
    step/brep.cpp STEPControl_Reader.hxx
    TKSTEP|TKDESTEP TKXSBase TKShHealing TKBO TKMesh TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath
    TKernel)
mfq_add_module(vtk "Exodus, CGNS, EnSight, OpenFOAM and all of VTK's files" libvtk9-dev
    modules/vtk.cpp vtkCGNSReader.h
    vtkIOCGNSReader vtkIOEnSight vtkIOExodus vtkIOGeometry vtkIOLegacy vtkIOXML
    vtkCommonExecutionModel vtkCommonDataModel vtkCommonCore vtksys)
mfq_add_module(xdmf "XDMF files" libxdmf-dev
    modules/xdmf.cpp XdmfReader.hpp Xdmf XdmfCore)
if(TARGET mfquad_xdmf) # its headers include those of these two
    find_package(LibXml2 REQUIRED)
    find_package(Boost REQUIRED)
    target_link_libraries(mfquad_xdmf PRIVATE LibXml2::LibXml2 Boost::boost)
endif()
