// Several clusterings side by side, and where they differ.
/* global d3, data, count, plural, decimal, percent, panel, picture, fitted, legend, link, table, binName, HINTS */
/* exported drawComparison, drawDifferences */

/**
 * @typedef {{name: string, size: number}} Part
 * @typedef {{file: string, granularity: number | null, measures: Record<string, number>, warnings: string[],
 *   sizes: {sizes: string, members: number}[], splits: Part[][] | null, merges: Part[][] | null}} Compared
 */

/**
 * Adds the table that compares the clusterings, and returns a function that marks one.
 * @param {Drawn} parent
 * @param {Compared[]} clusterings
 * @param {(clustering: Compared) => void} choose
 */
function drawComparison(parent, clusterings, choose) {
  const section = panel(parent, "Side by side", "Click a row to see that clustering below. An id that a file leaves out counts as a singleton.").attr("id", "comparison");
  /** @type {(title: string, name: string, format: (n: number) => string, hint?: string, minor?: boolean) => Column<Compared>} */
  const measure = (title, name, format, hint, minor) => ({ title, value: (c) => c.measures[name], format, hint, minor });
  /** @type {Column<Compared>[]} */
  const columns = [
    { title: "File", value: (c) => c.file + (c.warnings.length ? " ⚠" : "") },
    measure("Clusters", "clusters", count),
    measure("Singletons", "singletons", count),
    measure("Largest", "largest", count, undefined, true),
    measure("Agreement", "bcubed_f_with_first", decimal, `B-cubed F with ${clusterings[0].file}. At 1 they are the same.`, true),
  ];
  if (data.features === null) {
    columns.push(measure("Modularity", "modularity", decimal, HINTS.modularity, true), measure("Density", "density_mean", decimal, HINTS.density, true), measure("Inside", "weight_inside", percent, HINTS.inside, true));
  }
  if (clusterings.some((c) => c.granularity != null)) columns.unshift({ title: "Granularity", value: (c) => c.granularity, format: (g) => String(g ?? "–"), minor: true });
  if (clusterings.some((c) => c.measures.bcubed_f != null)) columns.push(measure("B-cubed F", "bcubed_f", decimal, "Against the labels"));
  const rows = table(section, columns, choose);
  rows.show(clusterings);
  section.append("h3").text("Ids by the size of their cluster");
  fitted(section, 1200, (box, width) => drawShares(box, width, clusterings));
  return rows.mark;
}

/**
 * Adds a bar for each clustering, divided by the sizes of its ids' clusters.
 * @param {Drawn} parent
 * @param {number} width
 * @param {Compared[]} clusterings
 */
function drawShares(parent, width, clusterings) {
  const step = 34;
  const bins = clusterings[0].sizes;
  const colour = (/** @type {number} */ i) => d3.interpolateYlGnBu(0.12 + (0.88 * i) / (bins.length - 1));
  const svg = picture(parent, width, step * clusterings.length, "Members by cluster size");
  clusterings.forEach(({ file, sizes }, row) => {
    const ends = d3.cumsum(sizes, (bin) => bin.members);
    const x = d3.scaleLinear([0, ends.at(-1) || 1], [0, width]);
    svg.append("text").attr("y", step * row + 12).text(file.length > width / 7 ? `…${file.slice(-width / 7)}` : file);
    svg
      .selectAll()
      .data(sizes)
      .join("rect")
      .attr("x", (bin, i) => x(ends[i] - bin.members))
      .attr("y", step * row + 16)
      .attr("width", (bin) => x(bin.members))
      .attr("height", 14)
      .attr("fill", (bin, i) => colour(i))
      .append("title")
      .text((bin) => `${plural(bin.members, "id")} in clusters of size ${binName(bin)}`);
  });
  legend(parent, bins.map((bin, i) => [colour(i), binName(bin)]));
}

/**
 * Adds the scores of one clustering against the first, and its largest splits and merges.
 * @param {Drawn} parent
 * @param {Compared} first
 * @param {Compared} other
 * @param {(clustering: Compared, name: string) => void} open goes to a cluster
 */
function drawDifferences(parent, first, other, open) {
  const { file, measures, splits, merges } = other;
  const section = panel(parent, `How ${file} differs from ${first.file}`).attr("id", "differences");
  if (!splits || !merges) return section.append("p").attr("class", "note").text("Agreement is not defined for clusters that overlap.");
  section.append("p").text(`They agree with a B-cubed F of ${decimal(measures.bcubed_f_with_first)} and an adjusted Rand index of ${decimal(measures.ari_with_first)}. At 1 they would be the same.`);
  const pair = section.append("div").attr("class", "pair");
  drawDivisions(pair.append("div").attr("id", "splits"), "The largest splits", splits, first, other, open);
  drawDivisions(pair.append("div").attr("id", "merges"), "The largest merges", merges, other, first, open);
  return section;
}

/**
 * @param {Drawn} parent
 * @param {string} heading
 * @param {Part[][]} divisions each has a cluster and then its largest parts
 * @param {Compared} whole the clustering that has those clusters
 * @param {Compared} divided the one that has their parts
 * @param {(clustering: Compared, name: string) => void} open
 */
function drawDivisions(parent, heading, divisions, whole, divided, open) {
  parent.append("h3").text(heading);
  parent.append("p").attr("class", "note").text(divisions.length ? `Clusters of ${whole.file}, and where ${divided.file} puts their members.` : `None: ${divided.file} keeps each cluster of ${whole.file} together.`);
  const list = parent.append("ul").attr("class", "divisions");
  for (const [{ name, size }, ...parts] of divisions) {
    const item = list.append("li");
    const head = item.append("b");
    link(head, `Cluster ${name}`, () => open(whole, name));
    head.append("span").text(`, of ${count(size)}: `);
    parts.forEach((part, i) => link(item.append("span").text(`${i ? ", " : ""}${count(part.size)} in `), `cluster ${part.name}`, () => open(divided, part.name)));
    const rest = size - d3.sum(parts, (part) => part.size);
    if (rest) item.append("span").text(parts.length ? `, ${count(rest)} elsewhere` : "each in another cluster");
  }
}
