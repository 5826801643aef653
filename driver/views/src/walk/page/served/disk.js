// Follows the server's FILE on disk, and saves it. Neither ever loses a text without being told to.

/** @import { Draft } from "../editor/draft.js" */
/** @import { Workbench } from "../editor/workbench.js" */
import { byId, element } from "../dom.js";
import { reasonOf } from "../editor/protocol.js";

const POLL_MS = 300;

export class Disk {
  /** @type {string | null} What the file holds, while that is in conflict with the edits. */
  #theirs = null;
  #isMissing = false;
  #wasEmpty = false;
  /** Requests take turns, so that a look at the file never crosses a save. */
  #queue = Promise.resolve();

  /**
   * @param {Draft} file Its `savedText` is the text of the file from which the edits were made.
   * @param {Workbench} workbench
   */
  constructor(file, workbench) {
    this.file = file;
    this.workbench = workbench;
    byId("conflict-text").textContent = `${file.name} has changed on disk, and you have edits that are not saved.`;
    byId("take-theirs").addEventListener("click", () => this.#load(this.#theirs ?? file.savedText));
    byId("keep-mine").addEventListener("click", () => this.#rebase(this.#theirs ?? file.savedText));
    byId("save").addEventListener("click", () => this.#inTurn(() => this.#save()));
    workbench.listen(() => this.#draw());
  }

  /** Whether the editor holds a text that the file does not. */
  get isUnsaved() {
    return this.file.isEdited || (this.#isMissing && this.file.text !== "");
  }

  async follow() {
    await this.#inTurn(() => this.#look());
    setTimeout(() => this.follow(), POLL_MS);
  }

  async #look() {
    const { file, workbench } = this;
    try {
      /** @type {string | null} */
      const text = JSON.parse(await workbench.ask("file"));
      // Many editors save by emptying the file and then writing it, so an empty one gets a second look.
      const isNewlyEmpty = text === "" && !this.#wasEmpty;
      this.#wasEmpty = text === "";
      if (isNewlyEmpty) return;
      this.#isMissing = text === null;
      const wasThere = this.#isMissing && file.savedText !== "";
      workbench.banner.set("file", wasThere ? `${file.name} has been moved or deleted; Save writes it again` : "");
      if (text === null || text === file.savedText) this.#theirs = null;
      else if (!file.isEdited) this.#load(text);
      else if (text === file.text) this.#rebase(text);
      else if (text !== this.#theirs) await this.#askWhichToKeep(text);
    } catch (error) {
      workbench.banner.set("file", reasonOf(error));
    }
  }

  /** @param {string} theirs */
  async #askWhichToKeep(theirs) {
    const change = await this.workbench.ask("change", { base: this.file.savedText, text: theirs });
    /** @type {Record<string, string>} */
    const classes = { "+": "added", "-": "removed" };
    const lines = change.trimEnd().split("\n");
    byId("conflict-change").replaceChildren(...lines.map((line) => element("div", classes[line[0]] ?? "", line)));
    this.#theirs = theirs;
  }

  async #save() {
    const { text, savedText } = this.file;
    try {
      await this.workbench.ask("file", { text, base: savedText });
      this.#isMissing = false;
      this.#rebase(text);
    } catch (error) {
      this.workbench.banner.failed(reasonOf(error));
    }
  }

  /** @param {string} text What the file holds. It replaces the editor's text too. */
  #load(text) {
    this.workbench.replace(this.file, text);
    this.#rebase(text);
  }

  /** @param {string} text What the file holds. The editor's text now counts as an edit of it. */
  #rebase(text) {
    this.file.savedText = text;
    this.#theirs = null;
    this.workbench.banner.forgetFailure();
    this.#draw();
  }

  #draw() {
    byId("conflict").hidden = this.#theirs === null;
    byId("save").hidden = this.workbench.current !== this.file;
    byId("save").textContent = this.isUnsaved ? "Save •" : "Save";
    byId("save").classList.toggle("primary", this.isUnsaved);
  }

  /** @param {() => Promise<void>} work */
  #inTurn(work) {
    this.#queue = this.#queue.then(work).then(() => this.#draw());
    return this.#queue;
  }
}
