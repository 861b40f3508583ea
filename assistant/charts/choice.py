"""Which charts a question has."""

from assistant.analysis import analyse
from assistant.analysis.solution import Solution
from assistant.charts.chart import Chart
from assistant.charts.over_ratio import curves, ratio_charts
from assistant.charts.over_time import stretches, time_charts
from assistant.explain.voice import Voice
from assistant.model import build_model
from assistant.question import Question
from knowledge.catalog import Catalog
from knowledge.language import DEFAULT_LOCALE


def _solved(question: Question, catalog: Catalog) -> Solution | None:
    """A case that no ratio suits is drawn too, since the chart shows why."""
    if "transmission" in question.find:
        return None
    solution = analyse(build_model(question, catalog))
    return None if solution.conflict or solution.status == "needs_input" else solution


def has_charts(question: Question, catalog: Catalog) -> bool:
    """Without the cost of making them."""
    solution = _solved(question, catalog)
    return bool(solution and (curves(solution) or stretches(solution)))


def charts(question: Question, catalog: Catalog) -> tuple[Chart, ...]:
    """In the question's language and units."""
    if not (solution := _solved(question, catalog)):
        return ()
    voice = Voice(question.options.get("locale", DEFAULT_LOCALE), solution.model.question)
    return (*ratio_charts(solution, voice), *time_charts(solution, voice))
