// The layout of the report.

const { clusterings } = data;
const NOUN = data.proteins ? { one: "family", many: "families" } : { one: "cluster", many: "clusters" };
const titleOf = (c) => (c.granularity == null ? c.file : `${c.file} (granularity ${c.granularity})`);
const HINTS = {
  modularity: "The share of weight inside clusters, less what a random graph with the same degrees would have there. At most 1.",
  density: "The share of pairs that have an edge, averaged over clusters of two or more.",
  inside: "The share of the edge weight that lies inside clusters.",
};

function drawHeadline(parent, m) {
  const density = m.density_mean == null ? "–" : `${m.density_mean.toFixed(2)} ± ${m.density_sd.toFixed(2)}`;
  const fit = [
    [decimal(m.modularity), "modularity", HINTS.modularity],
    [density, "mean density", HINTS.density],
    [percent(m.weight_inside), "of weight inside clusters", HINTS.inside],
  ];
  figures(parent, [
    [count(m.clusters), m.clusters === 1 ? "cluster" : "clusters", "Singletons included."],
    [count(m.singletons), `${m.singletons === 1 ? "singleton" : "singletons"} (${percent(m.singletons / (m.ids || 1))} of ids)`, "Clusters of one member, and ids that the file leaves out."],
    [count(m.largest), "in the largest cluster"],
    ...(data.features === null ? fit : []),
  ]);
}

function drawAgreement(parent, m) {
  const section = panel(
    parent,
    "Agreement with the labels",
    `${count(m.labelled_matched)} of ${plural(m.labelled, "labelled id")} matched, with ${plural(m.labels, "label")}. 1 is best.`,
  ).attr("id", "labels");
  const scores = [
    ["B-cubed F", m.bcubed_f, "purity and completeness, averaged over ids"],
    ["PPV", m.ppv, "pairs in one cluster that share a label"],
    ["Sensitivity", m.sensitivity, "pairs with one label that share a cluster"],
    ["NPV", m.npv, "pairs in two clusters that have two labels"],
    ["Specificity", m.specificity, "pairs with two labels that are in two clusters"],
    ["Adjusted Rand index", m.ari, "agreement on pairs, beyond that of random clusters"],
    ["NMI", m.nmi, "normalized mutual information"],
  ];
  const rows = section.append("div").attr("class", "scroll").append("table").selectAll().data(scores).join("tr");
  rows.append("td").attr("class", "text").text((score) => score[0]);
  rows.append("td").append("b").text((score) => score[1].toFixed(4));
  rows.append("td").attr("class", "note").style("text-align", "left").style("white-space", "normal").text((score) => score[2]);
}

function drawOmissions(parent, { file, measures, written, notices }, { clusters, whole }) {
  const notes = notices.filter((notice) => !data.notices.first.includes(notice)).map((notice) => `${notice}.`);
  if (measures.left_out) notes.push(`The file leaves out ${plural(measures.left_out, "id")}, which this page counts as singletons.`);
  if (written < measures.clusters - measures.left_out) notes.push(`Like ${file}, the table lacks the clusters of fewer than ${count(data.minSize)} members.`);
  if (!whole) notes.push(`It has room for ${count(clusters.length)} of ${plural(written, NOUN.one, NOUN.many)}, and lists ${count(d3.sum(clusters, (c) => c.proteins.length || c.points.length))} of their ${plural(d3.sum(clusters, (c) => c.total), "member")}. The search knows no others. The figures and charts cover them all, and so does ${file}.`);
  if (data.folded) notes.push("Near copies of a protein are one point of the graph. Sizes count every protein, but edges, densities and drawings are those of the points.");
  if (data.features !== null) notes.push(`Items have no edges between them, so there is no modularity or density. The page has the first ${data.maxFeatures} features of each item, and a drawing shows the ${MOST_SQUARES} commonest.`);
  if (measures.largest > data.maxDrawn && data.features === null) {
    notes.push(`Of a cluster with more than ${data.maxDrawn} members, the ends of randomly chosen edges are drawn, with all edges among them. That favours well-connected members.`);
  }
  if (data.run && data.run.phases.length < data.run.phaseCount) {
    notes.push(`Only the first ${data.run.phases.length} of the run's ${data.run.phaseCount} phases are shown.`);
  }
  if (!data.run) notes.push("The command and its times are not shown, as no --summary was given.");
  const section = panel(parent, "What this page leaves out", notes.length ? "" : "Nothing: every cluster is listed, and drawn whole.");
  section.attr("id", "omitted").append("ul").attr("class", "note").selectAll().data(notes).join("li").text(String);
}

