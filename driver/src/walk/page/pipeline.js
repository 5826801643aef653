// The row of passes, grouped by the IR that they give.

/** @import { Stage } from "./data.js" */
import { byId, element } from "./dom.js";

/** @type {Record<Stage["outcome"], string>} */
export const OUTCOMES = {
  changed: "",
  unchanged: "this pass changed nothing here",
  "not-dumped": "",
  failed: "this pass rejected the program",
  "not-run": "never reached",
};

/**
 * Draws the row, and gives its buttons.
 * @param {Stage[]} stages
 * @param {(index: number) => void} choose
 */
export function drawPipeline(stages, choose) {
  const row = byId("pipeline");
  return stages.map((stage, index) => {
    if (stage.output !== stages[index - 1]?.output) {
      row.append(element("div", "phase", element("span", "phase-name", stage.output), element("div", "passes")));
    }
    // A long name takes two lines, so that many passes fit in a row.
    const button = element("button", `pass ${stage.outcome}`, stage.name.replace(/-(?=[^-]*$)/, "-\n"));
    button.setAttribute("aria-label", stage.name);
    const outcome = OUTCOMES[stage.outcome];
    button.title = outcome ? `${stage.summary} (${outcome})` : stage.summary;
    button.toggleAttribute("disabled", stage.outcome === "not-run");
    button.addEventListener("click", () => choose(index));
    row.lastElementChild?.lastElementChild?.append(button);
    return button;
  });
}
