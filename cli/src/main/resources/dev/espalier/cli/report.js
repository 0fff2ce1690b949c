// Draws each element that holds an Exhibit.Plot as JSON.
"use strict";

// The golden angle keeps neighbouring curves apart, however many there are.
const colour = (curve) => `hsl(${(210 + 137.5 * curve) % 360} 70% ${curve % 2 ? 45 : 35}%)`;
const shown = (chart, value) => (value == null ? "" : String(Number(value.toPrecision(5))));
const ticks = (chart, values) => values.map((value) => shown(chart, value));

for (const holder of document.querySelectorAll("[data-plot]")) {
  const plot = JSON.parse(holder.dataset.plot);
  // The holder has no width while it is folded away.
  const size = () => ({ width: holder.closest("body > *").clientWidth, height: 320 });
  const chart = new uPlot(
    {
      ...size(),
      scales: { x: { time: false } },
      axes: [
        { label: plot.across, values: ticks },
        { label: plot.up, values: ticks, size: 70 },
      ],
      cursor: { focus: { prox: 12 } },
      series: [
        { label: plot.across, value: shown },
        ...plot.curves.map((curve, i) => ({
          label: curve.name,
          stroke: colour(i),
          width: 2,
          spanGaps: true,
          points: { show: curve.x.length < 50 },
          value: shown,
        })),
      ],
    },
    uPlot.join(plot.curves.map((curve) => [curve.x, curve.y])),
    holder,
  );
  addEventListener("resize", () => chart.setSize(size()));
}
