// The linear representation of a spanning tree, with a V over each valley. A gap of -1 is infinite.

/** A narrower valley gets no V, or the Vs would hide the curve. One that was not chosen needs four times as much. */
const LEAST_V_PIXELS = 12;
const SHOWN_IDS = 4;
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
  againstNoise ? "tested against uniform noise" : `P ≤ ${maxP}`,
  maxRho < 1 && `ρ ≤ ${maxRho}`,
  `${count(minSize)} ${maxSize < data.points ? "to " + count(maxSize) : "or more"} points`,
  `α = ${alpha}`,
];
const criteria = bounds.filter(Boolean).join(", ");
main.append("p").attr("class", "note").text(`Valleys: ${criteria}.`);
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
    " To zoom in, drag with the mouse, use the buttons, or choose a row below." +
    (data.trees > 1 ? " Close up, a line to the top starts a new tree." : "") +
    (data.stride > 1 ? ` Each value is the longest of ${data.stride} steps.` : ""),
);
const controls = view.append("div").attr("class", "buttons");
let valleys = [];
/** The steps [from, to) that are in sight, and the valley and the step that are marked. */
let sight = { from: 0, to: data.points };
const redraw = fitted(view, 1120, draw);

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

function draw(plot, width) {
  const { from, to, selected, step } = sight;
  const line = outline(from, to, width / 6);
  const seen = line.flatMap(({ low, high }) => [low, high]).filter((gap) => gap > 0 && gap < Infinity);
  const [low, high] = seen.length ? d3.extent(seen) : [1, 1];
  const x = d3.scaleLinear([from, Math.max(to + 1, from + 2)], [0, 1]).clamp(true);
  const y = (
    logarithmic ? d3.scaleLog().domain([low / 1.5, high * 1.5]) : d3.scaleLinear().domain([0, high * 1.08])
  ).clamp(true);
  const svg = chart(plot, {
    x: d3.axisBottom(x).tickValues(x.ticks(width / 100).filter(Number.isInteger)).tickFormat(count),
    y: d3.axisLeft(y).ticks(6, logarithmic ? "~e" : "~g"),
    xTitle: "step of Prim's algorithm",
    yTitle: "length of the edge" + (logarithmic ? " (log scale)" : ""),
    width,
    height: Math.max(240, Math.min(400, width, 0.8 * innerHeight)),
  });
  const level = (gap) => y(gap < 0 ? Infinity : gap);
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const zoom = ({ selection }) => selection && look(x.invert(selection[0]), x.invert(selection[1]));
  // A finger scrolls the page.
  svg.append("g").call(d3.brushX().touchable(false).extent([[left, top], [right, bottom]]).on("end", zoom));
  svg.on("dblclick", () => look(0, data.points));
  const at = (point) => x(point.step);
  const curves = svg.append("g").style("pointer-events", "none");
  curves.append("path").attr("class", "bar").attr("opacity", 0.18).attr("d", d3.area(at, (p) => y(p.low), (p) => y(p.high))(line));
  curves.append("path").attr("class", "curve").style("stroke-width", 1.4).attr("d", d3.line(at, (p) => y(p.median))(line));

  const visible = valleys.filter((valley) => valley.to > from && valley.from < to);
  const hasV = (valley) => valley.from >= from && valley.to <= to && (valley === selected || x(valley.to) - x(valley.from) >= (valley.cluster ? 1 : 4) * LEAST_V_PIXELS);
  const corners = (valley) => [
    [x(valley.from + 1), level(valley.wall)],
    [x((valley.from + valley.to) / 2 + 1), level(valley.height)],
    [x(valley.to + 1), level(valley.wall)],
  ];
  svg
    .append("g")
    .selectAll()
    .data(visible.filter(hasV))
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
  const band = (valley) => `M${x(valley.from + 0.75)},${bottom - 2.5}H${x(valley.to + 0.25)}`;
  svg.append("path").attr("class", "marked").attr("id", "bands").style("stroke-width", 5).attr("d", visible.filter((valley) => valley.cluster).map(band).join(""));
  if (step >= from && step < to) svg.append("path").attr("class", "curve").attr("id", "point").style("stroke", "var(--ink)").attr("d", `M${x(step + 1)},${top}V${bottom}`);
  plot.append("p").attr("class", "note").attr("id", "caption").text(selected ? label(selected) : "");
}

/** Brings some steps into sight, or as many at the nearer end. */
function look(from, to) {
  const span = Math.min(data.points, Math.max(4, Math.ceil(to - from)));
  const first = Math.max(0, Math.min(data.points - span, Math.round((from + to - span) / 2)));
  sight = { ...sight, from: first, to: first + span };
  redraw();
}

