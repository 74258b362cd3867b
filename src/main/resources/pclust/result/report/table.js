// Tables of any length, whose rows can be sorted and chosen.
/* global d3, count, button */
/* exported table */

/**
 * A column without a format holds text, and a phone hides a minor one.
 * @template T
 * @typedef {{title: string, value: (item: T) => any, format?: (value: any) => string, hint?: string, minor?: boolean,
 *   fill?: (cell: Drawn, item: T) => void}} Column
 */

const PAGE_ROWS = 500;
const collator = new Intl.Collator("en", { numeric: true });

/**
 * Adds an empty table. Its rows are one stop of the Tab key, and the arrow keys move among them.
 * @template T
 * @param {Drawn} parent
 * @param {Column<T>[]} columns
 * @param {((item: T) => void) | null} choose is told of the row that the user picks; null if none can be picked
 * @param {(item: T) => boolean} standsOut
 */
function table(parent, columns, choose, standsOut = () => false) {
  const box = parent.append("div").attr("class", "scroll");
  const element = box.append("table");
  const heads = element.append("thead").append("tr").selectAll().data(columns).join("th");
  const body = element.append("tbody");
  const pager = parent.append("div").attr("class", "buttons");
  const earlier = button(pager, "Previous", () => turnTo(first - PAGE_ROWS));
  const range = pager.append("span").attr("class", "note");
  const later = button(pager, "Next", () => turnTo(first + PAGE_ROWS));
  /** @type {T[]} */
  let items = [];
  /** @type {T | undefined} */
  let chosen;
  /** @type {(a: T, b: T) => number} */
  let order = () => 0;
  let first = 0;

  /** @param {number} start */
  function turnTo(start) {
    first = start;
    const page = items.slice(first, first + PAGE_ROWS);
    body.selectChildren().remove();
    const rows = body.selectAll().data(page).join("tr").classed("odd", standsOut);
    for (const { value, format, minor, fill } of columns) {
      const cells = rows.append("td").classed("text", !format).classed("minor", !!minor);
      cells.each((item, i, all) => (fill ? fill(d3.select(all[i]), item) : (all[i].textContent = (format ?? String)(value(item)))));
    }
    if (choose) rows.on("click", (event, item) => pick(item)).on("keydown", move);
    box.property("scrollTop", 0);
    pager.attr("hidden", items.length > PAGE_ROWS ? null : "");
    range.text(`${count(first + 1)}–${count(first + page.length)} of ${count(items.length)}`);
    earlier.property("disabled", first === 0);
    later.property("disabled", first + PAGE_ROWS >= items.length);
    paint();
  }

  function paint() {
    const rows = body.selectChildren().classed("chosen", (item) => item === chosen);
    const row = rows.filter(".chosen");
    if (choose) rows.attr("tabindex", (item, i) => ((row.empty() ? i === 0 : item === chosen) ? 0 : -1));
    return /** @type {HTMLElement | null} */ (row.node());
  }

  /**
   * Marks an item's row, and scrolls the table to it, but not the window.
   * @param {T | undefined} item
   */
  function mark(item) {
    chosen = item;
    const at = item === undefined ? -1 : items.indexOf(item);
    if (at >= 0 && at - (at % PAGE_ROWS) !== first) turnTo(at - (at % PAGE_ROWS));
    const [row, frame, head] = [paint(), box.node(), element.node()?.tHead];
    if (row && frame && head) frame.scrollTop = Math.min(row.offsetTop - head.offsetHeight, Math.max(frame.scrollTop, row.offsetTop + row.offsetHeight - frame.clientHeight));
    return row;
  }

  /** @param {T} item */
  function pick(item) {
    mark(item)?.focus();
    choose?.(item);
  }

  /**
   * @param {KeyboardEvent} event
   * @param {T} item
   */
  function move(event, item) {
    const step = { Enter: 0, ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    pick(items[Math.max(0, Math.min(items.length - 1, items.indexOf(item) + step))]);
  }

  /** @param {T[]} some in the order that they have until the user sorts them */
  function show(some) {
    items = some.slice().sort(order);
    turnTo(0);
  }

  heads.classed("text", (column) => !column.format).classed("minor", (column) => !!column.minor).attr("title", (column) => column.hint ?? null);
  heads.append("button").text((column) => column.title);
  heads.on("click", function (event, column) {
    const before = d3.select(this).attr("aria-sort");
    const ascending = before ? before === "descending" : !column.format;
    heads.attr("aria-sort", (other) => (other !== column ? null : ascending ? "ascending" : "descending"));
    /** @type {(a: any, b: any) => number} */
    const compare = column.format ? (a, b) => (a ?? -Infinity) - (b ?? -Infinity) || 0 : collator.compare;
    order = (a, b) => (ascending ? 1 : -1) * compare(column.value(a), column.value(b));
    show(items);
  });
  return { show, mark };
}
