"""The route that gives a slider's frames, and the address at which a page asks for them."""

import asyncio
import gzip
import json
from collections.abc import Mapping
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from engine import InvalidInput
from engine.charts.recipes import Recipe
from engine.core.game import Game
from engine.core.values import Value

from .assets import address, takes_gzip
from .queries import is_live, read_drag, read_stops
from .schedule import Busy, Scheduler

ADDRESS_LIMIT = 60_000  # characters; the HTTP server itself refuses a request's head from 64 KiB


def frames_address(game: Game, values: Mapping[str, Value], recipe: Recipe | None) -> str:
    """The browser adds ``&key=…&stops=…``, and ``&ahead=1`` if nobody is waiting for them yet."""
    source = {"game": game.id, "values": _compact(dict(values))}
    if recipe and is_live(recipe.name):
        options = {name: option for name, option in recipe.options.items() if name != "zoom"}
        source |= {"chart": recipe.name, "options": _compact(options)}
    return f"{address('api/frames')}?{urlencode(source)}"


async def serve_frames(request: Request, scheduler: Scheduler) -> Response:
    if len(request.scope["query_string"]) > ADDRESS_LIMIT:
        return _refusal(414, f"The address has more than {ADDRESS_LIMIT:,} characters.")
    query = request.query_params
    try:
        drag = read_drag(*(query.get(name, "") for name in ("game", "values", "chart", "options", "key")))
        stops = read_stops(drag, query.get("stops", ""))
        solving = asyncio.create_task(scheduler.frames(drag, stops, ahead=query.get("ahead") == "1"))
        leaving = asyncio.create_task(_departure(request))
        await asyncio.wait([solving, leaving], return_when=asyncio.FIRST_COMPLETED)
        leaving.cancel()
        if solving.cancel():
            return Response(status_code=204)
        body = b'{"frames":[%b]}' % b",".join(solving.result())
    except InvalidInput as error:
        return _refusal(400, str(error))
    except Busy as error:
        return _refusal(503, str(error))
    headers = {"Cache-Control": "no-store"}
    if takes_gzip(request):  # frames are much alike, so the quickest level does nearly as well as any
        body, headers = gzip.compress(body, 1, mtime=0), headers | {"Content-Encoding": "gzip"}
    return Response(body, headers=headers, media_type="application/json")


async def _departure(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass


def _refusal(status: int, reason: str) -> Response:
    return JSONResponse({"error": reason[:1000].encode(errors="replace").decode()}, status)


def _compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))