/** Moves each end of what is in sight by a share of its width. */
const shift = (left, right) => () => look(sight.from + left * size(sight), sight.to + right * size(sight));
button(controls, "Zoom in", shift(1 / 3, -1 / 3));
button(controls, "Zoom out", shift(-1, 1));
button(controls, "←", shift(-0.5, -0.5)).attr("aria-label", "Move left");
button(controls, "→", shift(0.5, 0.5)).attr("aria-label", "Move right");
button(controls, "Show all", () => look(0, data.points));

let rows;

function select(valley) {
  const margin = Math.ceil(size(valley) / 4);
  sight.selected = valley;
  rows.mark(valley);
  look(valley.from - margin, valley.to + margin);
}

/** Lists the valleys that hold a point, smallest first, and zooms to it. */
function findPoint(ids, text, status) {
  const wanted = text.toLowerCase();
  const steps = text ? d3.range(ids.length).filter((step) => ids[step].toLowerCase().includes(wanted)) : [];
  const step = namedBy(text, steps, (other) => [ids[other]])[0] ?? steps[0];
  const holders = valleys.filter((valley) => valley.from <= step && step < valley.to).reverse();
  const flat = holders.find((valley) => valley.cluster);
  sight = { ...sight, step, selected: undefined };
  rows.show(text ? holders : valleys);
  rows.mark();
  if (step === undefined) {
    status.text(text && `No id has that${ids.length < data.points ? `, among the ${count(ids.length)} that this page has room for` : ""}.`);
    return look(0, data.points);
  }
  const others = steps.length > 1 ? ` ${plural(steps.length - 1, "other id has", "other ids have")} that text too.` : "";
  status.text(`${ids[step]} is at step ${count(step + 1)}, in ${plural(holders.length, "listed valley")}${flat ? ` and in flat cluster ${flat.cluster}` : ""}.${others}`);
  return holders.length ? select(flat ?? holders[0]) : look(step - 20, step + 20);
}

function drawListing(section, [lines, points]) {
  const ids = points.map(([id]) => id);
  valleys = lines.map(([number, parent, cluster, from, to, height, wall, rho, p]) => ({ number: +number, parent: +parent, cluster: +cluster, from: +from, to: +to, height: +height, wall: +wall, rho: +rho, p }));
  const orNone = (number) => (number ? String(number) : "–");
  const log10 = (text) => Math.log10(text.split(/e/i)[0]) + Number(text.split(/e/i)[1] ?? 0);
  const columns = [
    { title: "valley", value: (valley) => valley.number, format: String },
    { title: "inside", value: (valley) => valley.parent, format: orNone, minor: true },
    { title: "flat cluster", value: (valley) => valley.cluster, format: orNone },
    { title: "points", value: size, format: count },
    { title: "ρ", value: (valley) => valley.rho, format: scientific },
    { title: "P", value: (valley) => log10(valley.p), format: String, fill: (cell, valley) => cell.text(scientific(valley.p)) },
    { title: "ids", value: (valley) => ids.slice(valley.from, Math.min(valley.to, valley.from + SHOWN_IDS)).join(", ") + (size(valley) > SHOWN_IDS ? ", …" : ""), minor: true },
  ];
  if (valleys.length < data.reported) section.append("p").attr("class", "warning").text(`This page has room for only the ${count(valleys.length)} largest valleys. --hierarchy lists them all.`);
  const [, status] = searchBox(section, "The id of a point", (text) => findPoint(ids, text, status));
  rows = table(section, columns, select);
  rows.show(valleys);
  redraw();
}

const whyNone = againstNoise
  ? "None of an allowed size stands out from uniform noise. --max-p 0.001 lists valleys without that test."
  : "None is within the bounds. Try a higher --max-p.";
const listing = panel(main, "Valleys", data.reported ? "Choose one, by a click or with the arrow keys, to zoom to it." : whyNone);
whenUnpacked(listing, Promise.all([sheet("valleys"), sheet("points")]), (sheets) => drawListing(listing, sheets));
drawMethods(
  main,
  `The ${plural(data.points, "point")} were clustered with PClust ${data.version}, by the valleys of their minimum spanning tree (CLUMP; Olman et al., 2009). Valleys were selected as follows: ${criteria}. ` +
    `This gave ${plural(data.reported, "valley")}, of which ${count(data.chosen)} that do not overlap were taken as clusters.`,
);
