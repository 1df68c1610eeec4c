"""The server's routes and its start. The port opens at once, and the engine loads behind it."""

import asyncio
import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

import streamlit as st
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import cli_util
from streamlit.web.server import server_util

from .assets import address, plotly_address, plotly_script, serve_page, serve_plotly

if TYPE_CHECKING:
    from .schedule import Scheduler

_PAGES = Path(__file__).parents[2]


class Site:
    """The parts of an ``st.App``."""

    _started: "asyncio.Task[Scheduler]"

    @property
    def routes(self) -> list[Route]:
        pages = ["", *(script.stem for script in _PAGES.glob("[!_]*.py"))]
        return [
            Route(address("api/frames"), self._frames),
            Route(plotly_address(), serve_plotly),
            *(Route(address(page), serve_page) for page in pages),
        ]

    @property
    def middleware(self) -> list[Middleware]:
        return [Middleware(self._after_start)]

    @asynccontextmanager
    async def lifespan(self, app: object) -> AsyncIterator[None]:
        # The solvers' arrays are small, so threads of linear algebra would only compete with the class.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        self._started = asyncio.create_task(asyncio.to_thread(_start))
        if not st.get_option("server.headless"):  # Streamlit opens a browser only for a plain script
            host = server_util.get_display_address(st.get_option("server.address") or "localhost")
            asyncio.get_running_loop().call_later(0.1, cli_util.open_browser, server_util.get_url(host))
        try:
            yield
        finally:
            (await self._started).pool.shutdown(kill_workers=True)

    def _after_start(self, app: ASGIApp) -> ASGIApp:
        """No script runs until the engine has loaded: two threads that import it at once can fail."""

        async def gated(scope: Scope, receive: Receive, send: Send) -> None:
            if scope["type"] == "websocket":
                await asyncio.shield(self._started)
            await app(scope, receive, send)

        return gated

    async def _frames(self, request: Request) -> Response:
        scheduler = await asyncio.shield(self._started)
        from .frames import serve_frames

        return await serve_frames(request, scheduler)


def _start() -> "Scheduler":
    plotly_script(compressed=True)
    import_module("..game_page", __package__)
    from .schedule import Scheduler
    from .workers import WORKERS, start_workers, warm_up

    warm_up()
    return Scheduler(start_workers, WORKERS)
