// The server's API, which /api/openapi.json describes.

/**
 * @typedef {{id: number, email: string, name: string, state: string, administrator: boolean, bytes: number}} Account
 * @typedef {{lab: boolean, account: Account | null, waiting: number, limits: {quota: number, activeJobs: number, keepDays: number}}} Session
 * @typedef {{id: string, inputs: string[], command: string, inspections: Record<string, string>, refusals: Record<string, string>}} Preview
 * @typedef {{name: string, description: string, choices: string[]}} Option
 * @typedef {Record<string, {options: Option[], again: string[]}>} Commands
 * @typedef {{id: string, command: string, state: string, message: string, title: string, bytes: number, created: string,
 *   expires: string | null, options: Record<string, string>, inputs: string[], commandLine: string, phase: string,
 *   progress: number, log: string[], notices: string[], files: Record<string, number>,
 *   guide: {files: string[], description: string}[]}} Job
 */

/**
 * Resolves to the answer, or rejects with the server's message. Only XMLHttpRequest tells how much
 * of an upload has been sent.
 * @param {string} method
 * @param {string} path
 * @param {FormData | null} [form]
 * @param {(share: number, abort: () => void) => void} [onSent]
 * @returns {Promise<any>}
 */
export function call(method, path, form = null, onSent) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, `/api/${path}`);
    request.responseType = "json";
    request.upload.onprogress = (event) => onSent?.(event.loaded / event.total, () => request.abort());
    request.onabort = () => reject(new Error("the upload was stopped"));
    request.onerror = () => reject(new Error("the server cannot be reached"));
    request.onload = () => {
      if (request.status === 401) dispatchEvent(new Event("unauthorized"));
      if (request.status < 300) resolve(request.response);
      else reject(new Error(request.response?.error ?? `the server answered with status ${request.status}`));
    };
    request.send(form);
  });
}

/** Who the user is now, which the page's header is told too. */
export async function getSession() {
  /** @type {Session} */
  const session = await call("GET", "session");
  dispatchEvent(new CustomEvent("session", { detail: session }));
  return session;
}

/**
 * Submits a job, and goes to its page.
 * @param {Record<string, string>} fields
 * @param {FormData} [form]
 */
export async function submit(fields, form = new FormData()) {
  Object.entries(fields).forEach(([name, value]) => form.set(name, value));
  const { id } = await call("POST", "jobs", form);
  // This page stays until the job's has loaded, and must not start another meanwhile.
  document.querySelector("main")?.setAttribute("inert", "");
  location.hash = `job/${id}`;
}

/**
 * Resolves to whether the user meant it.
 * @param {Job} job
 */
export const deleteJob = async (job) => confirm(`Delete the job on ${job.title}, with its files and results?`) && Boolean(await call("DELETE", `jobs/${job.id}`));

/** @param {Job} job */
export const isActive = (job) => job.state === "queued" || job.state === "running";
