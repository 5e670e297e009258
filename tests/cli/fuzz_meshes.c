/* Mutated meshes of Gmsh, VTK and SU2. The readers must refuse each with a message, or give a table
 * that can be written, and whose elements give a node set or a refusal. */
#include "cli/mutations.h"
#include "io/meshes/series.h"
#include "io/meshes/split.h"
#include "io/meshes/vertex_table.h"
#include "io/write/formats.h"

static const sample samples[] = {
    SAMPLE("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 7 \"in let\"\n$EndPhysica"
           "lNames\n$Entities\n0 0 1 0\n1 0 0 0 1 1 0 1 7 0\n$EndEntities\n$Nodes\n1 5 1 9\n3 1 "
           "0 5\n1 2 3 4 9\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 1\n$EndNodes\n$Elements\n2 3 1 3\n2 "
           "1 2 1\n1 1 2 3\n3 1 4 2\n2 1 2 3 4\n3 2 3 4 9\n$EndElements\n$NodeData\n1\n\"p\"\n1"
           "\n0\n3\n0\n1\n2\n1 5\n9 6\n$EndNodeData\n"),
    SAMPLE("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 2 0 0\n3 0 2 0\n4 1 0 0"
           "\n5 1.1 1.1 0\n6 0 1 0\n$EndNodes\n$Elements\n2\n1 8 2 1 1 1 2 4\n2 9 2 0 1 1 2 3 4 "
           "5 6\n$EndElements\n"),
    SAMPLE("$MeshFormat\n2.2 1 8\n\001\000\000\000\n$EndMeshFormat\n$Nodes\n3\n\001\000\000\000"
           "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000"
           "\000\000\000\002\000\000\000\000\000\000\000\000\000\360\077\000\000\000\000\000\000"
           "\000\000\000\000\000\000\000\000\000\000\003\000\000\000\000\000\000\000\000\000\000"
           "\000\000\000\000\000\000\000\360\077\000\000\000\000\000\000\000\000\n$EndNodes\n$El"
           "ements\n1\n\002\000\000\000\001\000\000\000\001\000\000\000\001\000\000\000\005\000"
           "\000\000\001\000\000\000\002\000\000\000\003\000\000\000\n$EndElements\n"),
    SAMPLE("$MeshFormat\n4.1 1 4\n\001\000\000\000\n$EndMeshFormat\n$Nodes\n\001\000\000\000\003"
           "\000\000\000\001\000\000\000\003\000\000\000\002\000\000\000\001\000\000\000\000\000"
           "\000\000\003\000\000\000\001\000\000\000\002\000\000\000\003\000\000\000\000\000\000"
           "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000"
           "\000\000\000\000\000\000\360\077\000\000\000\000\000\000\000\000\000\000\000\000\000"
           "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\360\077\000\000"
           "\000\000\000\000\000\000\n$EndNodes\n$Elements\n\001\000\000\000\001\000\000\000\001"
           "\000\000\000\001\000\000\000\002\000\000\000\001\000\000\000\002\000\000\000\001\000"
           "\000\000\001\000\000\000\001\000\000\000\002\000\000\000\003\000\000\000\n$EndElemen"
           "ts\n"),
    SAMPLE("# vtk DataFile Version 5.1\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float\n0 0"
           " 0 1 0 0 1 1 0 0 1 0 0 0 1\nMETADATA\nINFORMATION 0\n\nCELLS 2 5\nOFFSETS vtktypeint"
           "64\n0 5\nCONNECTIVITY int\n0 1 2 3 4\nCELL_TYPES 1\n14\nCELL_DATA 1\nSCALARS a%20b i"
           "nt\nLOOKUP_TABLE default\n3\nPOINT_DATA 5\nFIELD f 2\nu 2 5 double\n1 2 3 4 5 6 7 8 "
           "9 0\ns 1 5 string\na\nb\nc\nd\ne\n"),
    SAMPLE("# vtk DataFile Version 3.0\n\nBINARY\nDATASET UNSTRUCTURED_GRID\nFIELD f 1\ns 1 1 st"
           "ring\n\302hi\nPOINTS 3 short\n\000\000\000\000\000\000\000\001\000\000\000\000\000"
           "\000\000\001\000\000\nCELLS 1 4\n\000\000\000\003\000\000\000\000\000\000\000\001"
           "\000\000\000\002\nCELL_TYPES 1\n\000\000\000\005\n"),
    SAMPLE("% a comment\nNDIME= 2\nNELEM= 2\n9 0 1 2 3 0\n5 1 4 2 1\nNPOIN= 5\n0 0\n1 0 1\n1 1\n"
           "0 1\n2 0.5\nNMARK= 1\nMARKER_TAG= wall\nMARKER_ELEMS= 1\n3 0 1\n"),
    SAMPLE("<VTKFile type=\"UnstructuredGrid\" ><UnstructuredGrid><Piece NumberOfPoints=\"4\" Nu"
           "mberOfCells=\"1\"><Points><DataArray type=\"UInt8\" NumberOfComponents=\"3\" format="
           "\"binary\">DAAAAAAAAAEAAAABAAAAAQ==</DataArray></Points><Cells><DataArray type=\"Int"
           "32\" Name=\"connectivity\">0 1 2 3</DataArray><DataArray type=\"Int32\" Name=\"offse"
           "ts\">4</DataArray><DataArray type=\"UInt8\" Name=\"types\">10</DataArray></Cells><Po"
           "intData><DataArray type=\"String\" Name=\"s\">65 0 0 66 0 0</DataArray></PointData><"
           "/Piece></UnstructuredGrid></VTKFile>"),
    SAMPLE("<VTKFile type=\"UnstructuredGrid\" compressor=\"vtkZLibDataCompressor\"><Unstructure"
           "dGrid><Piece NumberOfPoints=\"4\" NumberOfCells=\"1\"><Points><DataArray type=\"UInt"
           "8\" NumberOfComponents=\"3\" format=\"appended\" offset=\"0\"/></Points><Cells><Data"
           "Array type=\"Int32\" Name=\"connectivity\">0 1 2 3</DataArray><DataArray type=\"Int3"
           "2\" Name=\"offsets\">4</DataArray><DataArray type=\"UInt8\" Name=\"types\">10</DataA"
           "rray></Cells><PointData><DataArray type=\"String\" Name=\"s\">65 0 0 66 0 0</DataArr"
           "ay></PointData></Piece></UnstructuredGrid><AppendedData encoding=\"raw\">_\001\000"
           "\000\000\014\000\000\000\000\000\000\000\016\000\000\000x\234c```d\200b\000\000\033"
           "\000\004</AppendedData></VTKFile>"),
    SAMPLE("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 2 0 0\n3 0 2 0\n$EndNodes\n"
           "$Elements\n1\n7 2 2 1 1 1 2 3\n$EndElements\n$ElementData\n1\n\"k\"\n1\n0\n3\n0\n1\n1\n"
           "7 5\n$EndElementData\n$ElementData\n1\n\"k\"\n1\n0.5\n4\n1\n1\n1\n2\n7 "
           "6\n$EndElementData\n"),
    SAMPLE(
        "NZONE= 2\nIZONE= 1\nNDIME= 2\nNELEM= 1\n5 0 1 2\nNPOIN= 3\n0 0\n1 0\n1 1\nNPERIODIC= 0\n"
        "IZONE= 2\nNDIME= 2\nNELEM= 1\n5 0 1 2\nNPOIN= 3\n2 0\n3 0\n3 1\n"),
    SAMPLE(
        "# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 int\n0 0 0 2 0 0 "
        "3 1 0 1 2 0 0 1 0 1 1 1\nCELLS 3 40\n5 0 1 2 3 4\n4 0 1 4 2\n27 6 5 0 1 2 3 4 3 0 1 5 3 1 "
        "2 5 3 2 3 5 3 3 4 5 3 4 0 5\nCELL_TYPES 3\n7 6 42\nCELL_DATA 3\nSCALARS vtkGhostType bit\n"
        "0 1 0\nCOLOR_SCALARS c 1\n0 0.5 1\n"),
    SAMPLE("<VTKFile type=\"UnstructuredGrid\"><Piece NumberOfPoints=\"4\" "
           "NumberOfCells=\"1\"><Points>"
           "<Array type=\"Int8\" NumberOfComponents=\"3\">0 0 0 1 0 0 0 1 0 0 0 "
           "1</Array></Points><Cells>"
           "<Array type=\"Int8\" Name=\"connectivity\">0 1 2 3</Array><Array type=\"Int8\" "
           "Name=\"offsets"
           "\">4</Array><Array type=\"Int8\" Name=\"types\">42</Array><Array type=\"Int8\" "
           "Name=\"face_co"
           "nnectivity\">0 1 2 0 1 3 0 2 3 1 2 3</Array><Array type=\"Int8\" "
           "Name=\"face_offsets\">3 6 9 "
           "12</Array><Array type=\"Int8\" Name=\"polyhedron_to_faces\">0 1 2 3</Array><Array "
           "type=\"Int8"
           "\" Name=\"polyhedron_offsets\">4</Array></Cells></Piece></VTKFile>"),
};

