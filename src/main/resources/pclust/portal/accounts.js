// The pages of a lab's accounts.
import { call, getSession } from "./api.js";
import { alertBox, badge, button, el, field, fill, form, note, panel, size } from "./dom.js";

/** @import { Account, Session } from "./api.js" */

const email = () => field("Mail address", el("input", { name: "email", type: "email", required: "", autocomplete: "username" }));
const oldPassword = (/** @type {string} */ name) => field("Password", el("input", { name, type: "password", required: "", autocomplete: "current-password" }));
const newPassword = () => field("New password", el("input", { name: "password", type: "password", required: "", autocomplete: "new-password" }), "At least 10 characters.");

/**
 * @param {Session} session
 * @param {() => void} refresh
 */
export function welcomePage(session, refresh) {
  const heading = el("h1", {}, "Find gene families with PClust");
  if (!session.lab) return [heading, panel("token", "Open your link", note("To get in, open the link that “pclust serve” printed. It holds your token."))];
  const logIn = form("Log in", [email(), oldPassword("password")], (data) => call("POST", "session", data).then(refresh));
  const name = field("Your name", el("input", { name: "name", required: "", autocomplete: "name" }));
  const answer = el("p", { role: "status" });
  const apply = form("Apply", [name, email(), newPassword()], async (data) => {
    fill(answer, (await call("POST", "accounts", data)).message);
    apply.remove();
  });
  const forgotten = note("If you have forgotten your password, the administrator can give you a new one. The administrator gets in by the link that “pclust serve” printed.");
  return [heading, el("div", { class: "pair" }, panel("login", "Log in", forgotten, logIn), panel("apply", "Apply for an account", apply, answer))];
}

/**
 * @param {Account} account
 * @param {() => void} refresh
 */
export async function accountPage(account, refresh) {
  const box = alertBox();
  const logOut = el("div", { class: "actions" }, button("logout", "Log out", box, () => call("DELETE", "session").then(refresh)));
  if (account.administrator) return [el("h1", {}, "Accounts"), await everyone(), logOut, box];
  const answer = el("p", { role: "status" });
  const change = form("Change it", [oldPassword("old"), newPassword()], (data) => call("POST", "password", data).then(() => fill(answer, "Your password has been changed.")));
  return [el("h1", {}, account.name), note(account.email), panel("password", "Your password", change, answer), logOut, box];
}

async function everyone() {
  /** @type {Account[]} */
  const accounts = await call("GET", "accounts");
  return panel("accounts", "Applications and users", el("ul", { class: "rows" }, ...accounts.map(accountRow), !accounts.length && el("li", { class: "note" }, "Nobody has applied yet.")));
}

/**
 * A row keeps its place whatever is done to it, and shows its own answers.
 * @param {Account} account
 */
function accountRow({ id, name, email, state, bytes }) {
  const row = el("li", { id: `account-${id}`, tabindex: "-1" });
  const box = alertBox();
  const answer = el("p", { role: "status" });
  /** @param {string} now */
  const change = (now) => (draw(now), row.focus(), getSession());
  const step = (/** @type {string} */ what, /** @type {string} */ verb) => button(`${what}-${id}`, verb, box, async () => change((await call("POST", `accounts/${id}/${what}`)).state));
  const reset = async () => confirm(`Give ${email} a new password?`) && fill(answer, "The new password is ", el("code", {}, (await call("POST", `accounts/${id}/reset`)).password));
  const remove = async () => confirm(`Remove ${email} for good? Its jobs are stopped, and all its files and results are deleted.`) && call("DELETE", `accounts/${id}`).then(() => change("removed"));

  /** @param {string} now */
  function draw(now) {
    const first = now === "approved" ? button(`reset-${id}`, "New password", box, reset) : step("approve", "Approve");
    const buttons = [first, now !== "disabled" && step("disable", now === "pending" ? "Decline" : "Disable"), button(`remove-${id}`, "Remove", box, remove)];
    fill(answer);
    const who = el("span", {}, `${name}, ${email} `, now !== "removed" && bytes > 0 && el("span", { class: "note" }, size(bytes)));
    fill(row, who, badge(now), ...(now === "removed" ? [] : [...buttons, answer, box]));
  }

  draw(state);
  return row;
}
