// The files of a job that has not been started yet.
import { call, getSession } from "./api.js";
import { size } from "./dom.js";

/** @import { Preview } from "./api.js" */

/**
 * The files of a drop, with those in and below its folders. Each is named by its path, as folders
 * may name genomes.
 * @param {DataTransfer} transfer
 */
export async function droppedFiles(transfer) {
  const files = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry ? filesOf(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(files)).flat();
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesOf(entry) {
  if (entry.isFile) return [new File([await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))], entry.fullPath.slice(1))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const inside = [];
  for (let before = -1; inside.length > before; ) {
    before = inside.length;
    inside.push(...(await new Promise((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  const results = await resultsAmong(inside);
  return (await Promise.all(inside.filter((inner) => isShown(inner) && !results.includes(inner.name)).map(filesOf))).flat();
}

/**
 * The names among a folder's entries that PClust wrote, which are no inputs. See ResultFolder.java.
 * @param {FileSystemEntry[]} entries
 */
async function resultsAmong(entries) {
  if (entries.some((entry) => entry.name === ".pclust-files")) return entries.map((entry) => entry.name);
  const mark = entries.find((entry) => entry.isFile && entry.name === ".pclust-results");
  return mark ? (await (await filesOf(mark))[0].text()).split("\n") : [];
}

/** @param {{name: string}} file */
const isShown = (file) => !/(^|\/)\.[^/]*$/.test(file.name);

/**
 * Files that do not become a job should not hold the user's quota.
 * @param {string} id
 */
const discard = (id) => fetch(`/api/jobs/${id}`, { method: "DELETE", keepalive: true }).catch(() => {});

/** The user's latest choice of files, which replaces any earlier one. */
export class Upload {
  #onProgress;
  #id = "";
  #choice = 0;

  /** @param {(share: number | null) => void} onProgress is given null when nothing is under way */
  constructor(onProgress) {
    this.#onProgress = onProgress;
  }

  /**
   * Resolves to how the files would be read, or to null if they have been replaced meanwhile.
   * @param {Promise<File[]> | File[]} files
   * @returns {Promise<Preview | null>}
   */
  async send(files) {
    const forgotten = this.forget();
    const choice = this.#choice;
    const isLatest = () => choice === this.#choice;
    this.#onProgress(0);
    try {
      const [chosen] = await Promise.all([files, forgotten]);
      // Once all is sent, only the answer tells what to discard.
      const preview = await call("POST", "uploads", await formOf(chosen), (share, abort) => (isLatest() ? this.#onProgress(share) : share < 1 && abort()));
      if (isLatest()) {
        this.#id = preview.id;
        return preview;
      }
      await discard(preview.id);
    } catch (error) {
      if (isLatest()) throw error;
    } finally {
      if (isLatest()) this.#onProgress(null);
    }
    return null;
  }

  /** The files have become a job. */
  keep() {
    this.#id = "";
  }

  async forget() {
    const id = this.#id;
    this.#id = "";
    this.#choice++;
    if (id) await discard(id);
  }
}

/**
 * Refuses what cannot fit before it is sent, as a browser may lose an answer that comes early.
 * @param {File[]} chosen
 */
async function formOf(chosen) {
  // As in a folder on the command line. macOS leaves a ._NAME beside each file on some drives.
  const files = chosen.length > 1 ? chosen.filter(isShown) : chosen;
  if (!files.length) throw new Error("there are no files in that, other than hidden ones, links or PClust's results");
  const { limits, account } = await getSession();
  const room = Math.max(0, limits.quota - (account?.bytes ?? 0));
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  if (bytes > room) throw new Error(`the files take ${size(bytes)}, but your quota has ${size(room)} left; delete a job or two below, or ask for a larger --quota`);
  const data = new FormData();
  files.forEach((file) => data.append("file", file));
  return data;
}
