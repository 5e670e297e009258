/* Cracks of no width and thin notches, whose two faces each count, and count apart. */
#include "robust/field.h"

static const grid_style vertices = {.centred = false};
static const grid_style particles = {.centred = true};

/* Smooth in the cracked square, like a displacement, but with a jump across the crack. */
static double about_the_tip(const void *unused, int dim, const double *x)
{
    (void)unused;
    (void)dim;
    return mfq_power(mfq_dot(2, x, x), 3) * exp(atan2(x[1], x[0]) / 2);
}

/* Like the first, but its jump is not confined to the crack's mouth. */
static double wide_jump(const void *unused, int dim, const double *x)
{
    (void)unused;
    (void)dim;
    return 1 + mfq_dot(2, x, x) * exp(atan2(x[1], x[0]) / 2);
}

TEST(both_faces_of_a_crack_have_their_measure)
{
    const demands second_order = {.smooth = 5e-4}; /* a crack's v are its tiles' lengths */
    check_field("twice in Y", grid_cracked(2, 20, 0, vertices, true), second_order);
    check_field("once in Y", grid_cracked(2, 20, 0, vertices, false), second_order);
    check_field("particles", grid_cracked(2, 20, 0, particles, false),
                (demands){.smooth = RESOLVED});
    check_field("3D", grid_cracked(3, 10, 6, vertices, true), (demands){.smooth = SOUND});
    assert_no_misses();
}

TEST(an_integrand_may_jump_across_a_crack)
{
    specimen set = grid_cracked(2, 20, 0, particles, false);
    check_integrand("particles", &set, wide_jump, RESOLVED);
    cloud_free(&set.nodes);
    assert_no_misses();
}

TEST(a_function_of_the_angle_about_a_crack)
{
    specimen set = grid_cracked(2, 25, 0, particles, false);
    assert_int_equal(set.nodes.ny, 2500);
    check_integrand("particles", &set, about_the_tip, 3e-5);
    cloud_free(&set.nodes);
    assert_no_misses();
}

static void check_notch(const char *name, double width)
{
    const solid shape = solid_notched(2, 0, width);
    specimen set = vertices_of(&shape, (meshing){.spacing = 0.0404});
    assert_in_range(set.nodes.ny, 2400, 2600);
    check_integrand(name, &set, about_the_tip, 3e-5);
    cloud_free(&set.nodes);
}

TEST(a_function_of_the_angle_about_a_notch)
{
    check_notch("opening 0.1", 0.1);
    check_notch("opening 0.01", 0.01);
    check_notch("opening 1e-6", 1e-6);
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_faces_of_a_crack_have_their_measure),
        cmocka_unit_test(an_integrand_may_jump_across_a_crack),
        cmocka_unit_test(a_function_of_the_angle_about_a_crack),
        cmocka_unit_test(a_function_of_the_angle_about_a_notch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
