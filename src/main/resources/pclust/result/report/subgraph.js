// The drawing of one cluster.

/** The edges of a drawing, from two bits for each pair. Features are the nodes after the members. */
function edgesOf(drawing) {
  if (drawing.features) {
    const { names, masks } = drawing.features;
    return masks.flatMap((mask, source) => d3.range(names.length).filter((i) => (mask >> i) & 1).map((i) => ({ source, target: masks.length + i, level: 2 })));
  }
  const bits = atob(drawing.edges);
  const edges = [];
  for (let source = 1, pair = 0; source < drawing.members.length; source++) {
    for (let target = 0; target < source; target++, pair++) {
      const level = (bits.charCodeAt(pair >> 2) >> (2 * (pair & 3))) & 3;
      if (level) edges.push({ source, target, level });
    }
  }
  return edges;
}

/** Places the nodes within a box. D3's simulation has no randomness, so a drawing never changes.
 * In a crowd, edges between two groups are long and slack, so that the groups stand apart. */
function layOut(nodes, edges, width, height, margin) {
  const springs = d3.forceLink(edges);
  const usual = springs.strength();
  const between = ({ source, target }) => nodes.length > 30 && !target.feature && source.group !== target.group;
  springs.distance((edge) => (between(edge) ? 150 : 70 - 12 * edge.level));
  springs.strength((edge) => (usual(edge) * edge.level) / (between(edge) ? 12 : 3));
  d3.forceSimulation(nodes)
    .force("springs", springs)
    .force("repulsion", d3.forceManyBody().strength(-50))
    .force("room", d3.forceCollide(6))
    .force("x", d3.forceX().strength(0.07))
    .force("y", d3.forceY().strength(0.1))
    .stop()
    .tick(300);
  const [xs, ys] = [d3.extent(nodes, (node) => node.x), d3.extent(nodes, (node) => node.y)];
  const zoom = Math.min(4, (width - 2 * margin) / (xs[1] - xs[0]), (height - 56) / (ys[1] - ys[0]));
  for (const node of nodes) {
    node.x = width / 2 + zoom * (node.x - d3.mean(xs));
    node.y = height / 2 + zoom * (node.y - d3.mean(ys));
  }
}

/** The ways to colour a drawing, as levels.js has them. The first is the default. */
function colourings(drawing) {
  const byLabel = { name: "labels", groups: drawing.labels, describe: (label) => drawing.legend[label] };
  const labelled = drawing.labels.filter((label) => label >= 0).length;
  const byLevel = levelColourings(drawing);
  if (!labelled) return byLevel;
  return 2 * labelled >= drawing.labels.length ? [byLabel, ...byLevel] : [...byLevel, byLabel];
}

