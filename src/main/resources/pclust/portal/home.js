// The first page: a new job, and the list of jobs.
import { call, deleteJob, getSession, isActive, submit } from "./api.js";
import { commandFields } from "./command.js";
import { alertBox, attempt, badge, button, el, fill, form, note, panel, pause, poll, size, when } from "./dom.js";
import { droppedFiles, Upload } from "./upload.js";

/** @import { Commands, Job, Preview, Session } from "./api.js" */

const TYPING_MILLIS = 300;

/** @param {Commands} commands */
export const homePage = (commands) => [el("h1", {}, "Find families"), newJob(commands), jobList()];

/** @param {Commands} commands */
function newJob(commands) {
  const box = alertBox();
  const input = el("input", { id: "files", type: "file", multiple: "" });
  const hint = el("span", { class: "note" }, "Genomes as protein FASTA, GenBank, GFF3 or NCBI's zip; a table of BLAST or DIAMOND hits; or a table of points. Files may be compressed. A browser may not see symbolic links in a folder, so choose those as files.");
  const drop = el("label", { class: "drop" }, "Drop files or a folder here, or choose the files, all at once", hint, input);
  const bar = el("progress", { hidden: "", "aria-label": "Upload" });
  const choices = el("div");
  const upload = new Upload((share) => {
    bar.hidden = share === null;
    if (share !== null && share < 1) bar.value = share;
    else bar.removeAttribute("value");
  });
  const forget = () => (fill(choices), upload.forget());
  onhashchange = onpagehide = forget;

  /** @param {Promise<File[]> | File[]} files */
  const send = (files) =>
    attempt(box, async () => {
      fill(choices);
      const preview = await upload.send(files);
      if (preview) fill(choices, ...chooseCommand(preview, commands, () => upload.keep()));
    });

  input.onchange = () => {
    if (input.files?.length) send([...input.files]);
    input.value = "";
  };
  input.ondragenter = () => drop.classList.add("over");
  input.ondragleave = () => drop.classList.remove("over");
  input.ondrop = (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    if (event.dataTransfer?.files.length) send(droppedFiles(event.dataTransfer));
  };
  const sample = (/** @type {string} */ command, /** @type {string} */ text) => button(`sample-${command}`, text, box, () => submit({ command, sample: "true" }));
  const samples = el("div", { class: "actions" }, el("span", { class: "note" }, "Or try a sample:"), sample("families", "Four plant genomes"), sample("cluster", "Hits of 5,000 proteins"), sample("mst", "Those hits as a tree"));
  return panel("new", "A new job", drop, bar, box, choices, samples);
}

/**
 * @param {Preview} upload
 * @param {Commands} commands
 * @param {() => void} onUsed
 */
function chooseCommand(upload, commands, onUsed) {
  const reading = el("pre", { id: "inspection" });
  const box = alertBox();
  const preview = el("div", { id: "preview" }, el("h3", {}, "How your files will be read"), note(upload.inputs.slice(0, 8).join(", ") + (upload.inputs.length > 8 ? ` and ${upload.inputs.length - 8} more` : "")), reading, box);
  let latest = 0;
  const choices = form("Start the job", commandFields(commands, upload.command, {}), (data) => submit({ from: upload.id }, data).then(onUsed));
  const start = /** @type {HTMLButtonElement} */ (choices.querySelector("button"));

  /** @param {{inspection: string, refusal: string}} told */
  function show({ inspection, refusal }) {
    const raw = /^(matrix|distances)$/.test(String(new FormData(choices).get("input")));
    fill(reading, inspection, raw && "\n\nThose weights are for cluster; mst takes the distances as they are.");
    reading.hidden = refusal !== "" && !inspection.includes("\n");
    fill(box, refusal !== "" && `The job cannot start: ${refusal}`);
    start.disabled = refusal !== "";
    preview.ariaBusy = "false";
  }

  choices.oninput = async () => {
    const turn = ++latest;
    preview.ariaBusy = "true";
    await pause(TYPING_MILLIS);
    if (turn !== latest || !choices.isConnected) return;
    const told = await call("POST", `jobs/${upload.id}/preview`, new FormData(choices)).catch((error) => ({ inspection: "", refusal: error.message }));
    if (turn === latest) show(told);
  };
  show({ inspection: upload.inspections[upload.command], refusal: upload.refusals[upload.command] });
  return [preview, choices];
}

/** The jobs, and what is left of the account's limits. Room can be made here without losing an upload. */
function jobList() {
  const box = alertBox();
  const trouble = alertBox();
  const usage = el("p", { id: "usage", class: "note" });
  const list = el("ul", { class: "rows" });
  let shown = "";

  async function load() {
    /** @type {[Job[], Session]} */
    const [jobs, session] = await Promise.all([call("GET", "jobs"), getSession()]);
    const states = JSON.stringify(jobs.map((job) => job.id + job.state));
    // Drawing it anew would take the keyboard's focus away.
    if (states !== shown) fill(list, ...jobs.map((job) => jobRow(job, box, load)), !jobs.length && el("li", { class: "note" }, "You have no jobs yet."));
    shown = states;
    list.querySelectorAll(".size").forEach((cell, i) => fill(cell, size(jobs[i].bytes)));
    fill(usage, usageOf(jobs, session));
  }

  poll(list, trouble, async () => (document.hidden || (await load()), true));
  return panel("jobs", "Your jobs", usage, box, trouble, list);
}

/**
 * @param {Job[]} jobs
 * @param {Session} session
 */
function usageOf(jobs, { account, limits }) {
  const used = account?.bytes ?? 0;
  const loose = used - jobs.reduce((sum, job) => sum + job.bytes, 0);
  const uploads = loose > 0 ? `, with ${size(loose)} of files that are not yet a job and go after two hours` : "";
  const kept = limits.keepDays ? `Jobs are deleted ${limits.keepDays} days after they end.` : "Jobs are kept until you delete them.";
  return `You use ${size(used)} of ${size(limits.quota)}${uploads}. Jobs that wait or run: ${jobs.filter(isActive).length} of at most ${limits.activeJobs}. ${kept}`;
}

/**
 * @param {Job} job
 * @param {Element} box
 * @param {() => unknown} onChanged
 */
function jobRow(job, box, onChanged) {
  const what = [job.command, ...Object.entries(job.options).map((option) => option.join(" "))].join(", ");
  const cancel = async () => confirm(`Cancel the job on ${job.title}?`) && call("POST", `jobs/${job.id}/cancel`);
  const end = button(`end-${job.id}`, isActive(job) ? "Cancel" : "Delete", box, () => (isActive(job) ? cancel() : deleteJob(job)).then(onChanged));
  return el("li", {}, el("a", { href: `#job/${job.id}` }, job.title), el("span", { class: "note" }, `${what}; ${when(job.created)}`), el("span", { class: "note size" }), badge(job.state), end);
}
