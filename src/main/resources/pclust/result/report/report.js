// The layout of the report.

const { clusterings } = data;
const titleOf = (c) => (c.granularity == null ? c.file : `${c.file} (granularity ${c.granularity})`);
const HINTS = {
  modularity: "The share of weight inside clusters, less what a random graph with the same degrees would have there. At most 1.",
  density: "The share of pairs that have an edge, averaged over clusters of two or more.",
  inside: "The share of the edge weight that lies inside clusters.",
};

function drawHeadline(parent, { measures: m, warnings }) {
  parent.selectAll().data(warnings).join("p").attr("class", "warning").text(String);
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

function drawOmissions(parent, { measures, listed, notices }) {
  const notes = notices.filter((notice) => !data.notices.first.includes(notice)).map((notice) => `${notice}.`);
  if (measures.left_out && !notices.some((notice) => notice.includes("in no cluster"))) notes.push(`The file leaves out ${plural(measures.left_out, "id")}, which this page counts as singletons.`);
  if (measures.ids && !data.index) notes.push("The ids do not all fit in the page, so the search knows only those that are drawn.");
  if (data.folded) notes.push("Near copies of a protein are one point of the graph. Sizes count every protein, but edges, densities and drawings are those of the points.");
  if (data.features !== null) notes.push(`Items have no edges between them, so there is no modularity or density. A drawing takes the first ${data.maxFeatures} features of each item, and shows the ${data.maxFeatures} commonest.`);
  if (listed.length < measures.clusters - measures.left_out) {
    notes.push(`The table lists ${count(listed.length)} of ${plural(measures.clusters, "cluster")}. The charts and figures cover them all, and “pclust evaluate --table” lists them all.`);
  }
  if (measures.largest > data.maxMembers && data.features === null) {
    notes.push(`Of a cluster with more than ${data.maxMembers} members, the ends of randomly chosen edges are drawn, with all edges among them. That favours well-connected members.`);
  }
  if (listed.some((c) => [c.name, c.description, c.label, ...c.drawing.members, ...c.drawing.legend].some((text) => [...text].length > data.maxChars))) {
    notes.push(`Ids and labels are cut after ${data.maxChars} characters.`);
  }
  if (data.run && data.run.phases.length < data.run.phaseCount) {
    notes.push(`Only the first ${data.run.phases.length} of the run's ${data.run.phaseCount} phases are shown.`);
  }
  if (!data.run) notes.push("The command and its times are not shown, as no --summary was given.");
  const section = panel(parent, "What this page leaves out", notes.length ? "" : "Nothing: every cluster is listed, and drawn whole.");
  section.attr("id", "omitted").append("ul").attr("class", "note").selectAll().data(notes).join("li").text(String);
}

function drawClustering(view, clustering) {
  if (clusterings.length > 1) {
    drawDifferences(view, clusterings[0], clustering === clusterings[0] ? clusterings[1] : clustering);
    view.append("h2").style("margin-top", "22px").text(`Results for ${titleOf(clustering)}`);
  }
  drawHeadline(view, clustering);
  const pair = () => view.append("div").attr("class", "pair");
  const charts = pair();
  drawSizes(charts, clustering);
  const mark = data.features === null ? drawDensity(charts, clustering) : () => {};
  drawClusters(pair().classed("uneven", true), clustering, mark);
  const rest = data.features === null ? pair() : charts;
  if (clustering.measures.bcubed_f != null) drawAgreement(rest, clustering.measures);
  if (data.run) drawRun(rest, data.run);
  drawOmissions(rest.selectChildren().size() === 1 ? rest : view, clustering);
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
let shown = clusterings[0];
drawPage((body) => {
  if (data.pangenome) drawPangenome(body, data.pangenome);
  const choices = clusterings.length > 1 ? drawComparison(body, clusterings, show) : null;
  const view = body.append("div");

  function show(clustering) {
    shown = clustering;
    choices?.classed("chosen", (other) => other === clustering);
    view.selectChildren().remove();
    drawClustering(view, clustering);
  }

  show(shown);
});
