"""The selection rule, against the rule written out plainly."""

import math
import random

import pytest
from msgspec.structs import astuple

from assistant import solve

EFFICIENCY = {
    **dict.fromkeys((3, 4, 5, 8, 10), 0.96),
    **dict.fromkeys((9, 12, 15, 16, 20, 25, 32, 40, 64), 0.94),
    **dict.fromkeys((60, 80, 100, 120, 160, 200, 256, 320, 516), 0.90),
    1: 1,
}


def by_the_rule(load, rotor, torque, rated, rpm):
    runs = sorted(i for i, eta in EFFICIENCY.items() if rated * i * eta >= 1.5 * torque and i * rpm <= 3000)
    best, least = math.sqrt(load / rotor), math.sqrt(load / (3 * rotor))
    if 1 in runs and least <= 1:
        return 1
    in_band, above = [i for i in runs if least <= i <= best], [i for i in runs if i > best]
    return in_band[-1] if in_band else above[0] if above else runs[-1] if runs else None


def test_random_axes_follow_the_rule():
    dice, outcomes = random.Random(7), set()
    for _ in range(400):
        axis = [10 ** dice.uniform(*span) for span in ((-4, 1.5), (-4.5, -2.5), (-1, 2.5), (-0.5, 1), (0.3, 3))]
        units = {
            "load_inertia": "kg·m²",
            "motor_inertia": "kg·m²",
            "load_torque": "N·m",
            "motor_torque": "N·m",
            "output_speed": "rpm",
        }
        answer = solve(
            {"given": {name: f"{value} {unit}" for (name, unit), value in zip(units.items(), axis, strict=True)}}
        )
        expected = by_the_rule(*axis)
        assert answer.status == ("answered" if expected else "infeasible")
        assert (answer.values["recommended_ratio"].value if "recommended_ratio" in answer.values else None) == expected
        outcomes.add(expected)
    assert {None, 1, 3, 100} <= outcomes


def test_when_speed_wins_the_way_out_is_given():
    answer = solve({"given": {"load_inertia": "2 kg·m²", "motor_inertia": "0.001 kg·m²", "output_speed": "280 rpm"}})
    assert answer.values["recommended_ratio"].value == 10
    # J_reflected is 0.02: a fifth of it is marginal and a third passes.
    for shown in ("ZDS", "0.004 kg·m², or a flywheel of 0.003 kg·m²", "0.00667 kg·m², or a flywheel of 0.00567 kg·m²"):
        assert shown in answer.reply


def test_when_nothing_passes_it_says_what_motor_would():
    given = {"load_inertia": "1 kg·m²", "motor_inertia": "0.002 kg·m²", "motor_torque": "2.4 N·m"}
    answer = solve({"given": {**given, "load_torque": "200 N·m", "output_speed": "100 rpm"}})
    assert answer.status == "infeasible"
    assert f"{300 / (25 * 0.94):.1f} N·m" in answer.reply


@pytest.mark.parametrize(
    ("given", "ratio", "window"),
    [
        ({"load_torque": "50 N·m", "motor_torque": "2.4 N·m"}, 40, (75 / (2.4 * 0.94), None)),
        ({"output_speed": "110 rpm"}, 25, (None, 3000 / 110)),
    ],
)
def test_selecting_on_one_check_alone(given, ratio, window):
    answer = solve({"given": given})
    assert answer.values["recommended_ratio"].value == ratio
    assert astuple(answer.ranges["ratio"])[:2] == pytest.approx(window)


def test_peak_torque_bounds_the_ratio_on_both_sides():
    given = {"load_inertia": "1 kg·m²", "motor_inertia": "0.004 kg·m²", "angular_acceleration": "50 rad/s²"}
    answer = solve({"given": {**given, "motor_peak_torque": "7 N·m", "gearbox_efficiency": 1, "max_inertia_ratio": 30}})
    # 50 / i + 0.2 i = 7 at i = 10 and 25.
    assert astuple(answer.ranges["ratio"])[:4] == (pytest.approx(10), pytest.approx(25), "peak_torque", "peak_torque")


def test_margin_names_the_first_check_to_fail():
    given = {"load_inertia": "0.5 kg·m²", "motor_inertia": "0.002 kg·m²", "ratio": 16, "motor_torque": "2 N·m"}
    # 2 × 16 × 0.94 / (1.5 × 16) = 1.253, where inertia would allow 3.07.
    answer = solve({"given": {**given, "load_torque": "16 N·m"}, "find": ["inertia_ratio"]})
    assert "grow by 25 % before it reaches the limit on steady torque" in answer.reply
