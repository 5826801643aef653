// What came of the program, below its text: errors, warnings, its output and how it ended.

/** @import { Notice, Trace, Walk } from "../data.js" */
/** @import { Field } from "./field.js" */
import { byId, counted, element } from "../dom.js";
import { endOfRun, wholeOutput } from "../run/ending.js";
import { shortNotice } from "../text/notices.js";

/** The Run view has more. */
const LAST_LINES_SHOWN = 100;

/**
 * @param {Walk} walk
 * @param {Field} field
 */
export function drawOutcome({ notices, run }, field) {
  const error = run && runTimeError(run);
  const rows = [...(error ? [error] : []), ...notices].filter((it) => it.headline).map((it) => problemRow(it, field));
  if (run?.isCut) rows.push(element("p", "notice", endOfRun(run)));
  byId("problems").replaceChildren(...rows);
  byId("prints").hidden = !run;
  if (!run) return;
  const lines = wholeOutput(run).split("\n").filter(Boolean);
  const shown = [...(lines.length > LAST_LINES_SHOWN ? ["…"] : []), ...lines.slice(-LAST_LINES_SHOWN)];
  byId("prints-text").replaceChildren(...shown.map((line) => element("span", "", line)));
}

export function clearOutcome() {
  byId("problems").replaceChildren();
  byId("prints").hidden = true;
}

/**
 * The outcome in a word or two. It ends in `…` while more is to come.
 * @param {Walk} walk
 */
export function verdict({ notices, run }) {
  const errors = notices.filter((notice) => notice.isError).length;
  if (errors) return counted(errors, "error");
  if (run?.isCut && !run.ending) return "running…";
  if (run && runTimeError(run)) return "run-time error";
  if (run?.ending && run.ending.kind !== "finished") return "did not finish";
  return notices.length ? counted(notices.length, "warning") : "no errors";
}

/** @param {Trace} run */
function runTimeError(run) {
  return run.error ?? run.ending?.error;
}

/**
 * A notice, which leads to its place if it has one.
 * @param {Notice} notice
 * @param {Field} field
 */
function problemRow(notice, field) {
  const row = shortNotice(notice);
  const { place } = notice;
  if (place) {
    row.prepend(element("button", "toggle", `line ${field.listing.lineAt(place[0])}`), " ");
    row.addEventListener("click", () => field.goTo(place));
  }
  return row;
}
