// The row of passes, grouped by the IR that they give.

/** @import { Stage } from "../data.js" */
import { byId, element } from "../dom.js";

/** @type {Record<Stage["outcome"], string>} */
export const OUTCOMES = {
  changed: "",
  unchanged: "this pass changed nothing here",
  "not-dumped": "too large to show",
  failed: "this pass rejected the program",
  "not-run": "never reached",
};

/**
 * Draws the row, and gives its buttons.
 * @param {Stage[]} stages
 * @param {(index: number) => void} choose
 */
export function drawPipeline(stages, choose) {
  const buttons = stages.map((stage, index) => passButton(stage, () => choose(index)));
  byId("pipeline").replaceChildren();
  let first = 0;
  stages.forEach(({ output }, index) => {
    if (output === stages[index + 1]?.output) return;
    const passes = element("div", "passes", ...buttons.slice(first, index + 1));
    const phase = element("div", "phase", element("span", "phase-name", output), passes);
    phase.style.setProperty("--passes", String(passes.childElementCount));
    byId("pipeline").append(phase);
    first = index + 1;
  });
  return buttons;
}

/**
 * @param {Stage} stage
 * @param {() => void} choose
 */
function passButton({ name, summary, outcome }, choose) {
  // A long name takes two lines, so that many passes fit in a row.
  const button = element("button", `pass ${outcome}`, name.replace(/-(?=[^-]*$)/, "-\n"));
  button.setAttribute("aria-label", name);
  button.title = OUTCOMES[outcome] ? `${summary} (${OUTCOMES[outcome]})` : summary;
  button.toggleAttribute("disabled", outcome === "not-run");
  button.addEventListener("click", choose);
  return button;
}
