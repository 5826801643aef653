// Follows the file on disk, and saves it. Neither ever loses a text without being told to.

/** @import { Document } from "./server.js" */
import { byId } from "../dom.js";
import { ask, reasonOf } from "./server.js";

const POLL_MS = 300;

export class Disk {
  /** @type {string | null} What the file holds, while that is in conflict with the edits. */
  #theirs = null;
  /** Requests take turns, so that a look at the file never crosses a save. */
  #queue = Promise.resolve();

  /**
   * @param {Document} file The editor keeps its text up to date.
   * @param {{replaced: () => void, complain: (topic: string, reason: string) => void}} workbench
   */
  constructor(file, workbench) {
    this.file = file;
    this.workbench = workbench;
    /** The text of the file from which the edits were made. */
    this.base = file.text;
    byId("conflict-text").textContent = `${file.name} has changed on disk, and you have edits that are not saved.`;
    byId("take-theirs").addEventListener("click", () => this.#accept(this.#theirs ?? this.base, true));
    byId("keep-mine").addEventListener("click", () => this.#accept(this.#theirs ?? this.base, false));
    byId("save").addEventListener("click", () => this.save());
  }

  get isEdited() {
    return this.file.text !== this.base;
  }

  async follow() {
    await this.#inTurn("file", async () => {
      const text = await ask("file");
      if (text !== this.base && this.isEdited && text !== this.file.text) this.#theirs = text;
      else if (text !== this.base || this.#theirs !== null) this.#accept(text, !this.isEdited);
    });
    setTimeout(() => this.follow(), POLL_MS);
  }

  save() {
    return this.#inTurn("save", async () => {
      const { text } = this.file;
      await ask("file", { text, base: this.base });
      this.#accept(text, false);
    });
  }

  draw() {
    byId("conflict").hidden = this.#theirs === null;
    byId("save").textContent = this.isEdited ? "Save •" : "Save";
    byId("save").classList.toggle("primary", this.isEdited);
  }

  /**
   * Takes a text to be what the file holds.
   * @param {string} text
   * @param {boolean} isLoaded Whether it also replaces the editor's.
   */
  #accept(text, isLoaded) {
    [this.base, this.#theirs] = [text, null];
    this.workbench.complain("save", "");
    if (isLoaded) {
      this.file.text = text;
      this.workbench.replaced();
    }
    this.draw();
  }

  /**
   * @param {string} topic
   * @param {() => Promise<void>} work
   */
  #inTurn(topic, work) {
    const tell = (/** @type {string} */ reason) => this.workbench.complain(topic, reason);
    this.#queue = this.#queue.then(work).then(() => tell(""), (error) => tell(reasonOf(error))).then(() => this.draw());
    return this.#queue;
  }
}
