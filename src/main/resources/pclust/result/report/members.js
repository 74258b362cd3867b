// All that the page shows of the chosen cluster.
/* global d3, data, count, plural, table, link, NOUN, drawCluster, membersOf, orthogroup */
/* exported describeCluster, listMembers, addLinks */

const MOST_NAMED_GENOMES = 12;

/**
 * Adds a link for each of some clusters.
 * @param {Drawn} parent
 * @param {Cluster[]} clusters
 * @param {(cluster: Cluster) => void} open
 */
function addLinks(parent, clusters, open) {
  clusters.forEach((cluster, i) => link(parent.append("span").text(i ? ", " : ""), cluster.name, () => open(cluster)));
}

/**
 * Fills a section with a cluster's description, genomes and drawing.
 * @param {Drawn} section
 * @param {Cluster} cluster
 * @param {(member: Member) => boolean} matches
 */
function describeCluster(section, cluster, matches) {
  const { name, category, kind, gene, description, genomes, proteins } = cluster;
  section.append("h2").text(data.proteins ? `Family ${name} (${orthogroup(cluster)})` : `Cluster ${name}`);
  if (gene || description) section.append("p").attr("id", "description").text([gene, description].filter(Boolean).join(": "));
  if (data.pangenome && genomes) {
    const names = d3.sort(d3.rollups(proteins, (same) => same.length, (protein) => protein.genome), ([genome]) => genome);
    const list = section.append("details").attr("id", "having").property("open", names.length <= MOST_NAMED_GENOMES);
    list.append("summary").text(`In ${count(genomes)} of ${plural(data.pangenome.genomes, "genome")} (${category}${kind === "single-copy" ? ", single-copy" : ""})`);
    const others = names.length < genomes ? [`and ${count(genomes - names.length)} that this page has no room for`] : [];
    list.append("p").attr("class", "note").text([...names.map(([genome, copies]) => (copies > 1 ? `${genome} (${copies})` : genome)), ...others].join(", "));
  }
  if (cluster.points.length) drawCluster(section, cluster, matches);
  else section.append("p").attr("class", "note").text("This page has no room for its drawing.");
}

/**
 * Fills a section with a cluster's members. Those that match come first, and then those that other clusters share.
 * @param {Drawn} section
 * @param {Cluster} cluster
 * @param {(member: Member) => boolean} matches
 * @param {Map<string, Cluster[]>} shared
 * @param {(cluster: Cluster) => void} open
 */
function listMembers(section, cluster, matches, shared, open) {
  const members = membersOf(cluster);
  const others = (/** @type {Member} */ member) => (shared.get(member.id) ?? []).filter((other) => other !== cluster);
  const levels = (/** @type {Member} */ { levels, genome }) => levels.trim().split(" ").filter((word, i) => genome !== undefined || i % 2 === 0).join(" / ");
  /** @type {Column<Member>[]} */
  const columns = [
    { title: "Id", value: (m) => m.id },
    { title: "Also in", value: (m) => others(m).map((other) => other.name).join(), fill: (cell, m) => addLinks(cell, others(m), open) },
    { title: "Genome", value: (m) => m.genome ?? "" },
    { title: "Gene", value: (m) => m.gene ?? "", minor: true },
    { title: "Description", value: (m) => m.description ?? "" },
    { title: "Label", value: (m) => m.label ?? "" },
    { title: "Features", value: (m) => m.features?.join(", ") ?? "" },
    { title: "Isoforms", value: (m) => m.isoforms ?? "", minor: true },
    { title: "Broad / medium / fine", value: levels, hint: "Its family at each of PClust's levels", minor: data.proteins },
  ];
  const listed = members.length < cluster.total ? `${count(members.length)} of the ${plural(cluster.total, "member")}` : `The ${members.length > 1 ? plural(members.length, "member") : "member"}`;
  section.append("h2").text(`${listed} of ${NOUN.one} ${cluster.name}`);
  const found = new Set(members.filter(matches));
  const order = d3.sort(members, (m) => !found.has(m), (m) => !shared.has(m.id));
  table(section, columns.filter((column) => members.some(column.value)), null, (m) => found.has(m) && found.size < members.length).show(order);
  const ids = section.append("details");
  ids.append("summary").text("The ids alone, to copy");
  ids.append("pre").attr("class", "scroll").text([...new Set(members.map((m) => m.id))].join("\n"));
}
