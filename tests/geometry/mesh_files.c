/* The mesh readers: good files, bad files, and a seeded fuzz. MFQ_FUZZ_ROUNDS lengthens it. */
#include "geometry/boxes.h"

#include "base/memory.h"
#include "base/random.h"
#include "io/triangles/triangles.h"

enum { FILE_SIZE = 4096, FORMATS = 5 };

typedef struct file {
    char data[FILE_SIZE];
    int64_t size;
} file;

#define append(out, ...)                                                                           \
    ((out)->size +=                                                                                \
     snprintf((out)->data + (out)->size, (size_t)(FILE_SIZE - (out)->size), __VA_ARGS__))

static file text_file(const char *text)
{
    file out = {0};
    append(&out, "%s", text);
    return out;
}

static mfq_status parse(const file *in, mfq_shape **shape)
{
    mfq_bytes bytes = {mfq_calloc(in->size + 1, 1), in->size, in->size + 1};
    assert_non_null(bytes.items);
    memcpy(bytes.items, in->data, (size_t)in->size);
    const mfq_status status = mfq_shape_parse(&bytes, shape);
    mfq_bytes_free(&bytes);
    return status;
}

static void assert_solid(const file *in, double volume, double area)
{
    mfq_shape *shape = NULL;
    assert_ok(parse(in, &shape));
    assert_near(mfq_shape_volume(shape), volume, 1e-13);
    assert_near(mfq_shape_boundary_measure(shape), area, 1e-13);
    mfq_shape_destroy(shape);
}

static void put_bits(file *out, int64_t offset, uint32_t bits)
{
    for (int i = 0; i < 4; i++)
        out->data[offset + i] = (char)(bits >> 8 * i & 0xff);
}

static file binary_stl(const soup *mesh)
{
    file out = text_file("solid, as many binary files begin");
    put_bits(&out, 80, (uint32_t)mesh->count);
    for (int i = 0; i < 9 * mesh->count; i++) {
        const union {
            float value;
            uint32_t bits;
        } number = {(float)mesh->corner[i / 9][i / 3 % 3][i % 3]};
        put_bits(&out, 96 + 50 * (i / 9) + 4 * (i % 9), number.bits);
    }
    out.size = 84 + 50 * mesh->count;
    return out;
}

/* A box of 1 x 2 x 1.5, as binary STL, text STL, OBJ, OFF or PLY. */
static file box_file(int format)
{
    static const char *const headers[] = {
        "", "solid a box\n", "# a box\no box\n", "OFF\n36 12 0\n",
        ("ply\nformat ascii 1.0\nelement vertex 36\nproperty float x\nproperty float y\nproperty "
         "float z\nelement face 12\nproperty list uchar int vertex_indices\nend_header\n")};
    static const char *const prefixes[] = {"", "vertex ", "v ", "", ""};
    soup mesh = {0};
    add_box(&mesh, (double[]){0, -1, 0}, (double[]){1, 1, 1.5});
    if (format == 0)
        return binary_stl(&mesh);
    file out = text_file(headers[format]);
    for (int i = 0; i < 36; i++) {
        const double *x = mesh.corner[i / 3][i % 3];
        append(&out, "%s%s%g %g %g\n%s",
               format == 1 && i % 3 == 0 ? "facet normal 0 0 0\nouter loop\n" : "",
               prefixes[format], x[0], x[1], x[2],
               format == 1 && i % 3 == 2 ? "endloop\nendfacet\n" : "");
    }
    for (int i = format == 2; i < 36 && format > 1; i += 3)
        append(&out, "%c %d %d %d\n", format == 2 ? 'f' : '3', i, i + 1, i + 2);
    append(&out, "%s", format == 1 ? "endsolid a box\n" : "");
    return out;
}

TEST(every_format_gives_the_same_solid)
{
    for (int format = 0; format < FORMATS; format++) {
        const file plain = box_file(format);
        assert_solid(&plain, 3, 13);
        file windows = text_file("\xff\xfe"); /* UTF-16, with its line ends */
        for (int64_t i = 0; i < plain.size && format > 0; i++) {
            if (plain.data[i] == '\n')
                append(&windows, "\r%c", 0);
            append(&windows, "%c%c", plain.data[i], 0);
        }
        assert_solid(format > 0 ? &windows : &plain, 3, 13);
    }
}

TEST(faces_need_not_be_triangles_or_convex)
{
    const file prism = text_file(
        "mtllib l.mtl\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0 1 0.5 0.5\nv 2 0 0 # end\n"
        "f 1/1 2/1 3/1 4/1 5/1 6/1\nv 2 1 1\nv 1 1 1\nv 1 2 1\nv 0 2 1\nv 0 0 1\nv 2,0 0 1.0D0\n"
        "vn 0 0 1\nf -6//1 -5//1 -4//1 \\\n -3//1 -2//1 -1//1\nl 1 2\ns off\n"
        "f 1 2 8 7\nf 2 3 9 8\nf 3 4 10 9\nf 4 5 11 10\nf 5 6 12 11\nf 6/1/1 1/1/1 7/1/1 12/1/1");
    assert_solid(&prism, 3, 14);
    const char *headers[] = {"COFF\n# counts\n\n4 4 6", "OFF4 4 0", "OFF 4 4"};
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        file corner = text_file(headers[i]);
        append(&corner, "\n0 0 0 9 9 9 9\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2 255 0 0\n3 0 1 3\n3 0 2 3\n"
                        "3 1 2 3");
        assert_solid(&corner, 1.0 / 6, 1.5 + sqrt(0.75));
    }
}

