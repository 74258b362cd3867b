// The clusters and members that the page lists, and the search among them.
/* global d3, data, sheet, around, namedBy */
/* exported openCatalogue, find, membersOf, commonestFeatures, orthogroup */

/**
 * A point is a vertex of the graph, and a protein is a genome's. MemberSheet.java and ReportTables.java have their cells.
 * @typedef {{id: string, levels: string, edges?: string, label?: string, features?: string[], genome?: string, gene?: string,
 *   description?: string, isoforms?: string}} Member
 * @typedef {{name: string, size: number, edges: number, density: number | null, inside: number | null, label: string,
 *   labelled: number, withLabel: number, points: Member[], proteins: Member[], total: number, genomes?: number, category?: string, kind?: string,
 *   gene?: string, description?: string, words?: string}} Cluster
 * @typedef {{clusters: Cluster[], leftOut: Member[], shared: Map<string, Cluster[]>, whole: boolean}} Catalogue
 */

/** How well a text fits some words: as all of one, between two breaks, or anywhere. */
const [EXACTLY, AS_WORD, AS_PART, NOT] = [0, 1, 2, 3];

/**
 * @param {{written: number, measures: Record<string, number>}} clustering
 * @returns {Promise<Catalogue>}
 */
async function openCatalogue(clustering) {
  const index = data.clusterings.indexOf(clustering);
  const [rows, points, families, proteins, genomes] = await Promise.all([`clusters${index}`, `members${index}`, "families", "proteins", "genomes"].map(sheet));
  const score = (/** @type {string} */ text) => (text ? +text : null);
  /** @type {Cluster[]} */
  const clusters = rows.map(([size, name, edges, density, inside, label, labelled, withLabel]) => ({
    name, size: +size, total: +size, edges: +edges, density: score(density), inside: score(inside), label, labelled: +labelled, withLabel: +withLabel, points: [], proteins: [],
  }));
  /** @type {Member[]} */
  const leftOut = [];
  for (const [place, id, edges, label, levels = "", ...features] of points) {
    (place ? clusters[+place]?.points : leftOut)?.push({ id, edges, label, levels, features });
  }
  const byName = new Map(clusters.map((cluster) => [cluster.name, cluster]));
  for (const [name, total, having, category, kind, gene, description] of families) {
    const family = byName.get(name);
    // The graph of "cluster --tables" may have ids that no genome has, or that several share.
    if (family) Object.assign(family, { total: Math.max(family.size, +total), genomes: +having, category, kind, gene, description });
  }
  for (const [name, id, genome, levels, gene, description, isoforms] of proteins) {
    const family = byName.get(name);
    family?.proteins.push({ id, genome: genomes[+genome]?.[0], levels, gene, description: description === "=" ? family.description : description, isoforms });
  }
  // A gene names its family only if most members with a name agree.
  for (const family of clusters.filter(({ gene }) => gene)) {
    const named = family.proteins.filter(({ gene }) => gene);
    if (named.length && 2 * named.filter(({ gene }) => gene === family.gene).length <= named.length) family.gene = "";
  }
  const m = clustering.measures;
  const hasAllIds = data.proteins ? proteins.length === d3.sum(families, ([, total]) => +total) && clusters.every((c) => c.kind || !c.proteins.length) : new Set(points.map((point) => point[1])).size >= m.vertices + m.ids - m.left_out - m.vertices_matched;
  const whole = hasAllIds && clusters.length === clustering.written && clusters.every((c) => c.points.length);
  return { clusters, leftOut, shared: sharedIds(m.ids_overlapping ? clusters : []), whole };
}

/**
 * The ids that are in several of these clusters, with those.
 * @param {Cluster[]} clusters
 */
function sharedIds(clusters) {
  const pairs = clusters.flatMap((cluster) => cluster.points.map(({ id }) => ({ id, cluster })));
  return new Map(d3.rollups(pairs, (same) => same.map((pair) => pair.cluster), (pair) => pair.id).filter(([, holders]) => holders.length > 1));
}

/**
 * A cluster's proteins, and its points that are none of those.
 * @param {Cluster} cluster
 * @returns {Member[]}
 */
function membersOf({ points, proteins }) {
  const ids = new Set(proteins.map((protein) => protein.id));
  const byId = new Map(points.map((point) => [point.id, point]));
  const others = d3.sort(points.filter((point) => !ids.has(point.id)), (point) => point.id);
  return [...proteins.map((protein) => ({ ...byId.get(protein.id), ...protein })), ...others];
}

/**
 * Each feature of some items with the number that have it, commonest first.
 * @param {Member[]} items
 */
function commonestFeatures(items) {
  return d3.sort(d3.rollups(items.flatMap((item) => item.features ?? []), (same) => same.length, String), ([, having]) => -having, ([name]) => name);
}

/** @param {Cluster} family */
const orthogroup = (family) => `OG${family.name.padStart(7, "0")}`;

/** @param {Member} member */
const idsOf = ({ id, isoforms }) => (isoforms ? [id, ...isoforms.split(" ")] : [id]);

/**
 * All that the search knows of some members, in lower case and between line ends.
 * @param {Member[]} members
 */
function wordsOf(members) {
  const all = members.flatMap((m) => [...idsOf(m), m.gene, m.description, m.label, ...(m.features ?? [])]);
  return `\n${[...new Set(all)].join("\n").toLowerCase()}\n`;
}

/**
 * The clusters that have a text, the best first: the one with that name, those with that id, and then by how well it fits their words.
 * @param {Catalogue} catalogue
 * @param {string} text
 */
function find({ clusters, leftOut }, text) {
  const wanted = text.toLowerCase();
  const name = text.replace(/^(cluster|family) /i, "").replace(data.proteins ? /^og0*(?=\d+$)/i : /^/, "");
  const isNumber = /^\d+$/.test(name);
  const word = around("(?<![\\p{L}\\p{N}])", wanted, "(?![\\p{L}\\p{N}])");
  /** A number inside a longer one is no match. @type {(words: string) => number} */
  const fit = (words) => (!words.includes(wanted) ? NOT : words.includes(`\n${wanted}\n`) ? EXACTLY : word.test(words) ? AS_WORD : isNumber ? NOT : AS_PART);
  const named = clusters.find((c) => c.name === text) ?? clusters.find((c) => c.name === name);
  /** @type {Cluster[][]} */
  const byFit = [[], [], [], []];
  for (const cluster of clusters) {
    cluster.words ??= wordsOf([{ id: cluster.name, levels: "", gene: cluster.gene, description: cluster.description }, ...cluster.points, ...cluster.proteins]);
    byFit[fit(cluster.words)].push(cluster);
  }
  const places = byFit.slice(0, AS_PART).flat().flatMap((cluster) => [...cluster.points, ...cluster.proteins].map((member) => ({ member, cluster })));
  /** @type {{member: Member, cluster?: Cluster}[]} */
  const hits = namedBy(text, [...places, ...leftOut.map((member) => ({ member }))], ({ member }) => idsOf(member));
  const found = [...new Set([named, ...hits.map((hit) => hit.cluster), ...byFit.slice(0, NOT).flat()])].filter((cluster) => cluster !== undefined);
  const matches = (/** @type {Member} */ member) => fit(wordsOf([member])) < NOT;
  return { found, hits, missing: !named && isNumber ? name : "", matches };
}
