// A job's page: its progress, and then its results.
import { call, deleteJob, isActive, submit } from "./api.js";
import { commandFields, findsFamilies } from "./command.js";
import { alertBox, badge, button, el, field, fill, form, note, optionFields, panel, poll, size, when } from "./dom.js";

/** @import { Commands, Job } from "./api.js" */

/**
 * @param {string} id
 * @param {Commands} commands
 */
export async function jobPage(id, commands) {
  /** @type {Job} */
  const first = await call("GET", `jobs/${id}`);
  const box = alertBox();
  const trouble = alertBox();
  const state = el("p", { id: "state", role: "status" });
  const bar = el("progress", { "aria-label": "Progress of the phase" });
  const last = note("");
  const notices = el("ul", { id: "notices" });
  const log = el("pre", { id: "log", tabindex: "0" });
  const actions = el("div", { class: "actions" });
  const rest = el("div");
  fill(actions, button("cancel", "Cancel", box, () => call("POST", `jobs/${id}/cancel`)));
  poll(state, trouble, async () => {
    /** @type {Job} */
    const job = await call("GET", `jobs/${id}`);
    const running = job.state === "running";
    fill(state, badge(job.state), running && ` ${job.phase ? `Phase: ${job.phase}` : "Starting, or waiting for the scheduler"}`, job.state === "queued" && " Waiting for its turn");
    bar.hidden = !running;
    if (job.progress) bar.value = job.progress;
    else bar.removeAttribute("value");
    fill(last, (running || job.state === "done") && (job.log.at(-1) ?? ""));
    fill(notices, ...job.notices.map((text) => el("li", {}, `Notice: ${text}`)));
    fill(log, job.log.join("\n") || "Nothing yet.");
    if (!isActive(job)) {
      fill(actions, ...endActions(job, box));
      const parts = job.state === "done" ? [findsFamilies(job.command) && lookup(job), files(job), job.command === "families" && questions(job, commands), again(job, commands)] : [tryAgain(job, commands)];
      fill(rest, ...parts);
    }
    return isActive(job);
  });
  const status = panel("status", "Status", state, bar, last, notices, actions, box, trouble, el("details", {}, el("summary", {}, "The job's messages"), log));
  return [el("h1", {}, heading(first)), note(`A job of “pclust ${first.command}”, submitted on ${when(first.created)}.`), status, rest, commandLine(first)];
}

/** @param {Job} job */
function heading({ title, command, options }) {
  const level = options.granularity ?? "medium";
  const families = isNaN(Number(level)) ? `${level} families` : `families at granularity ${level}`;
  return `${title}: ${{ mst: "nested clusters", core: "core alignment and tree", assign: "known families" }[command] ?? families}`;
}

/**
 * @param {Job} job
 * @param {Element} box
 */
function endActions(job, box) {
  const remove = async () => (await deleteJob(job)) && (location.hash = "");
  return [
    job.message !== "" && el("p", { id: "message", class: "warning" }, job.message),
    "report.html" in job.files && el("a", { id: "report", class: "button primary", href: fileUrl(job, "report.html"), target: "_blank", rel: "noopener" }, "Open the report"),
    button("delete", "Delete", box, remove),
    job.expires !== null && el("span", { class: "note" }, `It will be deleted on ${when(job.expires)}.`),
  ];
}

