// Tables whose rows can be sorted and chosen.

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Adds a table, and returns its rows. A column is {title, value, format, hint, minor}; one without a
 * format holds text, and a phone hides a minor one.
 * A click on a heading sorts, and a click on a row calls choose.
 */
function table(parent, items, columns, choose) {
  const element = parent.append("div").attr("class", "scroll").append("table");
  const heads = element.append("thead").append("tr").selectAll().data(columns).join("th");
  const rows = element.append("tbody").selectAll().data(items).join("tr").attr("tabindex", 0);
  for (const column of columns) {
    const text = (item) => (column.format ?? String)(column.value(item));
    const cells = rows.append("td").classed("text", !column.format).classed("minor", !!column.minor).text(text);
    if (!column.format) cells.attr("title", text);
  }
  rows.on("click", (event, item) => choose(item));
  rows.on("keydown", (event, item) => event.key === "Enter" && choose(item));
  heads.classed("text", (column) => !column.format).classed("minor", (column) => column.minor).attr("title", (column) => column.hint);
  heads.append("button").text((column) => column.title);
  heads.on("click", function (event, column) {
    const before = this.getAttribute("aria-sort");
    const ascending = before ? before === "descending" : !column.format;
    heads.attr("aria-sort", (other) => (other !== column ? null : ascending ? "ascending" : "descending"));
    const order = column.format ? (a, b) => (a ?? -Infinity) - (b ?? -Infinity) || 0 : collator.compare;
    rows.sort((a, b) => (ascending ? 1 : -1) * order(column.value(a), column.value(b)));
  });
  return rows;
}
