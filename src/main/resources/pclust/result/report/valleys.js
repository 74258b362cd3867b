// The linear representation of a spanning tree, with a V over each valley. A gap of -1 is infinite.

/** A narrower valley gets no V, or the Vs would hide the curve. One that was not chosen needs four times as much. */
const LEAST_V_PIXELS = 12;
const lengths = data.gaps.filter((gap) => gap > 0).sort(d3.ascending);
const longest = lengths.at(-1) ?? 1;
const logarithmic = longest > 50 * d3.median(lengths);
const size = (valley) => valley.to - valley.from;

/** A number as 7.01e-6. It may be text, as a P can be too small for a double. */
function scientific(value) {
  const [digits, power = 0] = String(value).toLowerCase().split("e");
  const [mantissa, shift] = Number(digits).toExponential(2).split("e");
  return Number(digits) ? `${mantissa}e${Number(shift) + Number(power)}` : "0";
}

const label = (valley) =>
  `Valley ${valley.number}: ${plural(size(valley), "point")}, ρ = ${scientific(valley.rho)}, P = ${scientific(valley.p)}`;

const { minSize, maxSize, maxP, maxRho, alpha, againstNoise } = data.criteria;
const bounds = [
  againstNoise ? "Tested against uniform noise" : `P ≤ ${maxP}`,
  maxRho < 1 && `ρ ≤ ${maxRho}`,
  `${count(minSize)} ${maxSize < data.points ? "to " + count(maxSize) : "or more"} points`,
  `α = ${alpha}`,
];
main.append("p").attr("class", "note").text(bounds.filter(Boolean).join(", "));
figures(main, [
  [count(data.points), "points"],
  [count(data.trees), data.trees === 1 ? "tree" : "trees"],
  [count(data.reported), "valleys"],
  [count(data.chosen), "in the flat choice"],
  [percent(data.points ? 1 - data.singletons / data.points : null), "of points in those"],
]);

const view = panel(
  main,
  "Linear representation",
  "The points in the order in which Prim's algorithm reaches them, each at the length of its edge." +
    " Where points crowd, the line is their median and the shade their range. Orange bands mark the valleys of the flat choice." +
    " A V spans each valley that is wide enough, from its wall down to its largest inner gap, and is dashed if it was not chosen." +
    " Drag, or click a row below, to zoom in; double-click to see all." +
    (data.trees > 1 ? " Close up, a line to the top starts a new tree." : "") +
    (data.stride > 1 ? ` Each value is the longest of ${data.stride} steps.` : ""),
);
const plot = view.append("div");
const caption = view.append("p").attr("class", "note").attr("id", "caption");

/** The gaps of some steps, pooled in at most so many columns. */
function outline(from, to, columns) {
  const [first, end] = [Math.floor(from / data.stride), Math.ceil(to / data.stride)];
  const span = Math.ceil((end - first) / columns);
  return d3.range(first, Math.min(end, data.gaps.length), span).flatMap((start) => {
    const gaps = data.gaps.slice(start, start + span).map((gap) => (gap < 0 ? Infinity : gap));
    // A lone tree has no edge to its first point, and in a crowd of trees their starts hide all.
    const shown = (data.trees > 1 && span === 1 ? gaps : gaps.filter(Number.isFinite)).sort(d3.ascending);
    return shown.length ? [{ step: (start + (gaps.length - 1) / 2) * data.stride + 1, low: shown[0], median: shown[shown.length >> 1], high: shown.at(-1) }] : [];
  });
}

