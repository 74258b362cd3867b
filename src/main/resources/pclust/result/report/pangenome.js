// The report's section on genomes: which families each has, and the core and the pangenome.
/* global d3, panel, figures, fitted, picture, chart, legend, count, plural, decimal, table, sheet, whenUnpacked */
/* exported drawPangenome */

/**
 * @typedef {import("d3").Selection<any, any, any, any>} Parent
 * @typedef {{name: string, genomes: number, odd: boolean, cells: string}} Row
 * @typedef {{genomes: number, core: number, pan: number, gamma: number | null, alpha: number | null}} Point
 * @typedef {{genomes: number, families: number, core: number, singleCopy: number, unique: number,
 *   categories: {category: string, percent: number, families: number}[], rows: Row[], curve: Point[]}} Pangenome
 */

/**
 * @param {Parent} parent
 * @param {Pangenome} pangenome
 */
function drawPangenome(parent, pangenome) {
  const { genomes, families, categories } = pangenome;
  figures(parent, [
    [count(genomes), "genomes"],
    [count(families), "families"],
    ...categories.map(({ category, percent, families }, i) => [count(families), `${category} (${i === categories.length - 1 ? `under ${categories[i - 1].percent}` : `from ${percent}`}%)`, "By the share of the genomes that have the family."]),
    [count(pangenome.singleCopy), "single-copy", "Every genome has the family once."],
  ]);
  const section = panel(parent, "The genomes").attr("id", "genomes");
  whenUnpacked(section, sheet("genomes"), (lines) => listGenomes(section, lines));
  const pair = parent.append("div").attr("class", "pair");
  drawPresence(pair, pangenome);
  drawCurves(pair, pangenome);
}

/**
 * @param {Parent} section
 * @param {string[][]} lines as ReportTables.java writes them
 */
function listGenomes(section, lines) {
  const note = (/** @type {string[]} */ line) => line[7];
  const odd = lines.filter(note).length;
  section.append("p").attr("class", "note").text(odd ? `${plural(odd, "genome stands", "genomes stand")} out. Check ${odd > 1 ? "them" : "it"} before you use the counts above.` : lines.length > 2 ? "None stands out from the others." : "");
  /** @type {(title: string, cell: number, minor: boolean, hint?: string) => Column<string[]>} */
  const counted = (title, cell, minor, hint) => ({ title, value: (line) => +line[cell], format: count, minor, hint });
  /** @type {Column<string[]>[]} */
  const columns = [
    { title: "Genome", value: (line) => line[0] + (note(line) ? ` ⚠ ${note(line)}` : "") },
    counted("Proteins", 1, false),
    counted("Families", 2, true),
    counted("Private", 3, true, "Families that no other genome has"),
    counted("Missing", 4, false, "Families that it lacks, though nearly all genomes have them"),
    counted("Fragments", 5, true),
    counted("Pseudogenes", 6, true, "Likely pseudogenes"),
  ];
  table(section, columns, null, (line) => !!note(line)).show(d3.sort(lines, (line) => !note(line)));
}

/**
 * @param {Parent} parent
 * @param {Pangenome} pangenome
 */
function drawPresence(parent, { rows, families, genomes }) {
  const columns = rows[0].cells.length;
  const pooled = columns < families || rows.length < genomes;
  const note = `Dark is present, and the most widespread families are on the left.${pooled ? " Where a cell stands for several, its shade is the share that is present." : ""}${rows.some((row) => row.odd) ? " Orange marks a genome that stands out." : ""}`;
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
      if (row.odd) line.append("rect").attr("class", "odd").attr("x", right + 3).attr("width", 6).attr("height", Math.max(2, step - 1)).style("fill", "var(--mark)");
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
  const { gamma, alpha } = curve[curve.length - 1];
  const heaps = gamma === null || alpha === null ? "" : ` By Heaps' law, γ = ${decimal(gamma)} and α = ${decimal(alpha)}, so this one looks ${alpha <= 1 ? "open" : "closed"}.`;
  const note = `The mean over all choices of so many genomes. A pangenome is open if more genomes would keep bringing new families.${heaps}`;
  const section = panel(parent, "The core and the pangenome", note).attr("id", "curves");
  /** @type {[string, string, (point: Point) => number][]} */
  const lines = [
    ["var(--accent)", "in any of them", (point) => point.pan],
    ["var(--mark)", "in all of them", (point) => point.core],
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
