// The drawing of one cluster.

const MOST_SQUARES = 16;

/** The edges among some points, as MemberSheet.java packs them, and to their features, which are the nodes after them. */
function edgesOf(points, features) {
  return points.flatMap(({ edges = "", features: own }, source) => [
    ...d3.range(3 * edges.length).map((target) => ({ source, target, level: ((edges.charCodeAt(target / 3) - 48) >> (2 * (target % 3))) & 3 })).filter((edge) => edge.level),
    ...features.flatMap(([name], i) => (own.includes(name) ? [{ source, target: points.length + i, level: 2 }] : [])),
  ]);
}

/** Places the nodes within a box. D3's simulation has no randomness, so a drawing never changes.
 * In a crowd, edges between two groups are long and slack, so that the groups stand apart. */
function layOut(nodes, edges, width, height) {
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
  const zoom = Math.min(4, (width - 56) / (xs[1] - xs[0]), (height - 56) / (ys[1] - ys[0]));
  for (const node of nodes) {
    node.x = width / 2 + zoom * (node.x - d3.mean(xs));
    node.y = height / 2 + zoom * (node.y - d3.mean(ys));
  }
  // Each square has a number, which no other node may hide.
  const room = d3.forceCollide((node) => (node.feature ? 13 : 0));
  d3.forceSimulation(nodes).force("room", room).stop().tick(30);
}

/** Writes each node's id beside it, where that covers no other id or node. An id that has no such place is left out. */
function addNames(svg, named, nodes, radius, width, height) {
  const taken = nodes.map(({ x, y, feature }) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, feature })).filter((box) => box.feature || nodes.length <= 30);
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  for (const { id, x, y } of named) {
    const text = svg.append("text").attr("class", "title halo name").text(id.length > 26 ? `…${id.slice(-25)}` : id);
    const [wide, high, gap] = [text.node().getComputedTextLength(), 15, radius + 4];
    const centred = Math.max(0, Math.min(width - wide, x - wide / 2));
    const spots = [[centred, y - gap - high], [centred, y + gap], [x + gap, y - high / 2], [x - gap - wide, y - high / 2], ...d3.cross([x, x - wide], [y - gap - high, y + gap])];
    const free = spots.map(([left, top]) => ({ x: left, y: top, width: wide, height: high })).find((box) => box.x >= 0 && box.x + wide <= width && box.y >= 0 && box.y + high <= height && !taken.some((other) => overlap(box, other)));
    if (!free) {
      text.remove();
      continue;
    }
    taken.push(free);
    text.attr("x", free.x).attr("y", free.y + 11.5);
  }
}

/** The ways to colour a drawing, as levels.js has them. The first is the default. */
function colourings(points, lineages) {
  const labels = [...new Set(points.map((point) => point.label).filter(Boolean))];
  const byLabel = { name: "labels", groups: points.map((point) => labels.indexOf(point.label)), describe: (label) => labels[label] };
  const labelled = points.filter((point) => point.label).length;
  const byLevel = levelColourings(lineages);
  if (!labelled) return byLevel;
  return 2 * labelled >= points.length ? [byLabel, ...byLevel] : [...byLevel, byLabel];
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
  if (grouped.length < groups.length) entries.push([none, name === "labels" ? "no label" : "not in the graph"]);
  return [(i) => (groups[i] < 0 ? none : (colours[common.indexOf(groups[i])] ?? other)), entries];
}

function caption({ size, edges: all }, drawn, edges) {
  const darker = edges > 1 ? " Heavier edges are darker." : "";
  if (data.features !== null) return `${drawn < size ? `${count(drawn)} of its ` : ""}${plural(size, "item")}, linked to their commonest features, which are the squares.`;
  if (drawn === size) return `${plural(drawn, "member")} and ${plural(edges, "edge")}.${darker}`;
  if (data.folded) return `${plural(size, "member")}. Near copies are drawn as one, which ${drawn < data.maxDrawn ? "leaves" : "leaves more than this sample of"} ${count(drawn)}, with ${plural(edges, "edge")}.${darker}`;
  return `A sample: ${count(drawn)} of its ${plural(size, "member")}, with ${count(edges)} of its ${plural(all, "edge")}.${darker}`;
}

