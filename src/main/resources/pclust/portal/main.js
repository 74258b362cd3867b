// Shows the page that the address names after its #.
import { accountPage, welcomePage } from "./accounts.js";
import { call, getSession } from "./api.js";
import { alertBox, attempt, el, fill } from "./dom.js";
import { homePage } from "./home.js";
import { jobPage } from "./job.js";

/** @import { Session } from "./api.js" */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const jobsLink = el("a", { href: "#", hidden: "" }, "Jobs");
const accountLink = el("a", { href: "#account", hidden: "" });
let latest = 0;
let loggedIn = false;

async function page() {
  const session = await getSession();
  const { account } = session;
  loggedIn = account !== null;
  if (!account) return welcomePage(session, show);
  if (session.lab && location.hash === "#account") return accountPage(account, show);
  const commands = await call("GET", "commands");
  const id = /^#job\/([0-9a-f]+)$/.exec(location.hash)?.[1];
  return id ? jobPage(id, commands) : homePage(commands);
}

async function show() {
  const turn = ++latest;
  const box = alertBox();
  /** @type {Node[]} */
  let parts = [box];
  await attempt(box, async () => (parts = await page()));
  if (turn !== latest) return;
  fill(main, ...parts);
  main.inert = false;
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
}

/** @param {Session} session */
function showLinks({ lab, account, waiting }) {
  jobsLink.hidden = !account;
  accountLink.hidden = !account || !lab;
  fill(accountLink, account?.administrator ? "Accounts" : "Your account", waiting > 0 && ` (${waiting} waiting)`);
}

/** A wrong password is refused in the same way as a login that has ended. */
async function checkLogin() {
  if (!loggedIn || (await getSession()).account || !loggedIn) return;
  loggedIn = false;
  await show();
  main.prepend(el("p", { class: "warning", role: "alert" }, "Your login has ended. Here is the way back in."));
}

/**
 * The second click of a double click would hit whatever the first has put in that place.
 * @param {MouseEvent} event
 */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !(event.target instanceof Element && event.target.closest("a, button"))) return;
  event.preventDefault();
  event.stopPropagation();
}

document.querySelector("nav")?.append(jobsLink, accountLink);
addEventListener("session", (event) => showLinks(/** @type {CustomEvent} */ (event).detail));
addEventListener("unauthorized", checkLogin);
addEventListener("click", ignoreSecondClick, true);
addEventListener("hashchange", show);
show();
