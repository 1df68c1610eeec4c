"""The frames of a moving slider: an answer and a chart for each of its stops, solved as one batch."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..core.charts import Chart
from ..core.errors import InvalidInput, quoted
from ..core.figures import SweepFigure
from ..core.model import Settings
from ..core.parameters import Count
from ..core.solution import Solution
from ..core.solving import solve_all
from ..core.values import names_part_of
from ..study.curves import Route
from ..study.inputs import read_varied
from ..study.runner import Point, attempt
from .drawing import Scene, Solved
from .one_owner import ONE_OWNER, efficiency_figure
from .play import moved_options, unmoved_options
from .recipes import Prepared, Recipe, find_figure, prepare
from .sweeps import Sweep, grid, kept_curves, plan_figure, plan_sensitivity

OPTION = "option:"  # starts the key of a slider that moves a recipe's option, and no parameter
_TOO_LONG = ("goal-seek", "map", "tornado", "uncertainty")
_ROUGH_POINTS = 21
_FULL_POINTS = 401  # a longer curve is not solved whole for a frame


@dataclass(frozen=True)
class Frame:
    answer: Solution | InvalidInput
    chart: Chart | None  # None if there is no chart, or it takes too long to follow a slider


def draw_frames(scene: Scene, recipe: Recipe | None, key: str, stops: Sequence[float]) -> list[Frame]:
    """A frame for each value of ``key``: a parameter, ``option:value``, ``option:start.0`` or ``.1``.

    A stop that is invalid, or has nothing to draw, gets a chart with no panels whose caption says why.
    """
    prepared = prepare(scene, recipe) if recipe else None
    if key.startswith(OPTION):
        return _option_frames(scene, prepared, key.removeprefix(OPTION), stops)
    key = read_varied(scene.settings, key).name
    if prepared and prepared.name == ONE_OWNER:
        scene = replace(scene, settings=scene.settings.with_owner())
    points = [attempt(scene.settings, {key: stop}) for stop in stops]
    if prepared is None or prepared.name in _TOO_LONG:
        return [Frame(_answer(point, solved), None) for point, solved in _solve_points(points)]
    _plan(prepared, scene)  # refuses a study that makes no sense at the scene's own settings
    figure = find_figure(scene.game, prepared.name)
    if prepared.name in ("sensitivity", ONE_OWNER) or isinstance(figure, SweepFigure):
        solved_points = _solve_sweeps(prepared, points, key)
    else:
        solved_points = _solve_points(points)
    prepared = replace(prepared, options=unmoved_options(scene, prepared.name, prepared.options))
    return [_frame(prepared, point, solved) for point, solved in solved_points]


def _option_frames(
    scene: Scene, prepared: Prepared | None, option: str, stops: Sequence[float]
) -> list[Frame]:
    """A move by hand leaves the equilibrium where it is, so there is one point to solve."""
    if prepared is None or option not in {"play": ("value",), "replies": ("start.0", "start.1")}.get(
        prepared.name, ()
    ):
        raise InvalidInput(f"This chart has no slider for {quoted(option)}.")
    if scene.solution.status != "equilibrium":
        return [_frame(prepared, scene.settings, Solved({scene.settings: scene.solution}, {}))] * len(stops)
    changes = (moved_options(scene, prepared.options, option, stop) for stop in stops)
    return [Frame(scene.solution, prepared.draw(scene, **change).chart) for change in changes]


def _solve_points(points: Sequence[Point]) -> list[tuple[Point, Solved | None]]:
    """Unlike a runner's, these solutions keep the detail that a game's own drawings need."""
    solutions = iter(solve_all([point for point in points if isinstance(point, Settings)]))
    return [(p, Solved({p: next(solutions)}, {}) if isinstance(p, Settings) else None) for p in points]


def _solve_sweeps(prepared: Prepared, points: Sequence[Point], key: str) -> list[tuple[Point, Solved | None]]:
    plans: dict[Settings, Mapping[str, Route]] = {}
    for point in points:
        if isinstance(point, Settings):
            try:
                sweep = _plan(prepared, replace(prepared.scene, settings=point))
            except InvalidInput:  # drawing meets the same error, and puts it in the frame
                sweep = None
            plans[point] = (
                {name: _for_frame(sweep, r, key) for name, r in sweep.routes.items()} if sweep else {}
            )
    routes = [route for plan in plans.values() for route in plan.values()]
    # Of two equal points the first is kept, and a route's may ask for the owner.
    marked = list(dict.fromkeys([*(route.base for route in routes), *plans]))
    curves, found = kept_curves(routes, prepared.scene.runner, marked)
    solutions, traced = dict(zip(marked, found, strict=True)), iter(curves)
    solved = {
        point: Solved(solutions, {name: next(traced).rounded for name in plan})
        for point, plan in plans.items()
    }
    return [(point, solved[point] if isinstance(point, Settings) else None) for point in points]


def _plan(prepared: Prepared, scene: Scene) -> Sweep | None:
    figure = find_figure(scene.game, prepared.name)
    if isinstance(figure, SweepFigure):
        present = scene.settings.has(scene.game.model.parameter_keys.read(figure.key))
        return plan_figure(scene, figure) if present else None
    if prepared.name == ONE_OWNER and prepared.options["x"] != "":
        return plan_figure(scene, efficiency_figure(scene, **prepared.options))
    return plan_sensitivity(scene, **prepared.options) if prepared.name == "sensitivity" else None


def _for_frame(sweep: Sweep, route: Route, moving: str) -> Route:
    """A curve along the moving key stays as it is. Any other is solved anew at each stop, with few points."""
    still = moving == route.key.name or names_part_of(moving, route.key.name)
    if (still and len(route.x) <= _FULL_POINTS) or isinstance(route.key.declared, Count):
        return route
    return replace(
        route, x=grid(route.key, sweep.span, min(len(route.x), _ROUGH_POINTS)), zooms=1, rough=True
    )


def _answer(point: Point, solved: Solved | None) -> Solution | InvalidInput:
    if isinstance(point, InvalidInput):
        return point
    assert solved is not None
    solution = solved.solutions[point]
    return InvalidInput(solution.reason) if solution.status == "invalid" else solution


def _frame(prepared: Prepared, point: Point, solved: Solved | None) -> Frame:
    answer = _answer(point, solved)
    if isinstance(answer, InvalidInput) or isinstance(point, InvalidInput):
        return Frame(answer, Chart("", [], str(answer)))
    try:
        return Frame(answer, prepared.draw(replace(prepared.scene, settings=point, solved=solved)).chart)
    except InvalidInput as error:
        if answer.status == "equilibrium" == prepared.scene.solution.status:
            prepared.draw(prepared.scene)  # raises if the fault is the recipe's, and not this stop's
        return Frame(answer, Chart("", [], str(error)))
