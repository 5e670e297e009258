/* Meshed parts, whose nodes on edges and corners stand once for each face. */
#include "robust/field.h"

static solid box(double length, double width, double height)
{
    solid shape = {.dim = 3, .height = height};
    solid_add_rectangle(&shape, 0, 0, length, width);
    return shape;
}

TEST(a_beam)
{
    const solid beam = box(2, 0.3, 0.3);
    check_field("beam", vertices_of(&beam, (meshing){.spacing = 0.05}), (demands){.smooth = SOUND});
    assert_no_misses();
}

TEST(a_bored_box)
{
    solid part = box(1, 1, 0.6);
    solid_add_hole(&part, 0.5, 0.5, 0.25);
    check_field("bore", vertices_of(&part, (meshing){.spacing = 0.06}), (demands){.smooth = SOUND});
    assert_no_misses();
}

TEST(a_bracket_with_a_fillet)
{
    static const double corners[][3] = {{0.2, 0.32}, {0.2, 1}, {0, 1},     {0, 0},
                                        {1, 0},      {1, 0.2}, {0.32, 0.2}};
    solid part = {.dim = 3, .height = 0.6};
    for (size_t i = 1; i < COUNT_OF(corners); i++)
        part.curves[part.count++] = curve_line(corners[i - 1], corners[i]);
    solid_add_arc(&part, 0.32, 0.32, 0.12, -MFQ_PI / 2, -MFQ_PI / 2);
    check_field("bracket", vertices_of(&part, (meshing){.spacing = 0.05}),
                (demands){.smooth = SOUND});
    assert_no_misses();
}

TEST(a_slab)
{
    const solid slab = box(1, 1, 0.12);
    check_field("slab", vertices_of(&slab, (meshing){.spacing = 0.04}), (demands){.smooth = SOUND});
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_beam),
        cmocka_unit_test(a_bored_box),
        cmocka_unit_test(a_bracket_with_a_fillet),
        cmocka_unit_test(a_slab),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