static const char *const tokens[] = {"\n",
                                     " ",
                                     "-",
                                     "0",
                                     "1",
                                     "2",
                                     "9",
                                     "27",
                                     ".",
                                     "e9",
                                     "nan",
                                     "4294967296",
                                     "99999999999999",
                                     "\xff\xff\xff\x7f",
                                     "=",
                                     "\"",
                                     "<",
                                     "$",
                                     "%",
                                     "_",
                                     "POINT_DATA 1\n",
                                     "VECTORS v int\n",
                                     "$EndNodes\n"};

/* As from standard input, so that no other file is opened. */
static mfq_status read_table(const char *text, size_t size, mfq_node_table *nodes)
{
    mfq_bytes bytes = bytes_of(text, size);
    mfq_series series = {0};
    mfq_mesh_file file = {0};
    mfq_status status = mfq_series_open("-", &bytes, &series);
    if (!status)
        status = series.files.count > 0 ? MFQ_UNSUPPORTED
                                        : mfq_series_read(&series, MFQ_ALL_STEPS, &file);
    if (!status)
        status = mfq_make_vertex_table(&file, nodes);
    mfq_series_free(&series);
    mfq_mesh_file_free(&file);
    return status;
}

static void make_nodes(const mfq_mesh_file *file, int dim)
{
    mfq_split_mesh list = {0};
    const mfq_element_choice all = {.dim = file->dim,
                                    .has_centres = file->dim == dim && file->corners.count % 2};
    assert_int_not_equal(mfq_split_elements(file, dim, all, &list), MFQ_OUT_OF_MEMORY);
    const mfq_mesh mesh = mfq_mesh_of_split(&list, dim, file->dim);
    mfq_nodes *nodes = NULL;
    assert_int_not_equal(mfq_nodes_from_mesh(&mesh, &nodes), MFQ_OUT_OF_MEMORY);
    mfq_nodes_destroy(nodes);
    mfq_split_mesh_free(&list);
}

