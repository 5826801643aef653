// Starts a page that has an editor, and gets its data from the server.

/** @import { Program, Setup } from "../editor/protocol.js" */
import { byId } from "../dom.js";
import { keepViewInAddress } from "../page.js";
import { Actions } from "../editor/actions.js";
import { Disk } from "./disk.js";
import { Draft } from "../editor/draft.js";
import { askServer } from "./server.js";
import { Workbench } from "../editor/workbench.js";

/** @param {Setup & {file: Program | null, isOnDisk: boolean}} setup */
function startServed({ file, isOnDisk, examples, offers, choices }) {
  const workbench = new Workbench(offers, askServer);
  const actions = new Actions(workbench, choices);
  const own = file && new Draft(file, isOnDisk ? "served" : "opened");
  const disk = own && isOnDisk ? new Disk(own, workbench) : null;
  if (own) workbench.programs.add(own);
  for (const example of examples) workbench.programs.add(new Draft(example, "example"));

  const first = workbench.programs.all.at(0);
  if (first) workbench.open(first);
  else actions.startBlank();
  keepViewInAddress(workbench.page);
  disk?.follow();
  addEventListener("beforeunload", (event) => {
    if (workbench.programs.all.some((draft) => draft.isEdited)) event.preventDefault();
  });
}

startServed(JSON.parse(byId("data").textContent ?? ""));
