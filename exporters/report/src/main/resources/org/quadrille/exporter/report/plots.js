// Draws curves with uPlot, and fills the page's small figures.

const INK = { data: "#7fb2e5", model: "#12355b", error: "#d9622b", guide: "#b3261e", text: "#56616e", grid: "#e9edf1" };
const FONT = "12px system-ui, sans-serif";

/** The x and the columns of the data block within `element`. */
function readCurves(element) {
  const block = element.querySelector("script");
  const text = atob(block.textContent);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) {
    bytes[k] = text.charCodeAt(k);
  }
  const length = Number(block.dataset.length);
  const columns = [];
  for (let at = 8 * length; at < bytes.length; at += 4 * length) {
    columns.push(new Float32Array(bytes.buffer, at, length));
  }
  return { x: new Float64Array(bytes.buffer, 0, length), columns };
}

/** A range with a margin, which has some width even if all values are equal or there are none. */
function padded(min, max, share) {
  if (!Number.isFinite(min) || !Number.isFinite(max)) {
    return [0, 1];
  }
  const margin = max > min ? share * (max - min) : Math.abs(max) / 10 || 1;
  return [min - margin, max + margin];
}

function axisOptions(axis, horizontal) {
  return {
    label: horizontal ? undefined : axis.label,
    labelFont: FONT,
    labelSize: 18,
    font: FONT,
    stroke: INK.text,
    size: horizontal ? 28 : 70,
    grid: { stroke: INK.grid, width: 1 },
    ticks: { show: false },
    // The axis chooses its ticks, so uPlot's own choice need only succeed.
    space: 0,
    incrs: [10],
    splits(plot, index, min, max) {
      const room = horizontal ? plot.bbox.width / 105 : plot.bbox.height / 42;
      return axis.ticks(min, max, Math.max(3, room / devicePixelRatio));
    },
    values: (plot, splits) => splits.map((position) => axis.format(axis.back(position), 11)),
  };
}

function readOut(axis, digits) {
  return (plot, position) => (position == null ? "–" : axis.format(axis.back(position), digits));
}

function seriesOptions(line, axis) {
  return {
    label: line.label,
    stroke: line.colour,
    width: line.width ?? 1.5,
    spanGaps: true,
    pxAlign: 0,
    value: readOut(axis, 5),
    points: { show: line.dots ?? false, size: line.width > 2 ? 7 : 5, fill: line.colour, stroke: line.colour },
    ...(line.scatter && { paths: () => null }),
  };
}

/** Whether so few points are in view that each can be told from the next. */
function sparse(plot, series, first, last) {
  const room = plot.bbox.width / devicePixelRatio / 9;
  return last - first < 40 * room && plot.data[series].slice(first, last + 1).filter((y) => y != null).length < room;
}

/** Between samples only the model has points. The read-out prefers a sample that is close by. */
function nearestSample(plot, series, index) {
  const pixel = (k) => plot.valToPos(plot.data[0][k], "x");
  const close = [0, -1, 1, -2, 2, -3, 3, -4, 4]
    .map((offset) => index + offset)
    .find((k) => plot.data[1][k] != null && Math.abs(pixel(k) - pixel(index)) < 6);
  return plot.series[1].label === "Data" ? (close ?? index) : index;
}

/** Strokes a dashed path, which `trace` draws given the canvas and the maps to its pixels. */
function guide(trace) {
  return (plot) => {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.beginPath();
    trace(ctx, (x) => plot.valToPos(x, "x", true), (y) => plot.valToPos(y, "y", true));
    ctx.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
    ctx.strokeStyle = INK.guide;
    ctx.lineWidth = devicePixelRatio;
    ctx.stroke();
    ctx.restore();
  };
}

function verticalGuide(at) {
  return guide((ctx, x) => {
    ctx.moveTo(x(at), 0);
    ctx.lineTo(x(at), ctx.canvas.height);
  });
}

function horizontalGuide(at) {
  return guide((ctx, x, y) => {
    ctx.moveTo(0, y(at));
    ctx.lineTo(ctx.canvas.width, y(at));
  });
}

const circleGuide = guide((ctx, x, y) => ctx.ellipse(x(0), y(0), x(1) - x(0), y(0) - y(1), 0, 0, 2 * Math.PI));

/**
 * Draws `lines` over `x` at the end of `parent`. `spanX` and `spanY` are positions that the full
 * view must include, and plots of one `group` share their cursor and zoom.
 */
