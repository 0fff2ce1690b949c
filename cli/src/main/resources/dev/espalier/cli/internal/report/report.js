// Draws each element that holds an Exhibit.Plot as JSON.
"use strict";

// The golden angle keeps neighbouring curves apart, however many there are.
const colour = (curve) => `hsl(${(210 + 137.5 * curve) % 360} 70% ${curve % 2 ? 45 : 35}%)`;
const shown = (chart, value) => (value == null ? "" : String(Number(value.toPrecision(5))));
const ticks = (chart, values) => values.map((value) => shown(chart, value));
const moment = (chart, seconds) =>
  seconds == null ? "" : new Date(1000 * seconds).toISOString().slice(0, 19).replace("T", " ");
// For ticks at least so many seconds apart: their format, and what to add at a new year or day.
const DATES = [
  [365 * 86400, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * 86400, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [86400, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [60, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [1, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [0.001, "{ss}.{fff}", "\n{D} {MMM} {YYYY} {HH}:{mm}", null, null, null, "\n{HH}:{mm}", null, 1],
];
const inUtc = (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC");
const tint = (shading) => `hsl(${(5 + 137.5 * shading) % 360} 80% 50% / ${shading ? 0.8 : 0.25})`;

// The first shading fills the chart's height. Each other is a strip at its foot, so that all show.
function shade({ ctx, bbox, valToPos }, shadings) {
  const strip = 7 * devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  shadings.forEach(({ stretches }, i) => {
    const [top, height] = i ? [bbox.top + bbox.height - i * strip, strip] : [bbox.top, bbox.height];
    ctx.fillStyle = tint(i);
    for (const { from, to } of stretches) {
      const left = valToPos(from, "x", true) - devicePixelRatio;
      ctx.fillRect(left, top, valToPos(to, "x", true) + devicePixelRatio - left, height);
    }
  });
  ctx.restore();
}

function key(shadings) {
  const line = Object.assign(document.createElement("div"), { className: "key" });
  shadings.forEach(({ name }, i) => {
    const entry = Object.assign(document.createElement("span"), { textContent: name });
    entry.style.borderColor = tint(i);
    line.append(entry);
  });
  return line;
}

for (const holder of document.querySelectorAll("[data-plot]")) {
  const plot = JSON.parse(holder.dataset.plot);
  // The holder has no width while it is folded away.
  const size = () => ({ width: holder.closest("body > *").clientWidth, height: 320 });
  const chart = new uPlot(
    {
      ...size(),
      scales: { x: { time: plot.dated } },
      tzDate: inUtc,
      hooks: { drawAxes: [(drawn) => shade(drawn, plot.shadings)] },
      axes: [
        { label: plot.across, values: plot.dated ? DATES : ticks },
        { label: plot.up, values: ticks, size: 70 },
      ],
      cursor: { focus: { prox: 12 } },
      series: [
        { label: plot.across, value: plot.dated ? moment : shown },
        ...plot.curves.map((curve, i) => ({
          label: curve.name,
          stroke: colour(i),
          width: plot.shadings.length ? 1 : 2,
          spanGaps: true,
          points: { show: curve.x.length < 50 },
          value: shown,
        })),
      ],
    },
    uPlot.join(plot.curves.map((curve) => [curve.x, curve.y])),
    holder,
  );
  holder.append(key(plot.shadings));
  addEventListener("resize", () => chart.setSize(size()));
}
