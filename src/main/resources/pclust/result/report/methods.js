// A paragraph for a paper's methods section, with the works to cite.
/* global data, count, plural, panel */
/* exported drawMethods, describeRun */

/** @type {Record<string, string>} */
const WORKS = {
  "Buchfink et al., 2021": "Buchfink B, Reuter K, Drost HG (2021). Sensitive protein alignments at tree-of-life scale using DIAMOND. Nature Methods 18, 366–368. doi:10.1038/s41592-021-01101-x",
  "Olman et al., 2009": "Olman V, Mao F, Wu H, Xu Y (2009). Parallel clustering algorithm for large data sets with applications in bioinformatics. IEEE/ACM Transactions on Computational Biology and Bioinformatics. doi:10.1109/TCBB.2007.70272",
  "Page et al., 2015": "Page AJ, Cummins CA, Hunt M, Wong VK, Reuter S, Holden MTG, Fookes M, Falush D, Keane JA, Parkhill J (2015). Roary: rapid large-scale prokaryote pan genome analysis. Bioinformatics 31, 3691–3693. doi:10.1093/bioinformatics/btv421",
  "Rosvall and Bergstrom, 2008": "Rosvall M, Bergstrom CT (2008). Maps of random walks on complex networks reveal community structure. PNAS 105, 1118–1123. doi:10.1073/pnas.0706851105",
  "Rytsareva et al., 2013": "Rytsareva I, Kalyanaraman A, Konwar K, Hallam SJ (2013). Scalable heuristics for clustering biological graphs.",
  "Steinegger and Söding, 2017": "Steinegger M, Söding J (2017). MMseqs2 enables sensitive protein sequence searching for the analysis of massive data sets. Nature Biotechnology 35, 1026–1028. doi:10.1038/nbt.3988",
  "Wu and Kalyanaraman, 2008": "Wu C, Kalyanaraman A (2008). An efficient parallel approach for identifying protein families in large-scale metagenomic data sets. Proceedings of the ACM/IEEE Conference on Supercomputing, 1–10.",
};

/**
 * Adds a paragraph, and the works that it cites.
 * @param {Drawn} parent
 * @param {string} text
 */
function drawMethods(parent, text) {
  const section = panel(parent, "For your methods section").attr("id", "methods");
  section.append("p").text(text);
  section.append("ul").attr("class", "note").selectAll().data(Object.keys(WORKS).filter((work) => text.includes(work))).join("li").text((work) => WORKS[work]);
}

/** @param {string} setting which starts with the program's name */
const describeAligner = (setting) => `${setting.startsWith("mmseqs") ? "MMseqs2 (Steinegger and Söding, 2017)" : "DIAMOND (Buchfink et al., 2021)"}, as “${setting}”`;

/**
 * @param {Record<string, string>} options
 * @param {number | null} granularity
 */
function describeMethod({ method, bipartite, overlap, seed }, granularity) {
  const settings = [granularity !== null && `granularity ${granularity}`, `seed ${Number(seed)}`, overlap && "overlaps allowed"].filter(Boolean).join(", ");
  if (method === "components") return "as connected components";
  if (method === "standard") return `by shingling (Wu and Kalyanaraman, 2008), with ${settings}`;
  if (method === "normalized") return `by weighted shingling (Rytsareva et al., 2013), with ${settings}`;
  if (bipartite) return `by the features that the items share, with ${settings}`;
  return `by weighted shingling (Rytsareva et al., 2013), refined under a variant of the map equation (Rosvall and Bergstrom, 2008), with ${settings}`;
}

/** @param {{category: string, percent: number, families: number}[]} categories */
function describeCategories(categories) {
  return new Intl.ListFormat("en").format(categories.map(({ category, percent, families }) => `${count(families)} ${families === 1 ? "was" : "were"} ${category}${percent ? ` (from ${percent}%)` : ""}`));
}

/**
 * What a run did to get a clustering.
 * @param {{version: string, genomes: number, proteins: number, options: Record<string, string>}} run
 * @param {{granularity: number | null, written: number, measures: Record<string, number>}} clustering
 */
function describeRun({ version, genomes, proteins, options }, { granularity, written, measures }) {
  const limits = Object.entries({ max_evalue: "an e-value of at most #", min_identity: "at least #% identity", min_coverage: "at least #% coverage", min_weight: "a weight of at least #" })
    .flatMap(([name, words]) => (Number(options[name]) ? [words.replace("#", String(Number(options[name])))] : []));
  const byGenomes = (genomes > 1 || !!data.pangenome) && options.method === "refined" && !options.bipartite && { medium: "orthogroups", fine: "the genes of a pangenome" }[options.level];
  const size = `${data.features === null ? plural(measures.vertices, "vertex", "vertices") : `${plural(measures.vertices, "item")}, ${plural(data.features, "feature")}`} and ${plural(data.edges, "edge")}`;
  return [
    options.aligner && `The ${plural(proteins, "protein")} of ${plural(genomes, "genome")} were grouped into families with PClust ${version}.`,
    options.aligner && `${data.folded ? "Identical or nearly identical sequences were folded into groups, whose representatives" : "The proteins"} were aligned all against all with ${describeAligner(options.aligner)}.`,
    limits.length && `Only hits with ${limits.join(" and ")} were kept.`,
    `${options.aligner ? "The" : "A"} graph of ${size} was clustered${options.aligner ? "" : ` with PClust ${version}`} ${describeMethod(options, byGenomes ? null : granularity)}.`,
    byGenomes && `The clusters were divided into ${byGenomes} by the duplications that the genomes share (level “${options.level}”).`,
    `This gave ${data.proteins ? plural(written, "family", "families") : plural(written, "cluster")}${data.minSize > 1 ? ` of at least ${count(data.minSize)} members` : ""}.`,
    data.pangenome && `By the share of the genomes that have them, with classes as in Roary (Page et al., 2015), ${describeCategories(data.pangenome.categories)}.`,
  ].filter(Boolean).join(" ");
}
