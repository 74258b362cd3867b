// The choice of a command, with the fields for its options.
import { el, field, fill, optionFields } from "./dom.js";

/** @import { Commands } from "./api.js" */

const PURPOSES = {
  families: "families: align proteomes, and find gene families",
  cluster: "cluster: find the families in hits or another graph",
  mst: "mst: find nested clusters in points or a graph",
};

/**
 * Whether a command finds families. The others work on those of an earlier job.
 * @param {string} command
 */
export const findsFamilies = (command) => command in PURPOSES;

/**
 * @param {Commands} commands
 * @param {string} initial
 * @param {Record<string, string>} values those of the initial command's options
 */
export function commandFields(commands, initial, values) {
  const command = el("select", { name: "command" }, ...Object.entries(PURPOSES).map(([value, text]) => el("option", { value }, text)));
  const options = el("div");
  const show = () => {
    const [first, ...rest] = commands[command.value].options;
    const given = command.value === initial ? values : {};
    const more = el("details", {}, el("summary", {}, "More options"), optionFields(rest, given));
    more.open = rest.some(({ name }) => name in given);
    fill(options, optionFields([first], given), more);
  };
  command.value = initial;
  command.onchange = show;
  show();
  return [field("What to do", command), options];
}
