"""Pages under Streamlit's AppTest, which cannot drag a slider but can open a link."""

import json
from pathlib import Path

from streamlit.testing.v1 import AppTest

APP = str(Path(__file__).parents[2] / "app.py")


def open_page(game, link=None):
    app = AppTest.from_file(APP, default_timeout=120)
    app.switch_page(f"pages/{game}.py")
    app.query_params.update(link or {})
    return run(app)


def run(app):
    app.run()
    assert not app.exception, "\n".join([app.exception[0].message, *app.exception[0].stack_trace])
    return app


def page_html(app):
    headlines = [data["html"] for data in components(app, "headline").values()]
    return "\n".join([*headlines, *(element.proto.body for element in app.get("html"))])


def components(app, name):
    """The data given to each component of one kind, by its key."""
    protos = [element.proto for element in app.get("bidi_component")]
    return {
        proto.id.split("-", 2)[2]: json.loads(proto.json or proto.mixed.json)
        for proto in protos
        if proto.component_name == name
    }


def chart(app):
    return components(app, "chart")["chart"]["chart"]


def address(app):
    return {name: value[0] if isinstance(value, list) else value for name, value in app.query_params.items()}
