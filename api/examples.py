"""The example requests of the spec and its page."""

QUESTION = {
    "mechanism": "rotary",
    "bodies": [
        {"name": "table", "shape": "disc", "mass": "8 kg", "diameter": "500 mm"},
        {"name": "fixtures", "shape": "point_mass", "count": 4, "mass": "3 kg", "offset": "200 mm"},
    ],
    "given": {"motor_inertia": "20 kg·cm²"},
    "find": ["ratio"],
}

MESSAGE = (
    "What ratio for a 500 mm diameter, 8 kg index table with 4 fixtures of 3 kg each at R=200mm? "
    "Motor inertia is 0.002 kg·m²."
)