function drawPlot(parent, { x, lines, xAxis, yAxis, height, spanX = [], spanY = [], margin = 0, guides = [], group, zoomY }) {
  const skipped = x.findIndex((value) => xAxis.forward(value) != null);
  const positions = (values, axis) => Array.from(values.slice(skipped < 0 ? x.length : skipped), axis.forward);
  const data = [positions(x, xAxis), ...lines.map((line) => positions(line.values, yAxis))];
  const ends = [data[0][0], data[0].at(-1)];
  const fullX = padded(Math.min(ends[0], ...spanX), Math.max(ends[1], ...spanX), margin);
  const holder = parent.appendChild(document.createElement("div"));
  const plot = new uPlot(
    {
      width: holder.clientWidth,
      height,
      padding: [8, 30, 0, 0],
      cursor: { y: false, dataIdx: nearestSample, drag: { x: true, y: Boolean(zoomY) }, ...(group && { sync: { key: group } }) },
      scales: {
        x: {
          time: false,
          range: (_, min, max) => (min == null || min === max || data[0].length < 2 || (min === ends[0] && max === ends[1]) ? fullX : [min, max]),
        },
        y: { range: (_, min, max) => padded(Math.min(min ?? Infinity, ...spanY), Math.max(max ?? -Infinity, ...spanY), 0.06) },
      },
      axes: [axisOptions(xAxis, true), axisOptions(yAxis, false)],
      series: [{ label: xAxis.label, value: readOut(xAxis, 8) }, ...lines.map((line) => seriesOptions(line, yAxis))],
      hooks: { draw: guides },
    },
    data,
    holder,
  );
  const observer = new ResizeObserver(() => {
    if (holder.clientWidth > 0 && holder.clientWidth !== plot.width) {
      plot.setSize({ width: holder.clientWidth, height });
    }
  });
  observer.observe(holder);
  return {
    view: () => [plot.scales.x.min, plot.scales.x.max].map(xAxis.back),
    zoom: (view) => plot.setScale("x", { min: xAxis.forward(view[0]) ?? fullX[0], max: xAxis.forward(view[1]) ?? fullX[1] }),
    isZoomed: () => plot.scales.x.min > fullX[0] || plot.scales.x.max < fullX[1],
    remove() {
      observer.disconnect();
      plot.destroy();
      holder.remove();
    },
  };
}

const dataLine = (values) => ({ label: "Data", values, colour: INK.data, width: 3.5, dots: sparse });
const modelLine = (values) => ({ label: "Model", values, colour: INK.model, width: 1.25 });
const errorLine = (values) => ({ label: "Error", values, colour: INK.error, width: 1 });
const dots = (label, values, colour) => ({ label, values, colour, scatter: true, dots: true });

function poleLines([upper, lower]) {
  return [dots("Pole", upper, INK.model), dots("Conjugate", lower.map((y) => y || NaN), INK.data)];
}

/** For each kind of figure, its plot, given its columns and what the page says of it. */
const FIGURES = {
  passivity([data, model], { x, y, mark }, frequencies) {
    const tall = mark === 1 && (model ?? data).some((gain) => gain > 10);
    const yAxis = (tall ? logAxis : linearAxis)(y);
    const wide = frequencies[frequencies.length >> 1] < 0.2 * frequencies.at(-1);
    return {
      xAxis: (wide ? logAxis : linearAxis)(x, inHertz),
      yAxis,
      lines: [{ ...dataLine(data), dots: false }, ...(model ? [modelLine(model)] : [])],
      spanY: [yAxis.forward(mark)],
      guides: [horizontalGuide(yAxis.forward(mark))],
    };
  },
  "s-plane": (columns, { x, y }) => ({
    xAxis: linearAxis(x, inHertz),
    yAxis: linearAxis(y, inHertz),
    lines: poleLines(columns),
    spanX: [0],
    margin: 0.04,
    guides: [verticalGuide(0)],
    zoomY: true,
  }),
  "z-plane": (columns, { x, y }) => ({
    xAxis: linearAxis(x),
    yAxis: linearAxis(y),
    lines: poleLines(columns),
    spanX: [-1, 1],
    spanY: [-1, 1],
    margin: 0.04,
    guides: [circleGuide],
    zoomY: true,
  }),
  damping: ([stable, unstable], { x, y }) => ({
    xAxis: logAxis(x, inHertz),
    yAxis: logAxis(y),
    lines: [dots("Stable", stable, INK.model), ...(unstable.some((ratio) => ratio > 0) ? [dots("Unstable", unstable, INK.guide)] : [])],
    margin: 0.04,
  }),
  sequence: ([values], { x, y, mark }) => ({
    xAxis: countAxis(x),
    yAxis: (values.some((value) => value > 0) && !values.some((value) => value < 0) ? logAxis : linearAxis)(y),
    lines: [{ label: y, values, colour: INK.model, dots: sparse }],
    margin: 0.03,
    spanX: Number.isNaN(mark) ? [] : [mark],
    guides: Number.isNaN(mark) ? [] : [verticalGuide(mark)],
  }),
};

for (const figure of document.querySelectorAll("figure")) {
  const { x, columns } = readCurves(figure);
  const labels = { ...figure.dataset, mark: Number(figure.dataset.mark) };
  drawPlot(figure, { x, height: 220, ...FIGURES[figure.dataset.kind](columns, labels, x) });
}
