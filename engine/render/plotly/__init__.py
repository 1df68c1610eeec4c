"""Charts for Plotly, which the dashboard and the HTML export both use."""
