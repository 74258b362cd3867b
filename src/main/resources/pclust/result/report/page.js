// What every page's script can use. Users' text must go through text(), never html().
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const main = d3.select("main");

const count = d3.format(",");
const plural = (n, one, many = one + "s") => `${count(n)} ${n === 1 ? one : many}`;
const decimal = (x) => (x == null ? "–" : d3.format(".3f")(x));

/** A share as a percentage that never rounds to none or all. */
function percent(share) {
  if (share == null) return "–";
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share < 1 && share > 0.999) return ">99.9%";
  return d3.format(share === 0 || share === 1 ? ".0%" : ".1%")(share);
}

/** Adds a panel with a heading and, if given, a line of explanation. */
function panel(parent, heading, note) {
  const section = parent.append("section");
  section.append("h2").text(heading);
  if (note) section.append("p").attr("class", "note").text(note);
  return section;
}

/** Adds a row of headline figures, each [value, name, optional explanation]. */
function figures(parent, entries) {
  const cards = parent.append("div").attr("class", "figures").selectAll().data(entries).join("div");
  cards.attr("title", (entry) => entry[2]);
  cards.append("b").text((entry) => entry[0]);
  cards.append("span").text((entry) => entry[1]);
}

function button(parent, text, action) {
  return parent.append("button").text(text).on("click", action);
}

/** Adds a button that looks like a link. */
function link(parent, text, action) {
  return button(parent, text, action).attr("class", "link");
}

/** Adds a search box that calls update with its text when the typing pauses, and a line for the answer. Returns both. */
function searchBox(parent, prompt, update) {
  const box = parent.append("input").attr("type", "search").attr("placeholder", prompt).attr("aria-label", `Search: ${prompt}`).attr("autocapitalize", "off");
  const status = parent.append("p").attr("class", "note").attr("role", "status");
  let pause;
  box.on("input", () => {
    clearTimeout(pause);
    status.attr("aria-busy", true);
    pause = setTimeout(() => (update(box.property("value").trim()), status.attr("aria-busy", false)), 120);
  });
  return [box, status];
}

/** A regular expression that matches a text between two others. */
const around = (before, text, after, anyCase) => new RegExp(before + text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") + after, anyCase ? "iu" : "u");

/** The items with an id that a text names, by the first of IdSearch.java's ways that finds any. */
function namedBy(text, items, idsOf) {
  const tests = data.idSearch.map(({ before, after, anyCase }) => around(before, text, after, anyCase));
  return tests.map((test) => items.filter((item) => idsOf(item).some((id) => test.test(id)))).find((found) => found.length) ?? [];
}

/** Resolves to the lines of one of Sheets.java's tables, as lists of cells. */
async function sheet(name) {
  const packed = atob(document.getElementById(`sheet-${name}`)?.textContent ?? "");
  if (!packed) return [];
  const bytes = new Uint8Array(packed.length).map((byte, i) => packed.charCodeAt(i));
  const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  // What follows the last line end was cut short.
  return text.split("\n").slice(0, -1).map((line) => line.split("\t"));
}

/** Shows that a part of the page is on its way, until a promise has its data. Then calls draw, unless the part is gone. */
function whenUnpacked(parent, promise, draw) {
  const note = parent.append("p").attr("class", "note unpacking").text("Unpacking the lists…");
  promise.then(
    (value) => note.node().isConnected && draw(value, note.remove()),
    () => note.attr("class", "warning").text("The lists cannot be unpacked. This browser is too old for that, or the file is damaged."),
  );
}

/**
 * Calls draw with an empty box and its width, which is at most this, and again when the window's width changes.
 * Drawn at its real size, a picture's text stays legible. Returns a function that draws it again.
 */
function fitted(parent, most, draw) {
  const box = parent.append("div").attr("class", "fitted");
  const redraw = () => {
    const old = box.selectChildren();
    draw(box, Math.min(most, box.node().clientWidth || most));
    old.remove();
  };
  box.node().redraw = redraw;
  redraw();
  return redraw;
}

/** When a phone is turned, only the pictures are drawn again, and the chosen row, or what was in the middle of the window, stays in sight. */
function followWidth() {
  let [width, place] = [innerWidth, null];
  const remember = () => {
    if (width !== innerWidth) return;
    const row = document.querySelector("tr:focus");
    const top = row?.getBoundingClientRect().top;
    place = top > 0 && top < innerHeight ? row : scrollY > 0 && document.elementFromPoint(innerWidth / 3, innerHeight / 2)?.closest("tr, p, h2, .fitted, section");
  };
  addEventListener("scroll", remember, true);
  addEventListener("focusin", remember);
  addEventListener("resize", () => {
    if (width === innerWidth) return;
    main.selectAll(".fitted").nodes().forEach((box) => box.redraw());
    if (place?.isConnected) place.scrollIntoView({ block: "center" });
    width = innerWidth;
  });
}

/** Adds a picture that scales with its parent. */
function picture(parent, width, height, description) {
  return parent
    .append("svg")
    .attr("viewBox", [0, 0, width, height])
    .style("max-width", `${width}px`)
    .attr("role", "img")
    .attr("aria-label", description);
}

/**
 * Adds a chart with a left and a bottom axis, and returns its svg. x and y are D3 axes, such as
 * d3.axisBottom(scale); this sets the ranges of their scales.
 */
function chart(parent, { x, y, xTitle, yTitle, width, height = 280 }) {
  const [top, right, bottom, left] = [26, width - 14, height - 42, 54];
  const svg = picture(parent, width, height, `${yTitle} against ${xTitle}`);
  x.scale().range([left, right]);
  y.scale().range([bottom, top]);
  svg
    .append("g")
    .attr("class", "axis grid")
    .attr("transform", `translate(${left},0)`)
    .call(y.tickSize(left - right).tickPadding(8));
  svg
    .append("g")
    .attr("class", "axis")
    .attr("transform", `translate(0,${bottom})`)
    .call(x.tickSizeOuter(0));
  const title = (text, px, py) =>
    svg.append("text").attr("class", "title").attr("x", px).attr("y", py).text(text);
  title(yTitle, 0, 12);
  title(xTitle, (left + right) / 2, height - 4).attr("text-anchor", "middle");
  return svg;
}

/** Adds the notices that the run gave. A long list starts folded. */
function drawNotices({ first, count: all }) {
  const box = main.append("details").attr("id", "notices").property("open", all <= 5);
  box.append("summary").text(plural(all, "notice") + (first.length < all ? `, of which these are the first ${first.length}` : ""));
  box.append("ul").attr("class", "note").selectAll().data(first).join("li").text(String);
}

d3.select("#waiting").remove();
followWidth();
if (data.notices?.count) drawNotices(data.notices);