static mfq_status read_and_write(const sample *text)
{
    mfq_node_table nodes = {0}, again = {0};
    const mfq_status status = read_table(text->data, text->size, &nodes);
    if (!status) {
        make_nodes(&nodes.mesh, nodes.dim);
        char *written = NULL;
        size_t size = 0;
        FILE *out = open_memstream(&written, &size);
        mfq_write_vtu(out, &nodes);
        fclose(out);
        assert_ok(read_table(written, size, &again));
        assert_int_equal(again.table.rows, nodes.table.rows);
        free(written);
    }
    mfq_node_table_free(&nodes);
    mfq_node_table_free(&again);
    return status;
}

TEST(mutated_meshes_are_read_or_refused)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_ok(read_and_write(samples + i));
    long accepted = 0;
    for (long round = 0; round < rounds; round++) {
        const sample text =
            mutant_of(&(corpus){samples, COUNT_OF(samples), tokens, COUNT_OF(tokens)});
        const mfq_status status = read_and_write(&text);
        if (status && status != MFQ_UNSUPPORTED) /* which is left to VTK */
            assert_int_equal(status, MFQ_FILE_ERROR);
        accepted += !status;
    }
    assert_in_range(accepted, rounds / 50, rounds - rounds / 20);
}

int main(int argc, char **argv)
{
    read_arguments(argc, argv);
    const struct CMUnitTest tests[] = {cmocka_unit_test(mutated_meshes_are_read_or_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