/** Each clustering's catalogue, once it has been asked for. */
const catalogues = new Map();

/** Draws all that belongs to one clustering, and goes to a cluster of it if that is named. */
function drawClustering(view, clustering, name) {
  const { file, measures, written, warnings } = clustering;
  if (clusterings.length > 1) view.append("h2").style("margin-top", "22px").text(`Results for ${titleOf(clustering)}`);
  const small = measures.clusters - measures.left_out - written;
  const cut = small ? [`--min-size ${data.minSize} left ${plural(small, "cluster")} out of ${file}. The table lists the ${count(written)} that it has, but the figures and charts count all that were found.`] : [];
  view.selectAll().data([...cut, ...warnings]).join("p").attr("class", "warning").text(String);
  if (!data.pangenome) drawHeadline(view, measures);
  const listing = view.append("div");
  if (data.pangenome) drawHeadline(view, measures);
  const rest = view.append("div").attr("class", "pair");
  drawSizes(rest, clustering);
  const mark = data.features === null ? drawDensity(rest, clustering) : () => {};
  if (measures.bcubed_f != null) drawAgreement(rest, measures);
  if (data.run?.options.method && data.runMatches) drawMethods(rest, describeRun(data.run, clustering));
  if (data.run) drawRun(rest, data.run);
  if (!catalogues.has(clustering)) catalogues.set(clustering, openCatalogue(clustering));
  whenUnpacked(listing, catalogues.get(clustering), (catalogue) => {
    drawOmissions(rest, clustering, catalogue);
    const open = measures.ids ? drawClusters(listing, clustering, catalogue, mark) : null;
    if (name !== undefined) open(name);
  });
}

function introduction() {
  const { vertices } = clusterings[0].measures;
  const graph = data.features === null ? plural(vertices, data.folded ? "representative" : "id") : `${plural(vertices, "item")}, ${plural(data.features, "feature")}`;
  const [broad, medium, fine] = data.levels.map(count);
  return [
    `A graph of ${graph} and ${plural(data.edges, "edge")}${clusterings.length > 1 ? "" : `, clustered in ${clusterings[0].file}`}.`,
    data.levels[0] && `In it PClust finds ${broad} broad families, which divide into ${medium} medium and ${fine} fine ones.`,
    `Page by PClust ${data.version}.`,
  ].filter(Boolean).join(" ");
}

main.append("p").attr("class", "note").text(introduction());
if (!data.runMatches) {
  main.append("p").attr("class", "warning").text("The summary is from a run on a graph of another size. Give the report the graph, and the options for reading it, that the run had.");
}
if (data.pangenome) drawPangenome(main, data.pangenome);
const markShown = clusterings.length > 1 ? drawComparison(main, clusterings, show) : null;
const [differences, view] = [main.append("div"), main.append("div")];

/** Shows a clustering, with how it differs from the first. */
function show(clustering) {
  differences.selectChildren().remove();
  if (clusterings.length > 1) drawDifferences(differences, clusterings[0], clustering === clusterings[0] ? clusterings[1] : clustering, showClusters);
  showClusters(clustering);
}

function showClusters(clustering, name) {
  markShown?.(clustering);
  view.selectChildren().remove();
  drawClustering(view, clustering, name);
}

show(clusterings[0]);