TEST(malformed_files_are_refused_with_the_cause)
{
    const char *const cases[][2] = {
        {"", "it is empty"},
        {"x,y,z\n1,2,3\n", "it has no faces"},
        {"solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0", "line 4: the file ends where"},
        {"solid\nfacet normal 0 0 1\nouter loop\nvertex 0 nan 0\n", "but found \"nan\""},
        {"solid\nfacet\nouter loop\nvertex 0 0 0\nendloop\nendfacet", "line 6: a face has 1 corn"},
        {"v 0 0 0\nv 1 0\nv 0 1 0", "line 2: the line ends where a finite coordinate"},
        {"v 0 0 0\nf 1 1 2", "line 2: a face has the vertex 2, but there are 1"},
        {"v 0 0 0\nf 0 1 1", "numbered from 1"},
        {"OFF\n4000000000 4 0\n0 0 0\n", "4000000000 vertices and 4 faces cannot fit"},
        {"OFF\n-1 4 0\n", "expected the number of vertices"},
        {"OFF\n1 1 0\n0 0 0\n99999999999 0 0 0", "line 4: the file ends"},
        {"OFF\n1 0 0\n0 0 0\n3 0 0 0", "line 4: expected nothing after"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
         "property float z\nend_header\n0 0 0\n",
         "cloud of points"},
    };
    mfq_shape *shape = NULL;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const file in = text_file(cases[i][0]);
        assert_refused(parse(&in, &shape), MFQ_FILE_ERROR, cases[i][1]);
    }
    file binary = box_file(0);
    put_bits(&binary, 96, 0x7fc00000);
    assert_refused(parse(&binary, &shape), MFQ_FILE_ERROR, "triangle 0: a coordinate is not fin");
    put_bits(&binary, 80, UINT32_MAX);
    assert_refused(parse(&binary, &shape), MFQ_FILE_ERROR,
                   "announces 4294967295 triangles, but its 684 bytes hold 12");
    assert_refused(mfq_shape_read("no/such.stl", &shape), MFQ_FILE_ERROR, "no/such.stl: ");
    assert_null(shape);
}

TEST(no_truncated_file_passes_for_a_solid)
{
    for (int format = 0; format < FORMATS; format++) {
        file in = box_file(format);
        /* A name is not needed, and OBJ's vertices 3 and 36 are one corner. */
        static const char *const spare[] = {"", " a box\n", "6\n", "\n", "\n"};
        in.size -= (int64_t)strlen(spare[format]);
        while (in.size-- > 0) {
            mfq_shape *shape = NULL;
            const mfq_status status = parse(&in, &shape);
            assert_true(status == MFQ_FILE_ERROR || status == MFQ_INVALID_SHAPE);
        }
    }
}

static void spoil(file *in, mfq_random *random)
{
    static const char likely[] = "0123456789-+.e \n/\\#";
    const int64_t at = (int64_t)(mfq_random_bits(random) % (uint64_t)in->size);
    const uint64_t choice = mfq_random_bits(random), value = choice >> 8;
    if (choice % 4 == 0)
        memmove(in->data + at, in->data + at + 1, (size_t)(in->size-- - at));
    if (choice % 4 == 1)
        memmove(in->data + at + 1, in->data + at, (size_t)(in->size++ - at));
    if (choice % 4 > 0)
        in->data[at] =
            (char)(choice % 4 == 3 ? (int)(value & 0xff) : likely[value % sizeof likely]);
}

/* The sanitizers are the main judge here. */
TEST(spoiled_files_are_read_or_refused)
{
    const char *wanted = getenv("MFQ_FUZZ_ROUNDS");
    const long rounds = wanted ? strtol(wanted, NULL, 10) : 10000;
    mfq_random random = {5};
    long solids = 0;
    for (long round = 0; round < rounds; round++) {
        file in = box_file((int)(round % FORMATS));
        for (long edits = 1 + round % 3; edits > 0; edits--)
            spoil(&in, &random);
        mfq_shape *shape = NULL;
        const mfq_status status = parse(&in, &shape);
        assert_true(status ? status == MFQ_FILE_ERROR || status == MFQ_INVALID_SHAPE
                           : mfq_shape_volume(shape) > 0 && isfinite(mfq_shape_volume(shape)));
        solids += !status;
        mfq_shape_destroy(shape);
    }
    assert_in_range(solids, 1, rounds / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_same_solid),
        cmocka_unit_test(faces_need_not_be_triangles_or_convex),
        cmocka_unit_test(malformed_files_are_refused_with_the_cause),
        cmocka_unit_test(no_truncated_file_passes_for_a_solid),
        cmocka_unit_test(spoiled_files_are_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
