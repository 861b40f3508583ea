"""The worked examples of Korea Ever-Power's inertia matching guide, and where docs/method.md departs from it."""

import math

import pytest

from assistant import solve

RPM = math.tau / 60
INDEXER = [
    {"name": "table", "shape": "disc", "mass": "8 kg", "diameter": "500 mm"},
    {"name": "fixtures", "shape": "point_mass", "count": 4, "mass": "3 kg", "offset": "200 mm"},
]
CNC = [
    {"name": "table", "mass": "25 kg", "diameter": "400 mm"},
    {"name": "work", "mass": "40 kg", "diameter": "300 mm"},
]
AGV = {
    "mechanism": "wheel",
    "bodies": [{"name": "wheel", "mass": "1.5 kg", "diameter": "150 mm"}],
    "given": {
        "moving_mass": "200 kg",
        "driven_wheels": 2,
        "drive_diameter": "150 mm",
        "motor_inertia": "8 kg·cm²",
        "linear_speed": "1.2 m/s",
    },
}
SPEED_TABLE = {"load_inertia": "0.5 kg·m²", "motor_inertia": "0.002 kg·m²", "output_speed": "60 rpm"}


def figures(answer, *names):
    return pytest.approx([answer.values[name].value for name in names], rel=0.005)


def verdicts(answer):
    return {check.name: check.verdict for check in answer.checks}


def test_indexer():
    answer = solve({"bodies": INDEXER, "given": {"motor_inertia": "0.002 kg·m²"}, "find": ["ratio"]})
    names = ("table.inertia", "fixtures.inertia", "load_inertia", "optimal_ratio", "min_ratio", "reflected_inertia")
    assert figures(answer, *names, "recommended_ratio") == [0.25, 0.48, 0.73, 19.1, 11.0, 0.00285, 16]
    assert verdicts(answer) == {"inertia": "pass", "speed": "not_checked", "torque": "not_checked"}
    assert "J_table = ½ m r² = ½ × 8 × 0.25² = 0.25 kg·m²" in answer.reply
    assert answer.reply.startswith("**Recommended ratio: 16:1")


def test_agv_takes_16_because_20_overspeeds():
    answer = solve(AGV)
    assert figures(answer, "load_inertia", "optimal_ratio", "recommended_ratio") == [0.567, 26.6, 16]
    twenty = next(each for each in answer.candidates if each.ratio == 20)
    assert twenty.verdicts["speed"] == "marginal"
    assert twenty.values["motor_speed"] == pytest.approx(3056 * RPM, rel=0.001)


def test_cnc_table_by_inertia_alone():
    answer = solve({"bodies": CNC, "given": {"motor_inertia": "0.006 kg·m²", "load_torque": "380 N·m"}})
    names = ("load_inertia", "optimal_ratio", "recommended_ratio", "required_torque", "required_motor_torque")
    assert figures(answer, *names) == [0.95, 12.6, 12, 570, 570 / (12 * 0.94)]


def test_cnc_table_with_its_motor_needs_160():
    given = {"motor_inertia": "0.006 kg·m²", "load_torque": "380 N·m", "motor_power": "1.5 kW"}
    answer = solve({"bodies": CNC, "given": given})
    assert figures(answer, "recommended_ratio") == [160]
    for shown in ("Inertia alone would give 12:1", "50.5 N·m", "37.9 N·m", "ZDS-142"):
        assert shown in answer.reply
    at_16 = solve({"bodies": CNC, "given": {**given, "ratio": 16}, "find": ["inertia_ratio"]})
    assert (at_16.status, verdicts(at_16)["torque"]) == ("answered", "fail")


@pytest.mark.parametrize(
    ("ratio", "inertia_ratio", "inertia", "speed"),
    [
        (3, 27.8, "fail", "pass"),
        (8, 3.9, "marginal", "pass"),
        (10, 2.5, "pass", "pass"),
        (16, 0.977, "pass", "pass"),
        (20, 0.625, "pass", "pass"),
        (64, 0.061, "pass", "fail"),
    ],
)
def test_speed_table(ratio, inertia_ratio, inertia, speed):
    answer = solve({"given": {**SPEED_TABLE, "motor_max_speed": "3000 rpm", "ratio": ratio}, "find": ["inertia_ratio"]})
    assert figures(answer, "inertia_ratio", "motor_speed") == [inertia_ratio, ratio * 60 * RPM]
    assert (verdicts(answer)["inertia"], verdicts(answer)["speed"]) == (inertia, speed)


def test_speed_table_gives_15_with_10_as_the_one_stage_alternative():
    answer = solve({"given": SPEED_TABLE})
    assert figures(answer, "recommended_ratio", "optimal_ratio") == [15, 15.8]
    assert "Runner-up: 12:1" in answer.reply
    assert "With fewer stages, this passes too: 10:1, one stage" in answer.reply


@pytest.mark.parametrize(
    ("inertia_ratio", "gain", "settling"), [(2, 1, 1), (5, 0.77, 1.3), (8, 0.61, 1.6), (10, 0.55, 1.8)]
)
def test_gain_and_settling(inertia_ratio, gain, settling):
    values = solve({"given": {"inertia_ratio": inertia_ratio}, "find": ["gain_factor", "settling_factor"]}).values
    assert (values["gain_factor"].value, values["settling_factor"].value) == pytest.approx((gain, settling), rel=0.025)


def test_crossover_torque():
    given = {"stiffness": "44 N·m/arcmin", "backlash": "8 arcmin", "load_torque": "380 N·m"}
    answer = solve({"given": given, "find": ["crossover_torque", "windup"]})
    assert figures(answer, "crossover_torque", "windup") == [352, math.radians(380 / 44 / 60)]


def test_indexer_move():
    given = {"motor_inertia": "0.002 kg·m²", "motor_power": "750 W", "angle": "90°", "move_time": "0.5 s"}
    answer = solve({"bodies": INDEXER, "given": given, "find": ["ratio", "peak_torque"]})
    alpha = 4.5 * (math.pi / 2) / 0.5**2
    assert figures(answer, "recommended_ratio", "peak_torque") == [16, alpha * (0.73 / (16 * 0.94) + 0.002 * 16)]


@pytest.mark.parametrize(
    ("given", "find", "expected"),
    [
        ({"ratio": 10}, "min_motor_inertia", 0.73 / 100 / 3),
        ({"ratio": 10}, "motor_inertia", 0.73 / 100 / 3),
        ({"motor_inertia": "20 kg·cm²", "inertia_ratio": 2}, "ratio", math.sqrt(0.73 / 0.004)),
    ],
)
def test_indexer_backwards(given, find, expected):
    assert figures(solve({"bodies": INDEXER, "given": given, "find": [find]}), find) == [expected]
