"""What the searches for a motor and for a screw have in common."""

from collections.abc import Iterable, Mapping

from msgspec import Struct
from msgspec.structs import replace

from assistant.analysis.margin import margin
from assistant.analysis.solution import Solution
from assistant.parts.fitting import Fit
from assistant.question import Question
from knowledge.rules import Limit

LISTED = 3


class Trial(Struct, frozen=True):
    """One part on the axis, at the ratio that suits it best."""

    fit: Fit
    limits: tuple[Limit, ...]
    """Those that the part has a say in, and that could be checked."""
    broken: tuple[Limit, ...]
    values: Mapping[str, float]

    @property
    def strain(self) -> float:
        """The largest share of a limit that is used."""
        return max((self.values[limit.value] / self.values[limit.bound] for limit in self.limits), default=0.0)

    @property
    def margin(self) -> float | None:
        """The factor by which the load can grow before any check that now passes fails."""
        solution = self.fit.solution
        passing = (limit for limit, found in solution.verdicts.items() if found == "pass")
        limits = tuple(dict.fromkeys((*self.limits, *passing)))
        found = margin(solution.plan, self.values, limits, solution.model.ratios)
        return found.factor if found else None


class Search(Struct, frozen=True):
    passing: tuple[Trial, ...]
    """The smallest few, smallest first."""
    rejected: Trial | None
    """The next smaller; or, where none passes, the closest."""
    named: Trial | None = None
    """The part that the question names besides asking for one."""
    power: float | None = None
    """Set where only the motors of this power were searched."""


def asking(question: Question, *names: str) -> Question:
    return replace(question, find=tuple(dict.fromkeys((*question.find, *names))))


def without(question: Question, names: Iterable[str]) -> Question:
    dropped = frozenset(names)
    return replace(question, given={name: each for name, each in question.given.items() if name not in dropped})


def lacking(fit: Fit, missing: tuple[str, ...], any_will_do: bool = False) -> Fit:
    """The axis as far as it goes, with a request for these inputs."""
    solution = fit.solution
    request = Solution(
        solution.model, "needs_input", solution.plan, solution.values, missing=missing, any_will_do=any_will_do
    )
    return replace(fit, solution=request)
