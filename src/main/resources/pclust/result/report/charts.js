// The report's charts: sizes, density against size, and the phases of the run.

const binName = (bin) => bin.sizes.replace("-", "–");

/** Rows of horizontal bars. A column is {title, value, format}, and has its own scale. */
function barRows(parent, rows, name, nameTitle, columns, width, step = 23.5) {
  const [top, left, labelRoom] = width < 450 ? [22, 74, 56] : [22, 92, 74];
  const svg = picture(parent, width, top + step * rows.length, columns.map((c) => c.title).join(", "));
  const line = svg.selectAll().data(rows).join("g");
  line.attr("transform", (row, i) => `translate(0,${top + step * i})`);
  const title = (text, x) =>
    svg.append("text").attr("class", "title").attr("x", x).attr("y", 12).text(text);
  const label = () => line.append("text").attr("y", step / 2).attr("dy", "0.35em");
  title(nameTitle, left - 12).attr("text-anchor", "end");
  label().attr("x", left - 12).attr("text-anchor", "end").text(name);
  const room = (width - left) / columns.length;
  columns.forEach((column, i) => {
    const start = left + i * room;
    const scale = d3.scaleLinear([0, d3.max(rows, column.value) || 1], [0, room - labelRoom]);
    const length = (row) => (column.value(row) > 0 ? Math.max(1.5, scale(column.value(row))) : 0);
    title(column.title, start);
    line
      .append("rect")
      .attr("class", "bar")
      .attr("opacity", i ? 0.6 : 1)
      .attr("x", start)
      .attr("y", 3)
      .attr("rx", 2)
      .attr("width", length)
      .attr("height", step - 6);
    label()
      .attr("x", (row) => start + (length(row) && length(row) + 6))
      .text((row) => column.format(column.value(row)));
  });
}

function drawSizes(parent, clustering) {
  const section = panel(parent, "Cluster sizes", "How many clusters have each size, and how many ids they hold.");
  const format = (n) => (n ? count(n) : "–");
  const columns = [
    { title: "Clusters", value: (bin) => bin.clusters, format },
    { title: "Members", value: (bin) => bin.members, format },
  ];
  fitted(section.attr("id", "sizes"), 540, (box, width) => barRows(box, clustering.sizes, binName, "Size", columns, width));
}

/** Returns a function that marks one cluster. */
function drawDensity(parent, clustering) {
  const section = panel(
    parent,
    "Density against size",
    "At density 1, all pairs have an edge. Larger dots hold more clusters.",
  ).attr("id", "density");
  const cells = clustering.cells.map(([clusters, size, density]) => ({ clusters, size, density: density / 1000 }));
  if (!cells.length) {
    section.append("p").text("No cluster has two members, so none has a density.");
    return () => {};
  }
  let marked;
  const redraw = fitted(section, 540, (box, width) => drawDots(box, width, cells, 1.3 * Math.max(10, clustering.measures.largest), marked));
  return (cluster) => {
    marked = cluster;
    redraw();
  };
}

function drawDots(box, width, cells, end, marked) {
  const x = d3.scaleLog().domain([1.5, end]);
  const y = d3.scaleLinear().domain([0, 1.04]);
  const ticks = d3
    .cross(d3.range(13), end < (width < 450 ? 300 : 3000) ? [1, 2, 5] : [1], (power, digit) => digit * 10 ** power)
    .filter((tick) => tick > 2 && tick <= end);
  const svg = chart(box, {
    width,
    x: d3.axisBottom(x).tickValues([2, ...ticks]).tickFormat(end < 1e6 ? count : d3.format("~s")),
    y: d3.axisLeft(y).ticks(5),
    xTitle: "Members (logarithmic scale)",
    yTitle: "Density",
  });
  const radius = d3.scaleLog([1, Math.max(1000, d3.max(cells, (cell) => cell.clusters))], [2.5, 10]);
  const least = cells.length < 20 ? 4.5 : 0;
  svg
    .selectAll()
    .data(cells)
    .join("circle")
    .attr("class", "dot")
    .attr("cx", (cell) => x(cell.size))
    .attr("cy", (cell) => y(cell.density))
    .attr("r", (cell) => Math.max(least, radius(cell.clusters)))
    .append("title")
    .text((cell) => `${plural(cell.clusters, "cluster")}: mean size ${count(cell.size)}, density ${decimal(cell.density)}`);
  if (marked?.size > 1) svg.append("circle").attr("class", "marked").attr("r", 8).attr("cx", x(marked.size)).attr("cy", y(marked.density ?? 0)).append("title").text(`Cluster ${marked.name}`);
}

/** Adds a legend of [colour, text] entries. */
function legend(parent, entries) {
  const box = parent.append("div").attr("class", "legend");
  const items = box.selectAll().data(entries).join("span");
  items.append("i").style("background", (entry) => entry[0]);
  items.append("span").text((entry) => entry[1]);
  return box;
}

function drawRun(parent, run) {
  const seconds = (s) => `${d3.format(s < 10 ? ".2f" : ",.0f")(s)} s`;
  const bytes = (n) => d3.format(".3~s")(n).replace(/[a-zA-Z]?$/, " $&B");
  const section = panel(
    parent,
    "The run",
    `PClust ${run.version} took ${seconds(run.seconds)} on ${plural(run.ranks, "rank")}.`,
  ).attr("id", "run");
  section.append("pre").text(run.command);
  const columns = [
    { title: "Time", value: (phase) => phase.seconds, format: seconds },
    { title: "Data sent", value: (phase) => phase.bytes_sent, format: bytes },
  ];
  fitted(section, 540, (box, width) => barRows(box, run.phases, (phase) => phase.name, "Phase", columns, width, 19));
}
