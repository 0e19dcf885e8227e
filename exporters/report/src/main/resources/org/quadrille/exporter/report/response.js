// The response section: shows the chosen entry, and keeps the zoom as the choice changes.

const section = document.getElementById("response");
const entries = [...section.querySelectorAll(".entries button")];
const isOn = (button) => button.getAttribute("aria-pressed") === "true";
const setting = (id) => isOn(document.getElementById(id));
let shown = [];

function phase(re, im, unwrap) {
  let before = NaN;
  return Float64Array.from(re, (real, k) => {
    const angle = (Math.atan2(im[k], real) * 180) / Math.PI;
    if (!unwrap || Number.isNaN(angle)) {
      return angle;
    }
    before = Number.isNaN(before) ? angle : angle + 360 * Math.round((before - angle) / 360);
    return before;
  });
}

/** The data's phase, moved by whole turns to lie beside the model's. */
function beside(model, data) {
  return data.map((angle, k) => angle + 360 * Math.round((model[k] - angle) / 360));
}

function frequencyPlots([re, im, modelRe, modelIm, error]) {
  const decibels = setting("decibels");
  const unwrap = setting("unwrap");
  const level = (size) => (decibels ? 20 * Math.log10(size) : size);
  const magnitude = (x, y) => Float64Array.from(x, (real, k) => level(Math.hypot(real, y[k])));
  const xAxis = (setting("log") ? logAxis : linearAxis)("Frequency", inHertz);
  const magnitudes = [dataLine(magnitude(re, im))];
  let phases = [dataLine(phase(re, im, unwrap))];
  if (modelRe) {
    const modelPhase = phase(modelRe, modelIm, unwrap);
    magnitudes.push(modelLine(magnitude(modelRe, modelIm)), errorLine(Float64Array.from(error, level)));
    phases = [unwrap ? dataLine(beside(modelPhase, phases[0].values)) : phases[0], modelLine(modelPhase)];
  }
  return [
    { xAxis, yAxis: linearAxis("magnitude", decibels ? inDecibels : formatNumber), lines: magnitudes, height: 290 },
    { xAxis, yAxis: degreeAxis("phase"), lines: phases, height: 170 },
  ];
}

function timePlots([data, model, error]) {
  const xAxis = linearAxis("Time", inSeconds);
  const response = { xAxis, yAxis: linearAxis("response"), lines: [dataLine(data)], height: 290 };
  if (!model) {
    return [response];
  }
  response.lines.push(modelLine(model));
  return [response, { xAxis, yAxis: linearAxis("model − data"), lines: [errorLine(error)], height: 170 }];
}

function show(keepZoom) {
  const entry = entries.find(isOn);
  const view = keepZoom && shown[0].isZoomed() ? shown[0].view() : null;
  const { x, columns } = readCurves(entry);
  const plots = (section.dataset.domain === "time" ? timePlots : frequencyPlots)(columns);
  const parent = document.getElementById("plots");
  parent.style.minHeight = `${parent.clientHeight}px`;
  shown.forEach((plot) => plot.remove());
  section.querySelector("h2").textContent = entry.title;
  shown = plots.map((plot) => drawPlot(parent, { x, group: "response", ...plot }));
  if (view) {
    queueMicrotask(() => shown.forEach((plot) => plot.zoom(view)));
  }
}

function choose(entry) {
  for (const other of entries) {
    other.setAttribute("aria-pressed", other === entry);
    other.tabIndex = other === entry ? 0 : -1;
  }
  show(shown.length > 0);
}

/** Shades each entry by the logarithm of its error, over a decade or more. */
function shadeEntries() {
  const levels = entries.map((entry) => Math.log10(Number(entry.dataset.error)));
  const known = levels.filter(Number.isFinite);
  const least = known.reduce((a, b) => Math.min(a, b), Infinity);
  const range = known.reduce((widest, level) => Math.max(widest, level - least), 1);
  entries.forEach((entry, k) => {
    if (Number.isFinite(levels[k])) {
      entry.style.background = `hsl(22 85% ${96 - (34 * (levels[k] - least)) / range}%)`;
    }
  });
}

const columnCount = Number(entries[0].parentElement.style.getPropertyValue("--columns"));
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columnCount, ArrowDown: columnCount };
entries.forEach((entry, k) => {
  entry.addEventListener("click", () => choose(entry));
  entry.addEventListener("keydown", (event) => {
    const next = entries[k + ARROWS[event.key]];
    if (next) {
      event.preventDefault();
      next.focus();
      choose(next);
    }
  });
});
for (const toggle of section.querySelectorAll(".toggle")) {
  toggle.addEventListener("click", () => {
    toggle.setAttribute("aria-pressed", !isOn(toggle));
    show(true);
  });
}
document.getElementById("reset").addEventListener("click", () => show(false));
shadeEntries();
choose(entries.find(isOn));
