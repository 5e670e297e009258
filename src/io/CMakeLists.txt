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
    table/layout.c
    table/load.c
    table/node_table.c
    table/notation.c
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
