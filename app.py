"""The server, when Streamlit imports this file; the home page, when it runs it."""

import streamlit as st

from pages.ui.server.site import Site

site = Site()
app = st.App(__file__, routes=site.routes, middleware=site.middleware, lifespan=site.lifespan)

if __name__ == "__main__":
    from pages.ui.home import show_home

    show_home()
