/* Seeded mutations of valid tables. The readers must refuse each with a message, or give a table
 * that can be written in every format and reads back from CSV with the same numbers. */
#include "cli/mutations.h"
#include "io/write/formats.h"

static const sample samples[] = {
    SAMPLE("x,y,nx,ny,note\n0.5,1e-3,0,0,\"a \"\"b\"\"\nc\"\n-1,2,0.6,0.8,=1\n3,4,,,\n"),
    SAMPLE("sep=;\r\nTitle;;\r\nPoints:0;Points:1;N_x;N_y\r\n1.234,5;0,25;0;0\r\n2;3;1;0\r\n"),
    SAMPLE("# x [m] y [m] z nx ny nz\n1.0D-3 2 3 0 0 1 # top\n4 5 6\n7 8 9\n"),
    SAMPLE("\"x\" \"y\" \"nx\" \"ny\"\n\"1\" 1 2 NA NA\n\"2\" 3 4 0 1\n"),
    SAMPLE("VARIABLES = Points:0, Points:1, Points:2\n12\nZONE I=2\n1 2 5\n3 4 5\n"),
    SAMPLE("0,1,2,3\n1\t2\t0\t1\n3\t\t4\t\t1\t\t0\n"),
    SAMPLE("\xff\xfex\0,\0y\0\n\0001\0,\0002\0\n\0"),
    SAMPLE("ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
           "element face 1\nproperty list uchar int vertex_indices\nend_header\n1 2\n3 4\n2 0 1\n"),
    SAMPLE("ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty float x\n"
           "property short y\nproperty list uchar char k\nend_header\n\0\0\x80\x3f\1\0\2\5\6"),
};

static const char *const tokens[] = {"\n",     "\r",  "\"",    ",",      ";",      "\t",     " ",
                                     "#",      "(",   "-",     ".",      "0",      "1",      "e",
                                     "nan",    "inf", "1e308", "999999", "\u2212", "\u00a0", "\xf0",
                                     "total ", "x,y", "nz ",   "w",      "list"};

static mfq_status read_nodes(const char *text, size_t size, mfq_node_table *nodes)
{
    mfq_bytes bytes = bytes_of(text, size);
    *nodes = (mfq_node_table){0};
    mfq_status status = mfq_bytes_to_utf8(&bytes);
    if (!status)
        status = mfq_table_parse(&bytes, &nodes->table);
    mfq_bytes_free(&bytes);
    return status ? status : mfq_node_table_interpret(nodes, NULL);
}

static void check_round_trip(const mfq_node_table *nodes)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    mfq_write_csv(out, &nodes->table);
    fflush(out);

    mfq_node_table again;
    if (read_nodes(text, size, &again) || again.table.rows != nodes->table.rows)
        fail_msg("%s\n%s", mfq_last_error(), text);
    for (int k = 0; k < nodes->dim; k++)
        assert_memory_equal(again.position[k], nodes->position[k],
                            (size_t)nodes->table.rows * sizeof(double));
    mfq_node_table_free(&again);

    mfq_write_ply(out, nodes);
    mfq_write_vtu(out, nodes);
    assert_ok(mfq_write_svg(out, nodes, &(mfq_picture){.w = nodes->position[0]}));
    fclose(out);
    free(text);
}

TEST(mutated_tables_are_read_or_refused)
{
    long accepted = 0;
    for (long round = 0; round < rounds; round++) {
        const sample text =
            mutant_of(&(corpus){samples, COUNT_OF(samples), tokens, COUNT_OF(tokens)});
        mfq_node_table nodes;
        const mfq_status status = read_nodes(text.data, text.size, &nodes);
        if (status)
            assert_int_equal(status, MFQ_FILE_ERROR);
        else
            check_round_trip(&nodes);
        accepted += !status;
        mfq_node_table_free(&nodes);
    }
    assert_in_range(accepted, rounds / 20, rounds - rounds / 20);
}

int main(int argc, char **argv)
{
    read_arguments(argc, argv);
    const struct CMUnitTest tests[] = {cmocka_unit_test(mutated_tables_are_read_or_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
