// The table of the largest clusters, with its search and the drawing of the chosen one.
/* global data, count, plural, decimal, percent, panel, table, drawCluster, openIndex, lookUp */
/* exported drawClusters */

/**
 * @typedef {{members: string[], legend: string[], features: {names: string[]} | null}} Drawing
 * @typedef {{name: string, description: string, size: number, edges: number, density: number, inside: number,
 *   labelled: number, label: string, withLabel: number, drawing: Drawing}} Listed
 */

const MOST_HITS = 5;
const MOST_SHOWN_MEMBERS = 1000;

/**
 * Undefined while it is being unpacked.
 * @type {Index | null | undefined}
 */
let idIndex;
const indexOpened = openIndex(data.index).then((opened) => (idIndex = opened));

/** The search box's text, which outlasts a change of the clustering or of the page's width. */
let searched = "";

/**
 * The cluster that is drawn, which outlasts a change of the page's width.
 * @type {Listed}
 */
let chosen;

/**
 * @param {Listed[]} listed
 * @param {boolean} labelled
 */
function clusterColumns(listed, labelled) {
  /** @type {Column<Listed>[]} */
  const columns = [
    { title: "Cluster", value: (c) => c.name },
    { title: "Members", value: (c) => c.size, format: count },
  ];
  if (listed.some((c) => c.description)) columns.splice(1, 0, { title: "Description", value: (c) => c.description });
  if (data.features !== null) {
    columns.push({ title: "Commonest features", value: (c) => c.drawing.features?.names.slice(0, 3).join(", ") });
  } else {
    columns.push(
      { title: "Edges", value: (c) => c.edges, format: count, hint: "Edges between its members", minor: true },
      { title: "Density", value: (c) => c.density, format: decimal, hint: "The share of pairs that have an edge" },
      { title: "Inside", value: (c) => c.inside, format: percent, hint: "The share of its members' edge weight that stays inside", minor: true },
    );
  }
  if (labelled) columns.push({ title: "Commonest label", value: (c) => (c.labelled ? `${c.label} (${count(c.withLabel)} of ${count(c.labelled)} labelled)` : "") });
  return columns;
}

/** @param {Hit} hit */
function describeHit({ id, clusters }) {
  if (!clusters.length) return `${id} is a singleton: it shares a cluster with no other id.`;
  return `${id} is in ${clusters.map(({ name, members }) => `cluster ${name} (${plural(members.length, "member")})`).join(" and in ")}.`;
}

/**
 * Why a text was not found as an id.
 * @param {string} file
 */
function describeMiss(file) {
  if (idIndex) return "No id is exactly that.";
  if (idIndex === undefined) return "The list of all ids is still being unpacked.";
  const why = data.index ? "this browser is too old to unpack their list" : "they do not all fit in a page of 3 MB";
  return `This page cannot look up every id, as ${why}. Search ${file} for it instead.`;
}

/**
 * @param {Drawn} parent
 * @param {string[]} members
 */
function listIds(parent, members) {
  if (members.length > MOST_SHOWN_MEMBERS) parent.append("p").attr("class", "note").text(`These are the first ${count(MOST_SHOWN_MEMBERS)}.`);
  parent.append("pre").attr("class", "scroll").text(members.slice(0, MOST_SHOWN_MEMBERS).join("\n"));
}

/**
 * Adds all members to the drawing of a sample, which may lack the id that was searched for.
 * @param {Drawn} section
 * @param {Listed} cluster
 * @param {Hit[]} hits
 */
function addUndrawn(section, { name, drawing }, hits) {
  const inside = hits.filter((hit) => hit.clusters.some((other) => other.name === name));
  const members = inside[0]?.clusters.find((other) => other.name === name)?.members ?? [];
  if (members.length <= drawing.members.length) return;
  for (const { id } of inside.filter((hit) => !drawing.members.includes(hit.id))) {
    section.insert("p", "svg").attr("class", "note").text(`${id} is a member, but is not in this sample.`);
  }
  const list = section.append("details");
  list.append("summary").text("All ids of this cluster");
  listIds(list, members);
}

/**
 * Shows the members of a cluster that has no drawing.
 * @param {Drawn} section
 * @param {Hit} hit
 */
function listMembers(section, { id, clusters }) {
  const { name, members } = clusters[0] ?? { members: [id] };
  section.selectChildren().remove();
  section.append("h2").text(clusters.length ? `Cluster ${name}` : "A singleton");
  section.append("p").attr("class", "note").text(`${plural(members.length, "member")}. Only the clusters in the table have a drawing.`);
  listIds(section, members);
}

