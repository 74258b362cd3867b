// The report's section on genomes: which families each has, and the core and the pangenome.
/* global d3, panel, figures, fitted, picture, chart, legend, count, plural */
/* exported drawPangenome */

/**
 * @typedef {import("d3").Selection<any, any, any, any>} Parent
 * @typedef {{name: string, genomes: number, cells: string}} Row
 * @typedef {{genomes: number, core: number, pan: number}} Point
 * @typedef {{genomes: number, families: number, core: number, singleCopy: number, unique: number,
 *   rows: Row[], curve: Point[]}} Pangenome
 */

/**
 * @param {Parent} parent
 * @param {Pangenome} pangenome
 */
function drawPangenome(parent, pangenome) {
  figures(parent, [
    [count(pangenome.genomes), "genomes"],
    [count(pangenome.families), "families in the pangenome"],
    [count(pangenome.core), "core, in every genome"],
    [count(pangenome.singleCopy), "single-copy, once in every genome"],
    [count(pangenome.unique), "in only one genome"],
  ]);
  const pair = parent.append("div").attr("class", "pair");
  drawPresence(pair, pangenome);
  drawCurves(pair, pangenome);
}

/**
 * @param {Parent} parent
 * @param {Pangenome} pangenome
 */
function drawPresence(parent, { rows, families, genomes }) {
  const columns = rows[0].cells.length;
  const pooled = columns < families || rows.length < genomes;
  const note = `Dark is present, and the most widespread families are on the left.${pooled ? " Where a cell stands for several, its shade is the share that is present." : ""}`;
  const section = panel(parent, "Families in each genome", note).attr("id", "presence");
  fitted(section, 540, (box, width) => {
    const [left, right, longest] = width < 450 ? [110, width - 14, 16] : [170, width - 14, 24];
    const step = Math.max(3, Math.min(40, 240 / rows.length));
    const bottom = step * rows.length;
    const svg = picture(box, width, bottom + 40, "A heat map of genomes by families");
    const x = d3.scaleLinear([0, columns], [left, right]);
    const shade = d3.scaleSequential([0, 9], d3.interpolateRgb("#eef2f7", "#2b6cb0"));
    rows.forEach((row, i) => {
      const line = svg.append("g").attr("transform", `translate(0,${step * i})`);
      line.append("title").text(row.genomes > 1 ? `${row.name} and ${plural(row.genomes - 1, "more genome")}` : row.name);
      if (i % Math.ceil(11 / step) === 0) {
        const name = row.name.length > longest ? `${row.name.slice(0, longest / 2)}…${row.name.slice(1 - longest / 2)}` : row.name;
        line.append("text").attr("x", left - 6).attr("y", step / 2).attr("dy", "0.35em").attr("text-anchor", "end").text(name);
      }
      for (const run of row.cells.matchAll(/(\d)\1*/g)) {
        line
          .append("rect")
          .attr("shape-rendering", "crispEdges")
          .attr("x", x(run.index))
          .attr("width", x(run[0].length) - left)
          .attr("height", step > 8 ? step - 1 : step)
          .attr("fill", shade(Number(run[1])));
      }
    });
    const axis = d3.axisBottom(d3.scaleLinear([0, families], [left, right])).ticks(Math.min(width / 110, families), ",d");
    svg.append("g").attr("class", "axis").attr("transform", `translate(0,${bottom + 2})`).call(axis.tickSizeOuter(0));
    svg.append("text").attr("class", "title").attr("x", (left + right) / 2).attr("y", bottom + 37).attr("text-anchor", "middle").text("Families");
  });
}

/**
 * @param {Parent} parent
 * @param {Pangenome} pangenome
 */
function drawCurves(parent, { curve, genomes, families }) {
  const note = "The mean over all choices of so many genomes. A pangenome that still rises is open: more genomes would bring more families.";
  const section = panel(parent, "The core and the pangenome", note).attr("id", "curves");
  /** @type {[string, string, (point: Point) => number][]} */
  const lines = [
    ["var(--accent)", "in any of them (pangenome)", (point) => point.pan],
    ["var(--mark)", "in all of them (core)", (point) => point.core],
  ];
  fitted(section, 540, (box, width) => {
    const x = d3.scaleLinear().domain([1, genomes]);
    const y = d3.scaleLinear().domain([0, families]).nice();
    const svg = chart(box, {
      width,
      x: d3.axisBottom(x).ticks(Math.min(8, genomes - 1), ",d"),
      y: d3.axisLeft(y).ticks(Math.min(5, families), ",d"),
      xTitle: "Genomes",
      yTitle: "Families",
    });
    for (const [colour, name, value] of lines) {
      const path = d3.line()(curve.map((point) => [x(point.genomes), y(value(point))]));
      svg.append("path").attr("class", "curve").style("stroke", colour).attr("d", path);
      svg
        .selectAll()
        .data(curve)
        .join("circle")
        .style("fill", colour)
        .attr("r", curve.length > 40 ? 1.5 : 3.5)
        .attr("cx", (point) => x(point.genomes))
        .attr("cy", (point) => y(value(point)))
        .append("title")
        .text((point) => `${plural(point.genomes, "genome")}: ${count(Math.round(value(point)))} ${name}`);
    }
  });
  legend(section, lines.map(([colour, name]) => [colour, name]));
}
