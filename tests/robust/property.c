/* A short run of the trials; mfquad_property_study runs thousands. */
#include "robust/kinds.h"
#include "robust/trial.h"
#include "support/testing.h"

static void check_trials(trial (*run)(uint64_t seed, FILE *table), int count)
{
    int broken = 0;
    for (int seed = 0; seed < count; seed++) {
        const trial outcome = run((uint64_t)seed, NULL);
        if (trial_verdict(&outcome) >= VERDICT_REFUSED) {
            trial_print(&outcome, stderr);
            broken++;
        }
    }
    assert_int_equal(broken, 0);
}

TEST(promises_hold_on_the_papers_nodes_clean_or_spoiled)
{
    check_trials(paper_trial, 40);
}

TEST(promises_hold_on_the_nodes_of_simulation_codes)
{
    check_trials(field_trial, 2 * FIELD_KINDS);
}

/* Two small, flat solids. Their cells have about one wet interface; the volumes err by 0.3%. */
TEST(a_scale_that_rests_on_few_interfaces_is_doubted)
{
    const uint64_t seeds[] = {1495, 9791};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        const trial outcome = field_trial(seeds[i], NULL);
        assert_ok(outcome.status);
        assert_at_most(outcome.errors[PROBE_ONE].interior, 1.5 * outcome.report.self_check);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(promises_hold_on_the_papers_nodes_clean_or_spoiled),
        cmocka_unit_test(promises_hold_on_the_nodes_of_simulation_codes),
        cmocka_unit_test(a_scale_that_rests_on_few_interfaces_is_doubted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