/**
 * @param {Drawn} parent
 * @param {{file: string, listed: Listed[], measures: Record<string, number>}} clustering
 * @param {(cluster: Listed | null) => void} mark is told which cluster is drawn
 */
function drawClusters(parent, clustering, mark) {
  const { listed, measures } = clustering;
  if (!measures.ids) return;
  const all = listed.length === measures.clusters - measures.left_out;
  const section = panel(parent, all ? "The clusters" : `The ${plural(listed.length, "largest cluster")}`, "Click a row to draw it, or a heading to sort.").attr("id", "clusters");
  const drawing = parent.append("section").attr("id", "drawing");
  const prompt = "Search for an id, a cluster or a word";
  const search = section.append("input").attr("type", "search").attr("placeholder", prompt).attr("aria-label", prompt).property("value", searched);
  const status = section.append("p").attr("class", "note").attr("role", "status");
  const rows = table(section, listed, clusterColumns(listed, measures.bcubed_f != null), choose);
  if (!listed.includes(chosen)) chosen = listed[0];
  /** @type {Hit[]} */
  let exactHits = [];
  /** @type {(id: string) => boolean} */
  let matches = () => false;

  /** @param {Listed} cluster */
  function choose(cluster) {
    chosen = cluster;
    rows.classed("chosen", (other) => other === cluster);
    if (cluster) drawCluster(drawing, cluster, matches, () => addUndrawn(drawing, cluster, exactHits));
    mark(cluster ?? null);
  }

  /** @param {Listed[]} found */
  const showOnly = (found) => rows.attr("hidden", (c) => (found.includes(c) ? null : ""));

  /**
   * @param {Hit[]} hits
   * @param {number} total
   * @param {Listed[]} namesakes the cluster that has the same text as its name, if any
   */
  function showHits(hits, total, namesakes) {
    const own = listed.filter((c) => hits.some((hit) => hit.clusters.some(({ name }) => name === c.name) || (c.size === 1 && c.drawing.members[0] === hit.id)));
    const more = total > hits.length ? [`${plural(total - hits.length, "more id has", "more ids have")} that part.`] : [];
    const also = namesakes.filter((c) => !own.includes(c)).map((c) => `Cluster ${c.name} is listed too, for its name.`);
    matches = (id) => hits.some((hit) => hit.id === id);
    status.text([...hits.map(describeHit), ...more, ...also].join(" "));
    showOnly([...own, ...namesakes]);
    if (own.length) return choose(own.includes(chosen) ? chosen : own[0]);
    rows.classed("chosen", false);
    listMembers(drawing, hits[0]);
    mark(null);
  }

  function update() {
    searched = search.property("value");
    const text = searched.trim();
    const same = (/** @type {string} */ other) => other.toLowerCase() === text.toLowerCase();
    const { hits, total } = text && idIndex ? lookUp(idIndex, data.clusterings.indexOf(clustering), text, MOST_HITS) : { hits: [], total: 0 };
    exactHits = hits;
    if (hits.length) return showHits(hits, total, listed.filter((c) => same(c.name)));
    const holders = listed.filter((c) => c.drawing.members.some(same));
    const exact = [...new Set([...holders, ...listed.filter((c) => same(c.name))])];
    matches = exact.length ? same : (other) => text !== "" && other.toLowerCase().includes(text.toLowerCase());
    const words = (/** @type {Listed} */ c) => [c.name, c.description, c.label, ...c.drawing.members, ...c.drawing.legend, ...(c.drawing.features?.names ?? [])];
    const found = exact.length ? exact : listed.filter((c) => !text || words(c).some(matches));
    const how = exact.length ? "that name" : "it as a part of a name, a description or a drawn id";
    const inTable = `${plural(found.length, "cluster in the table has", "clusters in the table have")} ${how}.`;
    status.text(!text ? "" : holders.length ? `${text} is in cluster ${holders.map((c) => c.name).join(" and ")}.` : `${describeMiss(clustering.file)} ${inTable}`);
    showOnly(found);
    if (found.length) return choose(found.includes(chosen) ? chosen : found[0]);
    drawing.selectChildren().remove();
    mark(null);
  }

  search.on("input", update);
  indexOpened.then(() => search.property("value") && update());
  choose(chosen);
}
