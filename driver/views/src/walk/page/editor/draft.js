// A program that is open in the editor, with its own history, selection and scroll position.
//
// A browser keeps one undo history for the whole page, whatever text is shown. Undoing with that
// would put pieces of one program into another, so the editor keeps its own.

/** @import { Extent } from "../data.js" */
/** @import { Choices, Program } from "./protocol.js" */
import { placesAfterChange } from "../text/changes.js";

/** How many changes can be undone. */
const HISTORY_LENGTH = 1000;

/** Changes of one of these kinds that follow each other are undone together. */
const KEYSTROKES = ["insertText", "insertCompositionText", "deleteContentBackward", "deleteContentForward"];

/** @typedef {{text: string, selection: Extent}} Version */

/**
 * An example, a new or linked program, a file that was opened in the browser, or the server's FILE.
 * @typedef {"example" | "new" | "opened" | "served"} Provenance
 */

export class Draft {
  /** @type {Extent} */
  selection = [0, 0];
  /** @type {{left: number, top: number} | null} Null until it has been shown. */
  scroll = null;
  /** @type {Version[]} */
  #past = [];
  /** @type {Version[]} */
  #future = [];
  /** The kind of the last change, for as long as the caret has not been moved. */
  #lastKind = "";

  /**
   * @param {Program} program
   * @param {Provenance} provenance
   */
  constructor({ name, text, choices }, provenance) {
    this.name = name;
    this.text = withPlainLineEnds(text);
    /** @type {Choices} */
    this.choices = choices;
    this.provenance = provenance;
    /** What it was when it was opened. */
    this.original = { text: this.text, choices };
    /** The text that also exists outside the editor, so that closing the page does not lose it. */
    this.savedText = this.text;
  }

  /** @returns {Program} */
  get program() {
    return { name: this.name, text: this.text, choices: this.choices, isNameTentative: this.provenance !== "served" };
  }

  /** Its name without any folders. */
  get fileName() {
    return this.name.replace(/.*[/\\]/, "");
  }

  get isEdited() {
    return this.text !== this.savedText;
  }

  /** @param {Extent} selection */
  select(selection) {
    if (String(selection) !== String(this.selection)) this.#lastKind = "";
    this.selection = selection;
  }

  /**
   * @param {Version} version The text and the selection after the change.
   * @param {string} kind An `inputType`, or nothing for a change that is undone alone.
   */
  change({ text, selection }, kind = "") {
    if (text !== this.text) {
      const goesOn = kind === this.#lastKind && KEYSTROKES.includes(kind);
      if (!goesOn) this.#past.push({ text: this.text, selection: this.selection });
      if (this.#past.length > HISTORY_LENGTH) this.#past.shift();
      this.#future = [];
      this.#lastKind = kind;
    }
    this.text = text;
    this.selection = selection;
  }

  /**
   * Takes a text that was not typed here. That can be undone, and the selection stays on its words.
   * @param {string} given
   */
  replace(given) {
    const text = withPlainLineEnds(given);
    const moved = placesAfterChange(this.text, text);
    this.change({ text, selection: [moved(this.selection[0]), moved(this.selection[1])] });
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /**
   * @param {Version[]} from
   * @param {Version[]} to
   */
  #travel(from, to) {
    const version = from.pop();
    if (!version) return;
    to.push({ text: this.text, selection: this.selection });
    this.text = version.text;
    this.selection = version.selection;
    this.#lastKind = "";
  }
}

/**
 * A text area holds no other line ends than `\n`.
 * @param {string} text
 */
function withPlainLineEnds(text) {
  return text.replace(/\r\n?/g, "\n");
}
