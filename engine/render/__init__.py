"""How to draw a chart: with Plotly, as a picture, or as a web page."""
