"""Solution -> Chart -> SVG. Charts are made on request, so that a plain answer does not pay for them."""

from assistant.charts.chart import Chart
from assistant.charts.choice import charts, has_charts
from assistant.charts.drawing import draw

__all__ = ["Chart", "charts", "draw", "has_charts"]
