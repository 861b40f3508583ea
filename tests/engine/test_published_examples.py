"""Printed figures from makers' guides and textbooks. Each test names its source."""

import math

import pytest

from assistant import solve

RPM = math.tau / 60
LECTURE = {"motor_speed": "3600 rpm", "stage_ratio": 2, "linear_speed": "2.5 m/min"}


def screw(given, find, mechanism="ball_screw", **rest):
    return solve({"mechanism": mechanism, "given": given, "find": find, **rest})


def assert_prints(answer, tolerance=0.01, **printed):
    assert answer.status == "answered"
    assert {name: answer.values[name].value for name in printed} == pytest.approx(printed, rel=tolerance)


def test_lecture_exercise_fixes_only_a_relation():
    answer = screw(LECTURE, ["ratio", "lead"])
    assert answer.status == "needs_input"
    assert "1.389 mm × i" in answer.reply
    assert "| 5 mm | 3.6:1 |" in answer.reply


def test_lecture_exercise_with_a_5_mm_lead():
    given = {
        **LECTURE,
        "lead": "5 mm",
        "external_force": "200 kgf",
        "moving_mass": "50 kg",
        "friction": 0.02,
        "life": "10000 h",
        "mechanism_efficiency": 0.95,
        "gearbox_efficiency": 1,
        "preload_torque": "0.8 kgf·cm",
    }
    answer = screw(given, ["ratio", "dynamic_load_rating", "drive_torque", "running_power"])
    assert_prints(answer, ratio=3.6, dynamic_load_rating=15.8e3, drive_torque=1.73, running_power=90.6)


def test_omron_servo_selection_guide_ball_screw():
    given = {
        "moving_mass": "5 kg",
        "lead": "10 mm",
        "screw_diameter": "20 mm",
        "screw_mass": "3 kg",
        "friction": 0.1,
        "ratio": 1,
        "mechanism_efficiency": 1,
        "linear_speed": "300 mm/s",
        "accel_time": "0.2 s",
        "move_time": "1.4 s",
        "dwell_time": "0.2 s",
        "motor_inertia": "1.23e-5 kg·m²",
        "max_inertia_ratio": 30,
    }
    answer = screw(given, ["peak_torque", "rms_torque"])
    assert_prints(answer, load_inertia=1.63e-4, motor_load_torque=7.8e-3, min_motor_inertia=5.43e-6)
    assert_prints(answer, motor_speed=1800 * RPM, peak_torque=0.173, rms_torque=0.0828)


def test_yaskawa_sigma_v_manual_250_kg_table():
    given = {
        "linear_speed": "15 m/min",
        "moving_mass": "250 kg",
        "screw_length": "1 m",
        "screw_diameter": "20 mm",
        "lead": "10 mm",
        "ratio": 2,
        "gearbox_efficiency": 1,
        "gearbox_inertia": "0.40e-4 kg·m²",
        "distance": "0.275 m",
        "move_time": "1.2 s",
        "friction": 0.2,
    }
    answer = screw(given, ["running_power"], options={"efficiency_model": "steady_only"})
    assert_prints(answer, 0.015, accel_time=0.1, motor_load_torque=0.43, reflected_inertia=2.29e-4, running_power=135)


def test_thk_catalogue_horizontal_transfer_quoted_second_hand():
    given = {
        "moving_mass": "80 kg",
        "distance": "1 m",
        "linear_speed": "1 m/s",
        "accel_time": "0.15 s",
        "ratio": 1,
        "dwell_time": "2.6 s",
        "friction": 0.003,
        "external_force": "15 N",
        "lead": "40 mm",
        "screw_inertia": "1.48 kg·cm²",
        "motor_inertia": "10 kg·cm²",
    }
    answer = screw(given, ["peak_torque", "rms_torque"], options={"efficiency_model": "steady_only"})
    assert_prints(answer, 0.015, motor_speed=1500 * RPM, load_inertia=3.39e-3, peak_torque=4.73, rms_torque=1.305)


def test_thk_catalogue_life_quoted_second_hand():
    out = [(550, 0.5, 75), (17, 1, 850), (-516, 0.5, 75)]
    phases = [
        {"force": f"{sign * force} N", "speed": f"{speed} m/s", "distance": f"{travel} mm"}
        for sign in (1, -1)
        for force, speed, travel in out
    ]
    given = {"lead": "40 mm", "dynamic_load_rating": "5400 N", "load_factor": 1.5}
    answer = screw(given, ["life_revolutions"], phases=phases, options={"mean_load_model": "per_direction"})
    assert_prints(answer, mean_load=225, life_revolutions=4.1e9)


def test_thk_catalogue_whirl():
    answer = screw({"root_diameter": "17.5 mm", "unsupported_length": "1100 mm"}, ["permissible_speed"])
    assert_prints(answer, permissible_speed=2180 * RPM)


@pytest.mark.parametrize(
    ("mounting", "k"),
    [("fixed-free", 4.30), ("supported-supported", 12.07), ("fixed-supported", 18.86), ("fixed-fixed", 27.36)],
)
def test_makers_whirl_coefficients(mounting, k):
    given = {"root_diameter": "20 mm", "unsupported_length": "1000 mm"}
    answer = screw(given, ["critical_speed"], options={"mounting": mounting})
    assert_prints(answer, 0.002, critical_speed=k * 20 / 1000**2 * 1e7 * RPM)


def test_misumi_buckling():
    answer = screw({"root_diameter": "12.5 mm", "unsupported_length": "820 mm"}, ["permissible_axial_load"])
    assert_prints(answer, permissible_axial_load=3630)


def test_oriental_motor_conveyor_quoted_second_hand():
    given = {
        "moving_mass": "30 lb",
        "friction": 0.3,
        "drive_diameter": "4 in",
        "mechanism_efficiency": 0.9,
        "ratio": 50,
    }
    drums = {"name": "drums", "mass": "35.27 oz", "diameter": "4 in", "count": 2}
    answer = solve({"mechanism": "belt", "bodies": [drums], "given": given, "find": ["load_inertia", "load_torque"]})
    assert_prints(answer, load_inertia=0.0377, load_torque=2.26)


def test_machinemfg_disc():
    given = {"output_speed": "60 rpm", "motor_inertia": "8.17 kg·cm²", "motor_rated_speed": "2000 rpm"}
    answer = solve({"bodies": [{"mass": "50 kg", "diameter": "500 mm"}], "given": given})
    assert_prints(answer, load_inertia=1.5625, min_ratio=25.25, recommended_ratio=32)


def test_shigley_example_8_1_thread_only():
    given = {"lead": "8 mm", "thread_mean_diameter": "30 mm", "thread_friction": 0.08, "external_force": "6.4 kN"}
    answer = screw(given, ["drive_torque"], "lead_screw")
    assert_prints(answer, drive_torque=15.94)
    assert "not self-locking" in answer.reply


def test_honpine_mean_torque():
    cycle = [(150, 0.2, 10), (82, 3, 20), (130, 0.3, 10), (0, 0.2, 0)]
    phases = [
        {"torque": f"{torque} N·m", "time": f"{time} s", "speed": f"{speed} rpm"} for torque, time, speed in cycle
    ]
    assert_prints(solve({"phases": phases, "find": ["mean_torque"]}), mean_torque=89)


def test_khurmi_example_9_5_largest_joint_angle():
    answer = solve(
        {"given": {"joint_input_speed": "1200 rpm", "joint_speed_swing": "100 rpm"}, "find": ["joint_angle"]}
    )
    assert_prints(answer, joint_angle=math.radians(16.4), joint_max_speed=1251 * RPM)
