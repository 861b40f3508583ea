"""Unknowns that limits or coupled equations decide, and questions that have no answer."""

import math

import pytest
from msgspec.structs import astuple

from assistant import solve

G = 9.80665
TABLE = {"name": "table", "diameter": "500 mm"}


def screw(given, *find, **rest):
    return solve({"mechanism": "ball_screw", "given": given, "find": list(find), **rest})


def test_a_body_mass_can_be_the_unknown():
    given = {"ratio": 10, "motor_inertia": "0.002 kg·m²", "inertia_ratio": 3}
    answer = solve({"bodies": [TABLE], "given": given, "find": ["table.mass"]})
    assert answer.values["table.mass"].value == pytest.approx(2 * 0.6 / 0.25**2)
    assert answer.steps[-1].relation or "From J_table = ½ m r²" in answer.reply


def test_an_exact_lead_comes_with_the_standard_leads_beside_it():
    given = {"moving_mass": "400 kg", "screw_inertia": "5 kg·cm²", "ratio": 1, "motor_inertia": "5 kg·cm²"}
    answer = screw({**given, "inertia_ratio": 3}, "lead")
    assert answer.values["lead"].value == pytest.approx(math.tau * math.sqrt(0.001 / 400))
    assert "| 8 mm |" in answer.reply
    assert "| 10 mm |" in answer.reply


def test_a_lead_between_two_limits():
    given = {"moving_mass": "100 kg", "linear_speed": "0.4 m/s", "ratio": 1, "motor_inertia": "2 kg·cm²"}
    found = screw(given, "lead").ranges["lead"]
    assert astuple(found)[:4] == (
        pytest.approx(0.008),
        pytest.approx(math.tau * math.sqrt(6e-4 / 100)),
        "speed",
        "inertia",
    )


def test_limits_that_leave_no_lead_are_infeasible():
    answer = screw({"moving_mass": "900 kg", "linear_speed": "1 m/s", "ratio": 1, "motor_inertia": "2 kg·cm²"}, "lead")
    assert answer.status == "infeasible"
    assert "at least 20 mm (set by motor speed)" in answer.reply


def test_a_capacity_has_no_service_factor_but_notes_it():
    answer = screw({"lead": "5 mm", "motor_torque": "2 N·m"}, "axial_force")
    push = 2 * math.tau * 0.9 / 0.005
    assert answer.values["axial_force"].value == pytest.approx(push)
    assert f"With it: {push / 1.5:.0f} N" in answer.reply


def test_ratio_and_lead_together_in_closed_form():
    given = {"moving_mass": "300 kg", "screw_inertia": "30 kg·cm²", "motor_inertia": "2 kg·cm²", "inertia_ratio": 3}
    answer = screw({**given, "motor_speed": "3000 rpm", "linear_speed": "0.25 m/s"}, "ratio", "lead")
    ratio = math.sqrt(0.003 / (0.0006 - 300 * (0.25 / (100 * math.pi)) ** 2))
    assert (answer.values["ratio"].value, answer.values["lead"].value) == pytest.approx((ratio, ratio * 0.005))
    assert "bracketed search" not in answer.reply


def test_two_valid_roots_are_both_reported():
    given = {"load_inertia": "1 kg·m²", "motor_inertia": "0.004 kg·m²", "angular_acceleration": "50 rad/s²"}
    answer = solve({"given": {**given, "peak_torque": "7 N·m", "gearbox_efficiency": 1}, "find": ["ratio"]})
    assert sorted(each.value for each in (answer.values["ratio"], *answer.alternatives["ratio"])) == pytest.approx(
        [10, 25]
    )
    assert "bracketed search" in answer.reply


def test_shortest_move_for_this_motor():
    given = {
        "load_inertia": "0.5 kg·m²",
        "motor_inertia": "0.002 kg·m²",
        "ratio": 10,
        "angle": "90°",
        "dwell_time": "5 s",
    }
    answer = solve({"given": {**given, "motor_torque": "2 N·m", "motor_peak_torque": "6 N·m"}, "find": ["move_time"]})
    alpha = 6 / (0.5 / (10 * 0.96) + 0.02)
    assert answer.values["move_time"].value == pytest.approx(math.sqrt(4.5 * math.pi / 2 / alpha))
    assert answer.ranges["move_time"].low_limit == "peak_torque"


MOVE = {"distance": 0.6, "linear_speed": 0.8, "move_time": 0.85, "accel_time": 0.1, "acceleration": 8}
UNITS = {"distance": "m", "linear_speed": "m/s", "move_time": "s", "accel_time": "s", "acceleration": "m/s²"}


