const stops = JSON.parse(document.getElementById("figures").textContent);
const slider = document.querySelector(".slider input");
const config = { displaylogo: false, modeBarButtons: [["zoom2d", "pan2d", "autoScale2d", "resetScale2d"]] };

function draw() {
  const stop = slider ? slider.valueAsNumber : 0;
  for (const stack of document.querySelectorAll(".stack")) {
    [...stack.children].forEach((version, index) => version.classList.toggle("shown", index === stop));
  }
  slider?.setAttribute("aria-valuetext", document.querySelector("output .shown").textContent);
  document.querySelectorAll(".panel").forEach((panel, index) => {
    const figure = structuredClone(stops[stop][index]); // Plotly writes into what it is given
    const size = { width: panel.clientWidth, height: panel.clientHeight };
    if (figure) Plotly.react(panel, figure.data, { ...figure.layout, ...size }, config);
    else Plotly.purge(panel);
  });
}

slider?.addEventListener("input", draw);
new ResizeObserver(draw).observe(document.querySelector(".panels"));