/** Adds a cluster's drawing to a section, and rings the members that match. */
function drawCluster(section, cluster, matches) {
  const points = cluster.points.slice(0, data.maxDrawn);
  const features = commonestFeatures(cluster.points).slice(0, MOST_SQUARES);
  const lineages = points.map((point) => point.levels.split(" ").filter(Boolean).map(Number));
  const ways = colourings(points, lineages);
  const found = new Set(membersOf(cluster).filter(matches).map((member) => member.id));
  const absent = points.filter((point) => point.edges === undefined).length;
  section.append("p").attr("class", "note").text(caption(cluster, points.length, edgesOf(points, []).length) + (absent ? ` The graph lacks ${count(absent)} of them.` : ""));
  const select = ways.length > 1 ? section.append("label").attr("class", "note").text("Colour by ").append("select") : null;
  select?.selectAll().data(ways).join("option").text((way) => way.name);
  const redraw = fitted(section, 490, (box, width) => {
    const way = ways[select?.property("selectedIndex") ?? 0];
    const [colour, entries] = palette(way);
    drawGraph(box, width, points, features, way, colour, found);
    if (features.length) box.append("ol").attr("class", "features").selectAll().data(features).join("li").text(([name, having]) => `${name} (${count(having)})`);
    if (entries.length) legend(box, entries);
    if (lineages.some((lineage) => lineage.length)) drawNesting(box, width, lineages, way, colour);
  });
  select?.on("change", redraw);
}

function drawGraph(box, width, points, features, way, colour, found) {
  const groups = way?.groups ?? [];
  const nodes = points.map(({ id }, i) => ({ id, group: way?.level == null ? 0 : groups[i] }));
  const squares = features.map(([id]) => ({ id, feature: true }));
  const edges = edgesOf(points, features);
  const all = [...nodes, ...squares];
  const height = all.length > 4 ? Math.min(all.length > 12 ? 400 : 300, width + 20) : all.length > 1 ? 200 : 70;
  layOut(all, edges, width, height);
  const svg = picture(box, width, height, "The members, and the edges among them");
  const ink = Math.min(0.9, 22 / Math.sqrt(edges.length + 1));
  svg
    .selectAll()
    .data(d3.sort(d3.group(edges, (edge) => edge.level), ([level]) => level))
    .join("path")
    .attr("d", ([, group]) => group.map(({ source: a, target: b }) => `M${a.x},${a.y}L${b.x},${b.y}`).join(""))
    .attr("stroke", "#3f5266")
    .attr("stroke-width", edges.length < 100 ? 1.5 : 0.6)
    .attr("opacity", ([level]) => ink * [0.25, 0.5, 1][level - 1]);
  const radius = nodes.length <= 30 ? 8 : 4.5;
  const member = svg.selectAll().data(nodes).join("g").attr("class", "member");
  member.attr("transform", (node) => `translate(${node.x},${node.y})`);
  member.append("circle").attr("r", radius).style("fill", (node, i) => colour(i)).attr("stroke", (node, i) => (groups[i] < 0 ? "#6b7885" : "#fff"));
  member.append("title").text((node, i) => node.id + (groups[i] >= 0 ? `: ${way.describe(groups[i])}` : ""));
  const square = svg.selectAll().data(squares).join("g").attr("class", "feature").attr("transform", (node) => `translate(${node.x},${node.y})`);
  square.append("title").text((node) => node.id);
  square.append("rect").attr("x", -9).attr("y", -8).attr("width", 18).attr("height", 16).attr("rx", 2).style("fill", "var(--ink)");
  square.append("text").attr("dy", "0.35em").attr("text-anchor", "middle").style("fill", "#fff").text((node, i) => i + 1);
  const ringed = member.filter((node) => found.has(node.id) && (found.size < nodes.length || found.size === 1));
  ringed.append("circle").attr("class", "marked").attr("r", radius + 3);
  addNames(svg, nodes.length <= 12 ? new Set([...ringed.data(), ...nodes]) : ringed.data().slice(0, 5), all, Math.max(radius, squares.length ? 9 : 0), width, height);
}
