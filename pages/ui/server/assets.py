"""plotly.js, which every page's first HTML asks for, so that it arrives while Streamlit starts."""

import gzip
import html
import re
from functools import cache
from importlib import metadata, resources

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

_FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}

# The bundle ends by registering its kinds of trace, and starts up only those that this list names.
_REGISTERED = re.compile(rb"(?<=\.register\(\[)(?:[\w$]+\(\),){46}[\w$]+\(\)(?=\]\))")
_DRAWN = {"bar": 0, "heatmap": 2, "contour": 6}  # places in that list; scatter is built in


def address(path: str) -> str:
    """A path on this server, under its base URL path."""
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"/{base}/{path}" if base else f"/{path}"


@cache
def plotly_address() -> str:
    """It names the version and the kinds of trace, so that browsers may keep the file for good."""
    return address(f"api/plotly-{metadata.version('plotly')}-{'-'.join(_DRAWN)}.js")


def takes_gzip(request: Request) -> bool:
    return "gzip" in request.headers.get("accept-encoding", "")


@cache
def plotly_script(*, compressed: bool) -> bytes:
    """Without starting the maps and 3D plots, which no chart uses and which take most of its time."""
    whole = (resources.files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    script = _REGISTERED.sub(lambda kinds: b",".join(kinds[0].split(b",")[i] for i in _DRAWN.values()), whole)
    return gzip.compress(script, 6) if compressed else script


def serve_plotly(request: Request) -> Response:
    compressed = takes_gzip(request)
    headers = _FOR_GOOD | {"Vary": "Accept-Encoding"} | ({"Content-Encoding": "gzip"} if compressed else {})
    return Response(plotly_script(compressed=compressed), headers=headers, media_type="text/javascript")


@cache
def _first_html() -> str:
    page = (resources.files("streamlit") / "static" / "index.html").read_text(encoding="utf-8")
    script = f'<script async fetchpriority="low" src="{html.escape(plotly_address())}"></script>'
    return page.replace("</head>", f"{script}</head>")


async def serve_page(request: Request) -> Response:
    return HTMLResponse(_first_html(), headers={"Cache-Control": "no-cache"})