@pytest.mark.parametrize(
    "unknown", [(a, b) for a in MOVE for b in MOVE if a < b and (a, b) != ("distance", "move_time")]
)
def test_any_sufficient_set_fixes_a_move(unknown):
    answer = screw({name: f"{value} {UNITS[name]}" for name, value in MOVE.items() if name not in unknown}, *unknown)
    assert {name: answer.values[name].value for name in MOVE} == pytest.approx(MOVE)


def test_a_short_move_is_a_triangle():
    answer = screw({"distance": "40 mm", "linear_speed": "1 m/s", "acceleration": "4 m/s²"}, "move_time")
    assert (answer.values["move_time"].value, answer.values["linear_speed"].value) == pytest.approx((0.2, 0.4))
    assert "too short to reach 1 m/s" in answer.reply


@pytest.mark.parametrize("degrees", range(5, 100, 5))
def test_a_triangle_is_solved_whichever_way_its_times_round(degrees):
    given = {"angle": f"{degrees}°", "angular_acceleration": "10 rad/s²"}
    answer = solve({"given": given, "find": ["move_time"], "options": {"profile": "triangle"}})
    assert answer.values["move_time"].value == pytest.approx(2 * math.sqrt(math.radians(degrees) / 10))


def test_a_move_that_cannot_be_made_says_why():
    answer = screw({"distance": "1 m", "move_time": "1 s", "linear_speed": "0.8 m/s"}, "accel_time")
    assert answer.status == "infeasible"
    assert "linear speed above 1 m/s; move time above 1.25 s" in answer.reply


def test_an_impossible_target_says_what_would_have_to_change():
    given = {"moving_mass": "400 kg", "screw_inertia": "20 kg·cm²", "ratio": 1, "motor_inertia": "5 kg·cm²"}
    answer = screw({**given, "inertia_ratio": 3}, "lead")
    assert answer.status == "infeasible"
    assert "screw inertia below 15 kg·cm²" in answer.reply


@pytest.mark.parametrize(("stated", "status"), [("0.258 kg·m²", "answered"), ("0.3 kg·m²", "infeasible")])
def test_rounding_is_no_contradiction(stated, status):
    given = {"load_inertia": stated, "ratio": 10}
    answer = solve({"bodies": [{**TABLE, "mass": "8 kg"}], "given": given, "find": ["reflected_inertia"]})
    assert answer.status == status
    assert "0.25 kg·m²" in answer.reply


def test_too_little_data_gives_what_it_can_and_asks_for_the_rest():
    answer = solve({"bodies": [{**TABLE, "mass": "8 kg"}]})
    assert (answer.status, answer.missing) == ("needs_input", ("motor_inertia",))
    assert answer.values["load_inertia"].value == pytest.approx(0.25)
    assert solve({"bodies": [TABLE], "given": {"motor_inertia": "2 kg·cm²"}}).missing == ("table.mass",)


def test_a_torque_that_defaults_alone_make_zero_is_asked_about():
    answer = screw({"moving_mass": "50 kg", "lead": "10 mm"}, "motor_load_torque")
    assert answer.status == "needs_input"
    assert "friction" in answer.missing


def test_a_vertical_axis_holds_its_weight_and_needs_a_brake():
    answer = screw({"moving_mass": "50 kg", "lead": "10 mm", "incline": "90°"}, "holding_torque")
    assert answer.values["holding_torque"].value == pytest.approx(50 * G * 0.01 / math.tau)
    assert any("brake" in warning for warning in answer.warnings)


def test_a_stage_warns_past_its_usual_reduction():
    question = {"given": {"load_inertia": "1 kg·m²", "motor_inertia": "1 kg·cm²", "stage_ratio": 5}}
    assert not solve({**question, "options": {"stage": "belt"}}).warnings
    assert "up to 3:1" in solve({**question, "options": {"stage": "rods"}}).warnings[0]


@pytest.mark.parametrize(
    ("question", "fitting"),
    [
        ({"given": {"ratio": 5}, "options": {"travel": "unlimited"}}, "toothed belt."),
        ({"given": {"ratio": 2}, "needs": ["stiff", "compact"]}, "ball screw and rods."),
        ({"given": {"ratio": 30}}, "ball screw."),
    ],
)
def test_which_transmissions_fit(question, fitting):
    assert solve({**question, "find": ["transmission"]}).sections[0].lines[0].text.endswith(f": {fitting}")
