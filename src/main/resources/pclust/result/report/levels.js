// How the broad, medium and fine families nest among the members of a drawing.
/* global d3, count, plural, picture */
/* exported levelColourings, drawNesting */

/**
 * A lineage has the number and the size of a member's family at each level in turn, or nothing.
 * @typedef {{name: string, level?: number, groups: number[], describe: (group: number) => string}} Colouring
 */

const LEVELS = ["broad", "medium", "fine"];

/**
 * The ways to colour a drawing by a level. Only levels that divide its members are offered.
 * @param {number[][]} lineages
 * @returns {Colouring[]}
 */
function levelColourings(lineages) {
  return LEVELS.map((name, level) => ({
    name: `${name} families`,
    level,
    groups: lineages.map((lineage) => lineage[2 * level] ?? -1),
    describe: (/** @type {number} */ family) => `${name} family ${family}`,
  })).filter(({ groups }) => new Set(groups.filter((group) => group >= 0)).size > 1);
}

/**
 * Adds a row of boxes for each level, in which a family lies under the one that holds it.
 * @param {Drawn} parent
 * @param {number} width
 * @param {number[][]} lineages
 * @param {Colouring | undefined} colouring that of the drawing, which its level and those below take on
 * @param {(member: number) => string} colour
 */
function drawNesting(parent, width, lineages, colouring, colour) {
  const [left, step] = [56, 27];
  parent.append("h3").text("How the levels nest");
  parent.append("p").attr("class", "note").text("Each box is a family that has a drawn member, with its number at that level and its whole size.");
  const svg = picture(parent, width, step * LEVELS.length, "The broad, medium and fine families of the drawn members").attr("id", "nesting");

  /**
   * @param {number[]} held the members of the family above
   * @param {number} level
   * @param {number} start
   * @param {number} span the width of the family above, which its parts share by their sizes
   */
  function divide(held, level, start, span) {
    const sizeOf = (/** @type {number[]} */ family) => lineages[family[0]][2 * level + 1];
    const families = d3.sort(d3.group(held, (i) => lineages[i][2 * level]).values(), (family) => -sizeOf(family));
    const total = d3.sum(families, sizeOf);
    for (const family of families) {
      const [number, size] = lineages[family[0]].slice(2 * level);
      const room = (span * size) / total;
      const box = svg.append("g").attr("transform", `translate(${start},${step * level})`);
      box.append("title").text(`${LEVELS[level]} family ${number}: ${plural(size, "member")}`);
      const fill = level >= (colouring?.level ?? Infinity) ? colour(family[0]) : "#8c99a6";
      box.append("rect").attr("width", Math.max(0.5, room - 1)).attr("height", step - 3).attr("rx", 2).style("fill", fill).attr("opacity", 0.45);
      const text = [`no. ${number}: ${plural(size, "member")}`, `${number}: ${count(size)}`].find((words) => 6.3 * words.length + 6 < room);
      box.append("text").attr("class", "title").style("font-size", "11px").attr("x", 4).attr("y", 16).text(text ?? "");
      if (level + 1 < LEVELS.length) divide(family, level + 1, start, room);
      start += room;
    }
  }

  LEVELS.forEach((name, level) => svg.append("text").attr("y", step * level + 16).text(name));
  divide(d3.range(lineages.length).filter((i) => lineages[i].length), 0, left, width - left);
}