/** The colour of each member by its group, and the legend. A negative group is none. */
function palette({ name, groups, describe } = { groups: [] }) {
  if (!groups.length) return [() => "var(--accent)", []];
  const colours = ["#2b6cb0", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b52ab", "#a6a118"];
  const [other, none] = ["#4d5966", "#fff"];
  const grouped = groups.filter((group) => group >= 0);
  const common = d3.groupSort(grouped, (members) => -members.length, (group) => group);
  const entries = common.slice(0, colours.length).map((group, i) => [colours[i], describe(group)]);
  if (common.length > colours.length) entries.push([other, `other ${name}`]);
  if (grouped.length < groups.length) entries.push([none, "no label"]);
  return [(i) => (groups[i] < 0 ? none : (colours[common.indexOf(groups[i])] ?? other)), entries];
}

function caption(cluster, edges) {
  const drawn = cluster.drawing.members.length;
  if (cluster.drawing.features) return `${drawn < cluster.size ? `${count(drawn)} of its ` : ""}${plural(cluster.size, "item")}, linked to their commonest features, which are the squares.`;
  if (drawn === cluster.size) return `${plural(drawn, "member")} and ${plural(edges, "edge")}.`;
  if (data.folded) return `${plural(cluster.size, "member")}. Near copies are drawn as one, which ${drawn < data.maxMembers ? "leaves" : "leaves more than this sample of"} ${count(drawn)}, with ${plural(edges, "edge")}.`;
  const part = `${count(drawn)} of its ${plural(cluster.size, "member")}, with ${count(edges)} of its ${plural(cluster.edges, "edge")}.`;
  return drawn < data.maxMembers ? `${part} The graph lacks the others.` : `A sample: ${part}`;
}

/** Draws a cluster into a section, and rings the members whose ids match. Calls onDrawn after each drawing. */
function drawCluster(section, cluster, matches, onDrawn, choice = 0) {
  const { members, features, lineages } = cluster.drawing;
  section.selectChildren().remove();
  const ways = colourings(cluster.drawing);
  const groups = ways[choice]?.groups ?? [];
  const nodes = members.map((id, i) => ({ id, group: ways[choice]?.level == null ? 0 : groups[i] }));
  const squares = (features?.names ?? []).map((id) => ({ id, feature: true }));
  const edges = edgesOf(cluster.drawing);
  const width = roomIn(section, 490);
  const height = nodes.length + squares.length > 4 ? Math.min(420, width + 20) : 200;
  const named = nodes.length <= 12;
  layOut([...nodes, ...squares], edges, width, height, named || features ? width / 5.5 : 20);
  section.append("h2").text(`Cluster ${cluster.name}`);
  section.append("p").attr("class", "note").text(caption(cluster, edges.length) + (edges.length > 1 && !features ? " Heavier edges are darker." : ""));
  if (ways.length > 1) {
    const select = section.append("label").attr("class", "note").text("Colour by ").append("select");
    select.selectAll().data(ways).join("option").property("selected", (way, i) => i === choice).text((way) => way.name);
    select.on("change", (event) => {
      drawCluster(section, cluster, matches, onDrawn, event.target.selectedIndex);
      section.select("select").node().focus();
    });
  }
  const svg = picture(section, width, height, `The members of cluster ${cluster.name}`);
  const ink = Math.min(0.9, 22 / Math.sqrt(edges.length + 1));
  svg
    .selectAll()
    .data(d3.sort(d3.group(edges, (edge) => edge.level), ([level]) => level))
    .join("path")
    .attr("d", ([, group]) => group.map(({ source: a, target: b }) => `M${a.x},${a.y}L${b.x},${b.y}`).join(""))
    .attr("stroke", "#3f5266")
    .attr("stroke-width", edges.length < 100 ? 1.5 : 0.6)
    .attr("opacity", ([level]) => ink * [0.25, 0.5, 1][level - 1]);
  const [colour, entries] = palette(ways[choice]);
  const radius = nodes.length <= 30 ? 8 : 4.5;
  const member = svg.selectAll().data(nodes).join("g").attr("class", "member");
  member.attr("transform", (node) => `translate(${node.x},${node.y})`);
  member.append("circle").attr("r", radius).style("fill", (node, i) => colour(i)).attr("stroke", (node, i) => (groups[i] < 0 ? "#6b7885" : "#fff"));
  member.append("title").text((node, i) => node.id + (groups[i] >= 0 ? `: ${ways[choice].describe(groups[i])}` : ""));
  const square = svg.selectAll().data(squares).join("g").attr("class", "feature").attr("transform", (node) => `translate(${node.x},${node.y})`);
  square.append("rect").attr("x", -5).attr("y", -5).attr("width", 10).attr("height", 10).style("fill", "var(--ink)");
  square.append("text").attr("class", "title halo").attr("y", 18).attr("text-anchor", "middle").text((node) => node.id);
  const found = member.filter((node) => matches(node.id)).raise();
  found.append("circle").attr("class", "marked").attr("r", radius + 3);
  (named ? member : found.filter(() => found.size() <= 5))
    .append("text")
    .attr("class", "title halo")
    .attr("y", -radius - 7)
    .attr("text-anchor", (node) => (named || Math.abs(node.x - width / 2) < width / 2 - 95 ? "middle" : node.x < width / 2 ? "start" : "end"))
    .text((node) => (node.id.length > 26 ? `${node.id.slice(0, 25)}…` : node.id));
  if (entries.length) legend(section, entries);
  if (lineages.length) drawNesting(section, cluster.drawing, ways[choice], colour);
  const list = section.append("details");
  list.append("summary").text("The ids in this drawing");
  list.append("pre").attr("class", "scroll").text(members.join("\n"));
  onDrawn();
}
