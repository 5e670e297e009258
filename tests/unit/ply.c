/* The PLY reader, on files whose bytes are written out here. */
#include "support/testing.h"

#include "io/ply.h"

#define PARSE(text, ply) mfq_ply_parse(&(mfq_bytes){(char[]){text}, sizeof(text) - 1, 0}, ply)
#define TWO_ELEMENTS                                                                               \
    " 1.0\nelement vertex 2\nproperty float x\nproperty short k\n"                                 \
    "element face 1\nproperty list uchar uint vertex_indices\nend_header\n"

static void check_two_elements(mfq_ply *ply)
{
    const mfq_ply_element *vertex = mfq_ply_find_element(ply, "Vertex");
    const double *x = mfq_ply_find_property(vertex, "x")->values.items;
    const double *k = mfq_ply_find_property(vertex, "k")->values.items;
    assert_true(vertex->count == 2 && x[0] == 1 && x[1] == -2.5 && k[0] == -2 && k[1] == 258);
    const mfq_ply_property *list = mfq_ply_find_element(ply, "face")->properties.items;
    assert_true(list->first[1] == 2 && list->values.items[0] == 1 &&
                list->values.items[1] == 4294967295.0);
    mfq_ply_free(ply);
}

TEST(all_three_formats_give_the_same_values)
{
    mfq_ply ply;
    assert_ok(PARSE("ply\r\nformat ascii" TWO_ELEMENTS "1 -2\r\n-25D-1 258\n2 1 4294967295", &ply));
    check_two_elements(&ply);
    assert_ok(PARSE("ply\nformat binary_little_endian" TWO_ELEMENTS
                    "\0\0\x80\x3f\xfe\xff\0\0\x20\xc0\2\1\2\1\0\0\0\xff\xff\xff\xff",
                    &ply));
    check_two_elements(&ply);
    assert_ok(PARSE("ply\nformat binary_big_endian" TWO_ELEMENTS
                    "\x3f\x80\0\0\xff\xfe\xc0\x20\0\0\1\2\2\0\0\0\1\xff\xff\xff\xff",
                    &ply));
    check_two_elements(&ply);
}

TEST(damage_is_named)
{
    mfq_ply ply;
    assert_refused(PARSE("ply\nformat ascii 1.0\nelement vertex 9999999999\nproperty float x\n"
                         "end_header\n1\n",
                         &ply),
                   MFQ_FILE_ERROR, "declares 9999999999 of \"vertex\"");
    assert_refused(PARSE("ply\nformat ascii" TWO_ELEMENTS "1 2\n3 x\n0\n", &ply), MFQ_FILE_ERROR,
                   "vertex 2 of 2, line 10: expected a number, but found \"x\"");
    assert_refused(PARSE("ply\nformat ascii" TWO_ELEMENTS "1\n3 4\n1 0\n", &ply), MFQ_FILE_ERROR,
                   "vertex 1 of 2, line 10: the line does not hold");
    assert_refused(PARSE("ply\nformat ascii" TWO_ELEMENTS "1 2\n3 4\n99 1\n", &ply), MFQ_FILE_ERROR,
                   "face 1 of 1, line 11: a list of length 99");
    assert_refused(PARSE("ply\nformat ascii" TWO_ELEMENTS "1 2\n3 4\n0\n0\n", &ply), MFQ_FILE_ERROR,
                   "follow the last element");
    assert_refused(PARSE("ply\nformat ascii 1.0\nelement v 1\nproperty real x\n", &ply),
                   MFQ_FILE_ERROR, "line 4");
    assert_refused(PARSE("ply\nformat ascii 1.0\n", &ply), MFQ_FILE_ERROR, "end_header");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_three_formats_give_the_same_values),
        cmocka_unit_test(damage_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
