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

/** The width for a picture in a parent, at most this. Drawn at its real size, its text stays legible. */
function roomIn(parent, most) {
  const ruler = parent.append("div");
  const width = ruler.node().clientWidth || most;
  ruler.remove();
  return Math.min(most, width);
}

/** Draws the page into an element, and again whenever the window's width has changed much. */
function drawPage(draw) {
  const body = main.append("div");
  let width = body.node().clientWidth;
  addEventListener("resize", () => {
    if (Math.abs(body.node().clientWidth - width) < 0.05 * width) return;
    width = body.node().clientWidth;
    body.selectChildren().remove();
    draw(body);
  });
  draw(body);
}

/** Adds a picture that scales with its parent. */
function picture(parent, width, height, description) {
  return parent
    .append("svg")
    .attr("viewBox", [0, 0, width, height])
    .attr("role", "img")
    .attr("aria-label", description);
}

/**
 * Adds a chart with a left and a bottom axis, and returns its svg. x and y are D3 axes, such as
 * d3.axisBottom(scale); this sets the ranges of their scales.
 */
function chart(parent, { x, y, xTitle, yTitle, width = roomIn(parent, 540), height = 280 }) {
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

if (data.notices?.count) drawNotices(data.notices);
