// Starts the page, and switches between its views by link, tab and key.

/** @import { Walk } from "./data.js" */
import { byId, element } from "./dom.js";
import { RunView } from "./run.js";
import { StagesView } from "./stages.js";

/** Browsers limit how often a page may rewrite its address. */
const LINK_DELAY_MS = 100;

/** @type {Walk} */
const walk = JSON.parse(byId("data").textContent ?? "");

/** @type {Map<string, StagesView | RunView>} Each is made when it is first opened. */
const views = new Map();
let openName = "stages";
let linkTimer = 0;

/**
 * @param {string} name
 * @param {string[]} place
 */
function openView(name, place = []) {
  views.get(openName)?.close();
  const trace = name === "run" ? walk.run : null;
  openName = trace ? "run" : "stages";
  for (const id of ["stages", "run"]) {
    byId(id).hidden = id !== openName;
    byId(`${id}-tab`).setAttribute("aria-current", String(id === openName));
  }
  const make = () => (trace ? new RunView(walk, trace, updateLink) : new StagesView(walk, updateLink));
  const view = views.get(openName) ?? make();
  views.set(openName, view);
  view.open(place);
}

function followLink() {
  const [name, ...place] = location.hash.slice(1).split("/");
  openView(name, place);
}

function updateLink() {
  clearTimeout(linkTimer);
  const rewrite = () => history.replaceState(null, "", `#${openName}/${views.get(openName)?.place}`);
  linkTimer = setTimeout(rewrite, LINK_DELAY_MS);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? usual) === "dark" ? "light" : "dark";
}

/** @type {Record<string, (() => void) | undefined>} */
const PAGE_KEYS = { s: () => openView("stages"), r: () => openView("run"), t: switchTheme };

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const { target, altKey, ctrlKey, metaKey } = event;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  // Space presses a button that the keyboard has reached, and a list needs all its keys.
  const isPress = key === " " && target instanceof HTMLButtonElement;
  if (altKey || ctrlKey || metaKey || isPress || target instanceof HTMLSelectElement) return;
  const action = views.get(openName)?.keys[key] ?? PAGE_KEYS[key];
  if (!action) return;
  event.preventDefault();
  action();
}

document.title = `${walk.file} · slpc walk`;
byId("file").textContent = walk.file;
byId("tags").append(...walk.tags.map((tag) => element("span", "", tag)));
if (!walk.run) {
  byId("run-tab").toggleAttribute("disabled");
  byId("run-tab").title = "A program with errors cannot run";
}
byId("stages-tab").addEventListener("click", () => openView("stages"));
byId("run-tab").addEventListener("click", () => openView("run"));
byId("theme").addEventListener("click", switchTheme);
// A button that was clicked must not keep the focus, or Space would press it again and not play.
addEventListener("mousedown", (event) => {
  if (event.target instanceof Element && event.target.closest("button")) event.preventDefault();
});
addEventListener("keydown", pressKey);
addEventListener("hashchange", followLink);
followLink();
