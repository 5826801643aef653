// Starts a page that has an editor, and the compiler inside it.

/** @import { Setup } from "../editor/protocol.js" */
import { byId } from "../dom.js";
import { Actions } from "../editor/actions.js";
import { Banner } from "../editor/banner.js";
import { reasonOf } from "../editor/protocol.js";
import { Workbench } from "../editor/workbench.js";
import { AddressBar } from "./address.js";
import { askCompiler } from "./compiler.js";
import { Shelf } from "./shelf.js";

/** @param {Setup} setup */
function startPlayground({ examples, offers, choices }) {
  const workbench = new Workbench(offers, askCompiler);
  const actions = new Actions(workbench, choices);
  const shelf = new Shelf(workbench, examples);
  actions.discarded = (draft) => shelf.forget(draft);
  const { theme } = shelf.session;
  if (theme) document.documentElement.dataset.theme = theme;
  if (!workbench.programs.all.length) actions.startBlank();
  new AddressBar(workbench, shelf).follow();
}

askCompiler("setup", JSON.parse(byId("data").textContent ?? "")).then(
  (setup) => startPlayground(JSON.parse(setup)),
  (error) => {
    new Banner().failed(reasonOf(error));
    byId("status").textContent = "not started";
  },
);
