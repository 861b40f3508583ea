"""What the analysis of a model finds, before any of it is put into words."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from assistant.model import Model
from assistant.solver.equation import Equation, Formula
from assistant.solver.evaluate import Outcome
from assistant.solver.plan import Plan, Step
from knowledge.rules import Limit

Status: TypeAlias = Literal["answered", "needs_input", "infeasible", "not_understood"]
Verdict: TypeAlias = Literal["pass", "marginal", "fail", "not_checked"]


class Candidate(NamedTuple):
    ratio: float
    stages: int | None
    values: Mapping[str, float]
    verdicts: Mapping[str, Verdict]
    """By check, for the checks that depend on the ratio."""
    can_run: bool
    """It passes everything but perhaps the inertia check."""


@dataclass(frozen=True)
class Selection:
    rule: Literal["direct", "in_band", "over_reduced", "under_reduced", "by_torque", "by_speed", "none"]
    criteria: tuple[Limit, ...]
    candidates: tuple[Candidate, ...]
    chosen: Candidate
    """With the rule `none`, the ratio that comes closest."""
    runner_up: Candidate | None = None
    fewer_stages: Candidate | None = None
    by_inertia_alone: Candidate | None = None
    needed_torque: float | None = None
    """With the rule `none`, the rated torque that would do at the closest ratio."""


@dataclass(frozen=True)
class Bound:
    """A value at which one limit is met exactly, with the plan and values that found it."""

    value: float
    limit: Limit
    is_upper: bool
    plan: Plan
    values: Mapping[str, float]


@dataclass(frozen=True)
class Interval:
    name: str
    bounds: tuple[Bound, ...]
    low: Bound | None = None
    high: Bound | None = None
    is_empty: bool = False
    never: tuple[Limit, ...] = ()
    """Limits that no value meets."""
    binding: Bound | None = None
    with_service_factor: float | None = None


@dataclass(frozen=True)
class Conflict:
    step: Step | None
    """None for a given that is outside its own range."""
    givens: tuple[str, ...]
    attempt: float = math.nan
    remedies: Mapping[str, float] = field(default_factory=dict)
    """For a given, the nearest value that would resolve it with the others unchanged."""


@dataclass(frozen=True)
class Pairing:
    """Two unknowns with one relation between them."""

    free: str
    dependent: str
    plan: Plan
    formula: Formula | None
    values: Mapping[str, float]
    coefficient: float | None
    exponent: int
    """With a coefficient: dependent = coefficient × free ** exponent."""
    pairs: tuple[tuple[float, float], ...]
    at_rating: bool


@dataclass(frozen=True)
class Margin:
    factor: float
    limit: Limit


@dataclass(frozen=True)
class Solution:
    model: Model
    status: Status
    plan: Plan
    values: Mapping[str, float]
    verdicts: Mapping[Limit, Verdict] = field(default_factory=dict)
    selection: Selection | None = None
    intervals: tuple[Interval, ...] = ()
    """For each quantity that limits decided."""
    window: Interval | None = None
    """The ratios that pass, beside a selection."""
    others: tuple[Outcome, ...] = ()
    """Further valid roots."""
    rounded: tuple[Equation, ...] = ()
    missing: tuple[str, ...] = ()
    any_will_do: bool = False
    """One of the missing inputs is enough."""
    conflict: Conflict | None = None
    pairing: Pairing | None = None
    margin: Margin | None = None
    standard_leads: tuple[Mapping[str, float], ...] = ()
    """The axis's values with the standard leads on either side of an exact one."""
    unreached_speed: tuple[str, float] | None = None
    """A given speed that the move is too short to reach."""
