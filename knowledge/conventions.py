"""Indirect ways in which people state a quantity, and what each amounts to."""

import math
import re

INCH = 0.0254

BALL_SCREW_CODE = re.compile(r"(?:sfu|sfs|sfe|sfk|dfu|rm|bs)?-?(12|16|20|25|32|40|50|63)(04|05|10|16|20|25|32|40)")
"""SFU1605: nominal diameter, then lead, in mm."""
SLIDING_SCREW_CODE = re.compile(r"(?:tr|t|m)(\d{1,3})[x×*](\d{1,2}(?:[.,]\d{1,2})?)")
"""Tr16x4: nominal diameter and lead, in mm."""
INCH_THREAD = re.compile(r'([1-7])/(2|4|8|16)"?-([1-9][0-9]?)\b(?![.,/][0-9])')
"""1/2-10: nominal diameter in inches, and threads per inch."""
BELT_PITCHES = {"gt2": 0.002, "2gt": 0.002, "gt3": 0.003, "t5": 0.005, "at5": 0.005, "t10": 0.01, "at10": 0.01}


def pitch_diameter(module: float, teeth: float) -> float:
    return module * teeth


def diameter_of(circumference: float) -> float:
    return circumference / math.pi


def thread_mean_diameter(nominal: float, pitch: float) -> float:
    return nominal - pitch / 2


def incline_of(grade: float) -> float:
    return math.atan(grade)


def inertia_of(gd2: float) -> float:
    """The flywheel effect GD² uses the diameter of gyration."""
    return gd2 / 4
