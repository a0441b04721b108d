import pytest

from wasteguide import InputError
from wasteguide.inventory.categories.disposal.tiers import FIGURE_3_1, choose_tier


@pytest.mark.parametrize(
    ("data", "key", "parameters", "box", "collect"),
    [
        (True, True, True, 3, False),
        (True, False, True, 3, False),
        (True, True, False, 2, False),
        (True, False, False, 2, False),
        (False, True, True, 3, True),
        (False, True, False, 2, True),
        (False, False, True, 1, False),
        (False, False, False, 1, False),
    ],
)
def test_every_set_of_answers_ends_in_the_box_of_figure_3_1(data, key, parameters, box, collect):
    tier, reason = choose_tier(good_data=data, key_category=key, own_parameters=parameters)
    assert tier == box
    assert ("collect data" in reason) == collect


def test_the_figure_has_five_branches():
    assert [b.outcome.value for b in FIGURE_3_1.branches()] == [3, 2, 3, 2, 1]


def test_only_the_questions_on_the_path_need_answers():
    assert choose_tier(good_data=False, key_category=False).tier == 1
    with pytest.raises(InputError, match="key_category needs an answer"):
        choose_tier(good_data=False, own_parameters=True)
