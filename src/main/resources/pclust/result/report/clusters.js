// The table of clusters, with its search and the chosen one.
/* global data, count, plural, decimal, percent, panel, table, searchBox, NOUN, find, commonestFeatures */
/* global describeCluster, listMembers, addLinks */
/* exported drawClusters */

const MOST_HITS = 5;

/** The search box's text, which outlasts a change of the clustering. */
let searched = "";

/** @param {Cluster[]} clusters */
function clusterColumns(clusters) {
  /** @type {(Column<Cluster> | boolean)[]} */
  const columns = [
    { title: data.proteins ? "Family" : "Cluster", value: (c) => c.name },
    clusters.some((c) => c.gene || c.description) && { title: "Description", value: (c) => [c.gene, c.description].filter(Boolean).join(": ") },
    { title: "Members", value: (c) => c.total, format: count, minor: !!data.pangenome },
    !!data.pangenome && { title: "Genomes", value: (c) => c.genomes, format: count },
    !!data.pangenome && { title: "Category", value: (c) => c.category ?? "", minor: true },
    data.features !== null && { title: "Commonest features", value: (c) => commonestFeatures(c.points).slice(0, 3).map(([name]) => name).join(", ") },
    data.features === null && !data.proteins && { title: "Edges", value: (c) => c.edges, format: count, hint: "Edges between its members", minor: true },
    data.features === null && { title: "Density", value: (c) => c.density, format: decimal, hint: "The share of pairs that have an edge", minor: data.proteins },
    data.features === null && !data.pangenome && { title: "Inside", value: (c) => c.inside, format: percent, hint: "The share of its members' edge weight that stays inside", minor: true },
    clusters.some((c) => c.labelled) && { title: "Commonest label", value: (c) => (c.labelled ? `${c.label} (${count(c.withLabel)} of ${count(c.labelled)} labelled)` : "") },
  ];
  return columns.filter((column) => typeof column !== "boolean");
}

/**
 * What a search has found, in words.
 * @param {ReturnType<typeof find>} result
 * @param {string} file
 * @param {boolean} whole whether the page lists every cluster and member
 */
function describeSearch({ found, hits, missing }, file, whole) {
  const where = (/** @type {Cluster | undefined} */ c) => (c ? `${NOUN.one} ${c.name} (${plural(c.total, "member")})` : `no ${NOUN.one} of ${file}`);
  const sentences = [...new Set(hits.map(({ member, cluster }) => `${member.id} is in ${where(cluster)}.`))];
  return [
    missing && `${whole ? file : "This page"} has no ${NOUN.one} ${missing}.`,
    ...(sentences.length <= MOST_HITS ? sentences : []),
    `${plural(found.length, `${NOUN.one} matches`, `${NOUN.many} match`)}.`,
    !whole && `This page has no room for every ${NOUN.one} and member, so search ${file} too.`,
  ].filter(Boolean).join(" ");
}

/**
 * Returns a function that goes to a cluster by its name.
 * @param {Drawn} parent
 * @param {{file: string, written: number}} clustering
 * @param {Catalogue} catalogue
 * @param {(cluster?: Cluster) => void} mark is told which cluster is chosen
 */
function drawClusters(parent, { file, written }, catalogue, mark) {
  const { clusters, shared, whole } = catalogue;
  const pair = parent.append("div").attr("class", "pair uneven");
  const heading = clusters.length === written ? `The ${NOUN.many}` : `The ${count(clusters.length)} largest ${NOUN.many}`;
  const section = panel(pair, heading, "Choose a row by a click or with the arrow keys. Click a heading to sort.").attr("id", "clusters");
  const drawing = pair.append("section").attr("id", "drawing").attr("tabindex", 0);
  const members = parent.append("section").attr("id", "members");
  const [search, status] = searchBox(section, data.proteins ? "Id, gene, description or family" : "Id, label, feature or cluster", update);
  const rows = table(section, clusterColumns(clusters), choose);
  /** @type {(member: Member) => boolean} */
  let matches;

  /** @param {Cluster} [cluster] */
  function choose(cluster) {
    rows.mark(cluster);
    mark(cluster);
    for (const part of [drawing, members]) part.attr("hidden", cluster ? null : "").selectChildren().remove();
    if (!cluster) return;
    describeCluster(drawing, cluster, matches);
    listMembers(members, cluster, matches, shared, ({ name }) => open(name));
  }

  /** @param {string} text */
  function update(text) {
    searched = text;
    const result = text ? find(catalogue, text) : null;
    matches = result?.matches ?? (() => false);
    status.text(result ? describeSearch(result, file, whole) : "");
    rows.show(result?.found ?? clusters);
    // A cluster that only mentions a missing one's number must not pass for it.
    choose(result?.missing && !result.hits.length ? undefined : (result?.found ?? clusters)[0]);
  }

  /** @param {string} name */
  function open(name) {
    update(`${NOUN.one} ${name}`);
    search.property("value", searched);
    drawing.node()?.focus({ preventScroll: true });
    section.node().scrollIntoView();
  }

  if (shared.size) {
    /** @type {Column<[string, Cluster[]]>[]} */
    const columns = [
      { title: "Id", value: ([id]) => id },
      { title: "Clusters", value: ([, holders]) => holders[0].name, fill: (cell, [, holders]) => addLinks(cell, holders, ({ name }) => open(name)) },
    ];
    table(panel(parent, `${plural(shared.size, "id is", "ids are")} in several clusters`).attr("id", "shared"), columns, null).show([...shared]);
  }
  search.property("value", searched);
  update(searched);
  return open;
}
