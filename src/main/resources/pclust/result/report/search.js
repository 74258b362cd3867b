// Looks an id up in the index of all ids.
/* global data, atob, Blob, Response, DecompressionStream */
/* exported openIndex, lookUp */

/**
 * @typedef {{ids: string[], clusters: string[][][]}} Index
 * @typedef {{id: string, clusters: {name: string, members: string[]}[]}} Hit
 */

/**
 * Resolves to the index, or to null if the page has none or the browser cannot unpack it.
 * @param {string | null} packed
 * @returns {Promise<Index | null>}
 */
async function openIndex(packed) {
  if (!packed || typeof DecompressionStream === "undefined") return null;
  const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/**
 * The ids that a text names, with their clusters in one clustering. IdSearch.java gives the ways to name one.
 * @param {Index} index
 * @param {number} clustering
 * @param {string} text
 * @param {number} most
 * @returns {{hits: Hit[], total: number}}
 */
function lookUp({ ids, clusters }, clustering, text, most) {
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  /** @type {RegExp[]} */
  const ways = data.ways.map((/** @type {{before: string, after: string, anyCase: boolean}} */ way) => new RegExp(way.before + literal + way.after, way.anyCase ? "i" : ""));
  const named = ids.flatMap((id, row) => (ways[ways.length - 1].test(id) ? [row] : []));
  const rows = ways.map((way) => named.filter((row) => way.test(ids[row]))).find((found) => found.length) ?? [];
  const names = clusters[clustering];
  const describe = (/** @type {string} */ name) => ({ name, members: ids.filter((id, row) => names[row].includes(name)) });
  return { hits: rows.slice(0, most).map((row) => ({ id: ids[row], clusters: names[row].slice(0, 20).map(describe) })), total: rows.length };
}