/** Draws the steps [from, to), with one valley marked if it is given. */
function draw(from, to, selected) {
  drawAgain = () => draw(from, to, selected);
  const width = roomIn(view, 1120);
  const line = outline(from, to, width / 6);
  const seen = line.flatMap(({ low, high }) => [low, high]).filter((gap) => gap > 0 && gap < Infinity);
  const [low, high] = seen.length ? d3.extent(seen) : [1, 1];
  const x = d3.scaleLinear([from, Math.max(to + 1, from + 2)], [0, 1]).clamp(true);
  const y = (
    logarithmic ? d3.scaleLog().domain([low / 1.5, high * 1.5]) : d3.scaleLinear().domain([0, high * 1.08])
  ).clamp(true);
  plot.selectChildren().remove();
  const svg = chart(plot, {
    x: d3.axisBottom(x).tickValues(x.ticks(width / 100).filter(Number.isInteger)).tickFormat(count),
    y: d3.axisLeft(y).ticks(6, logarithmic ? "~e" : "~g"),
    xTitle: "step of Prim's algorithm",
    yTitle: "length of the edge" + (logarithmic ? " (log scale)" : ""),
    width,
    height: Math.min(400, width),
  });
  const level = (gap) => y(gap < 0 ? Infinity : gap);
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const zoom = ({ selection }) =>
    selection && draw(Math.floor(x.invert(selection[0])), Math.ceil(x.invert(selection[1])));
  svg.append("g").call(d3.brushX().extent([[left, top], [right, bottom]]).on("end", zoom));
  svg.on("dblclick", () => draw(0, data.points));
  const at = ({ step }) => x(step);
  const curves = svg.append("g").style("pointer-events", "none");
  curves.append("path").attr("class", "bar").attr("opacity", 0.18).attr("d", d3.area(at, (p) => y(p.low), (p) => y(p.high))(line));
  curves.append("path").attr("class", "curve").style("stroke-width", 1.4).attr("d", d3.line(at, (p) => y(p.median))(line));

  const visible = (pixels) => data.valleys.filter((valley) => valley.from >= from && valley.to <= to && x(valley.to) - x(valley.from) >= pixels);
  const corners = (valley) => [
    [x(valley.from + 1), level(valley.wall)],
    [x((valley.from + valley.to) / 2 + 1), level(valley.height)],
    [x(valley.to + 1), level(valley.wall)],
  ];
  svg
    .append("g")
    .selectAll()
    .data(visible(LEAST_V_PIXELS).filter((valley) => valley.cluster || valley === selected || x(valley.to) - x(valley.from) >= 4 * LEAST_V_PIXELS))
    .join("path")
    .attr("class", "marked")
    .attr("d", (valley) => d3.line()(corners(valley)))
    .style("stroke", (valley) => (valley.cluster ? null : "var(--soft)"))
    .style("stroke-dasharray", (valley) => (valley.cluster ? null : "5 4"))
    .style("stroke-width", (valley) => (valley === selected ? 3.5 : 1.8))
    .style("cursor", "pointer")
    .on("click", (event, valley) => select(valley))
    .append("title")
    .text(label);
  // A band under each chosen valley, which shows even where its V is flat.
  svg
    .append("g")
    .selectAll()
    .data(visible(0).filter((valley) => valley.cluster))
    .join("rect")
    .attr("x", (valley) => x(valley.from + 1))
    .attr("width", (valley) => Math.max(0.5, x(valley.to) - x(valley.from + 1) - 3))
    .attr("y", bottom - 5)
    .attr("height", 5)
    .style("fill", "var(--mark)");
  caption.text(selected ? label(selected) : "");
  rows.classed("chosen", (valley) => valley === selected);
}

function select(valley) {
  const margin = Math.ceil(size(valley) / 4);
  draw(Math.max(0, valley.from - margin), Math.min(data.points, valley.to + margin), valley);
}

const columns = [
  ["valley", (valley) => valley.number],
  ["inside", (valley) => valley.parent || "–"],
  ["flat cluster", (valley) => valley.cluster || "–"],
  ["points", (valley) => count(size(valley))],
  ["ρ", (valley) => scientific(valley.rho)],
  ["P", (valley) => scientific(valley.p)],
  ["ids", (valley) => valley.ids.join(", ") + (size(valley) > valley.ids.length ? ", …" : "")],
];
const isText = ([name]) => name === "ids";
const isMinor = ([name]) => name === "inside" || name === "ids";
const whyNone = againstNoise
  ? "None of an allowed size stands out from uniform noise. --max-p 0.001 lists valleys without that test."
  : "None is within the bounds. Try a higher --max-p.";
const cut = data.valleys.length < data.reported;
const listing = panel(
  main,
  cut ? `The ${count(data.valleys.length)} largest valleys` : "Valleys",
  data.reported ? "Click one to zoom to it." : whyNone,
)
  .append("div")
  .attr("class", "scroll")
  .append("table");
listing.append("thead").append("tr").selectAll().data(columns).join("th").classed("text", isText).classed("minor", isMinor).text(([name]) => name);
const rows = listing
  .append("tbody")
  .selectAll()
  .data(data.valleys)
  .join("tr")
  .attr("tabindex", 0)
  .on("click", (event, valley) => select(valley))
  .on("keydown", (event, valley) => event.key === "Enter" && select(valley));
for (const column of columns) {
  rows.append("td").classed("text", isText(column)).classed("minor", isMinor(column)).style("max-width", "480px").text(column[1]);
}

let drawAgain = () => draw(0, data.points);
drawPage(() => drawAgain());