/** @param {Job} job */
function lookup(job) {
  const found = el("div", { id: "found", role: "status" });
  const kind = el("select", { name: "kind" }, el("option", { value: "protein" }, "A protein or point, by its id"), el("option", { value: "family" }, "A family, by its number"));
  const fields = el("div", { class: "fields" }, field("Look for", kind), field("Id or number", el("input", { name: "text", required: "", autocapitalize: "off" })));
  const find = async (/** @type {FormData} */ data) => {
    fill(found);
    const family = await call("GET", `jobs/${job.id}/lookup?${new URLSearchParams({ [kind.value]: String(data.get("text")).trim() })}`);
    const facts = ["description", "class", "genomes", "representative"].filter((key) => family.summary[key]).map((key) => `${key}: ${family.summary[key]}`);
    const cut = family.members.length < family.size && note(`Only ${family.members.length} ids are shown; the downloads have all.`);
    const members = family.members.map((/** @type {string} */ id, /** @type {number} */ i) => (family.genomes[i] ? `${id} in ${family.genomes[i]}` : id));
    fill(found, el("h3", {}, `Family ${family.family} has ${family.size.toLocaleString("en")} member${family.size === 1 ? "" : "s"}`), note(facts.join("; ")), el("pre", { tabindex: "0" }, members.join("\n")), cut);
  };
  const least = job.command === "cluster" && job.options["min-size"];
  return panel("lookup", "Look up", Number(least) > 1 && note(`Families of fewer than ${least} members were left out, so their ids are not found.`), form("Find", [fields], find), found);
}

/** @param {Job} job */
function files(job) {
  const link = (/** @type {string} */ name) => el("div", {}, el("a", { href: fileUrl(job, name) }, name), " ", el("span", { class: "note" }, size(job.files[name])));
  const rows = job.guide.map((group) => el("li", {}, el("div", {}, ...group.files.map(link)), el("span", {}, group.description)));
  return panel("files", "Download", el("ul", { class: "rows" }, ...rows));
}

/**
 * @param {Job} job
 * @param {Commands} commands
 */
function questions({ id }, commands) {
  const core = form("Make the tree", [optionFields(commands.core.options)], (data) => submit({ from: id, command: "core" }, data));
  const proteins = field("New proteins or genomes", el("input", { name: "file", type: "file", multiple: "", required: "" }));
  const assign = form("Find their families", [proteins], (data) => submit({ from: id, command: "assign" }, data));
  return el(
    "div",
    { class: "pair" },
    panel("core", "A tree of the genomes", note("“pclust core” aligns the single-copy families, and infers a tree from them."), core),
    panel("assign", "Place new proteins", note("“pclust assign” finds the family of each new protein among these, which stay as they are."), assign),
  );
}

/**
 * @param {Job} job
 * @param {HTMLElement[]} fields
 */
const startFrom = (job, fields) => form("Start a new job", fields, (data) => submit({ from: job.id }, data));

/**
 * @param {Job} job
 * @param {Commands} commands
 */
function tryAgain(job, commands) {
  const fields = findsFamilies(job.command) ? commandFields(commands, job.command, job.options) : [optionFields(commands[job.command].options, job.options)];
  return panel("again", "Try again", note("The new job takes the same files, and goes on from whatever this one saved."), startFrom(job, fields));
}

/**
 * @param {Job} job
 * @param {Commands} commands
 */
function again(job, commands) {
  const command = commands[job.command];
  const other = { mst: "Cut the tree again", core: "Run again with other options" }[job.command];
  const options = command.options.filter(({ name }) => (other ? command.again.includes(name) : name === "granularity"));
  return options.length > 0 && panel("again", other ?? "Run again at another level", note("The new job goes on from what this one saved, so it is quick. This one stays as it is."), startFrom(job, [optionFields(options, job.options)]));
}

/** @param {Job} job */
function commandLine({ command, inputs, commandLine }) {
  const names = inputs.slice(0, 50).join(", ") + (inputs.length > 50 ? ", and so on" : "");
  const files = inputs.length === 1 && inputs[0].endsWith(".tree") ? `Save the job's tree.tsv as inputs/${names}.` : `Put your files in a folder named inputs, under these names: ${names}.`;
  const steps = [command !== "core" && files, !findsFamilies(command) && "Run “pclust families” into a folder named families.", "With an empty folder named results, this then repeats the job."];
  return panel("command", "On the command line", note(steps.filter(Boolean).join(" ")), el("pre", {}, commandLine));
}

/**
 * @param {Job} job
 * @param {string} name
 */
const fileUrl = (job, name) => `/api/jobs/${job.id}/files/${encodeURIComponent(name)}`;
