// The editor: a text area with clear ink over the source's listing, which has the colours and lights.

/** @import { Extent } from "../data.js" */
/** @import { Listing } from "../text/listing.js" */
/** @import { Draft } from "./draft.js" */
import { byId } from "../dom.js";
import { typedBy } from "./indentation.js";

export class Field {
  node = Object.assign(document.createElement("textarea"), { id: "editor", wrap: "off", spellcheck: false, autocapitalize: "off" });
  /** @type {Draft | undefined} */
  #draft;
  /** Whether the input that is arriving is the editor's own, such as a new line's indentation. */
  #isInserting = false;

  /**
   * @param {Listing} listing
   * @param {() => void} edited
   */
  constructor(listing, edited) {
    this.listing = listing;
    this.edited = edited;
    const { node } = this;
    node.setAttribute("aria-label", "Source; Escape leaves it");
    byId("sheet").append(node);
    byId("sheet").classList.add("editable");
    node.addEventListener("keydown", (event) => this.#pressKey(event));
    node.addEventListener("beforeinput", (event) => this.#expectInput(event));
    node.addEventListener("input", (event) => this.#takeInput(event));
    addEventListener("keydown", (event) => this.#pressHistoryKey(event));
    // It is as large as the listing, but may have scrolled for a moment while that was smaller.
    node.addEventListener("scroll", () => {
      listing.pane.scrollBy(node.scrollLeft, node.scrollTop);
      node.scrollTo(0, 0);
    });
  }

  get hasFocus() {
    return document.activeElement === this.node;
  }

  /** @returns {Extent} */
  get #selection() {
    return [this.node.selectionStart, this.node.selectionEnd];
  }

  /** Tells the draft that is shown where its reader is. */
  rememberPlace() {
    if (!this.#draft) return;
    this.#draft.select(this.#selection);
    this.#draft.scroll = { left: this.listing.pane.scrollLeft, top: this.listing.pane.scrollTop };
  }

  /** @param {Draft} draft */
  show(draft) {
    this.#draft = draft;
    this.node.value = draft.text;
    this.node.setSelectionRange(...draft.selection);
  }

  /** @param {Extent} place */
  goTo(place) {
    this.node.setSelectionRange(...place);
    this.node.focus({ preventScroll: true });
    this.listing.reveal(this.listing.lineAt(place[0]));
  }

  /** @param {InputEvent} event */
  #expectInput(event) {
    if (this.#isInserting) return;
    if (isAboutHistory(event)) {
      event.preventDefault();
      this.#travel(event.inputType === "historyUndo");
    } else if (!event.isComposing) {
      this.#draft?.select(this.#selection);
    }
  }

  /** @param {Event} event */
  #takeInput(event) {
    const input = event instanceof InputEvent ? event : null;
    // A browser may undo without asking first. What it has made of the text is then thrown away.
    if (input && isAboutHistory(input)) return this.#travel(input.inputType === "historyUndo");
    this.#draft?.change({ text: this.node.value, selection: this.#selection }, this.#isInserting ? "" : input?.inputType);
    this.edited();
  }

  /** @param {KeyboardEvent} event */
  #pressHistoryKey(event) {
    const key = event.key.toLowerCase();
    const isUndoOrRedo = key === "z" || (key === "y" && event.ctrlKey);
    if (!isUndoOrRedo || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    this.#travel(key === "z" && !event.shiftKey);
  }

  /** @param {boolean} isBack */
  #travel(isBack) {
    const draft = this.#draft;
    if (!draft) return;
    const before = draft.text;
    if (isBack) draft.undo();
    else draft.redo();
    if (draft.text !== this.node.value) this.show(draft);
    if (draft.text === before) return;
    this.edited();
    this.listing.reveal(this.listing.lineAt(draft.selection[0]));
  }

  /** @param {KeyboardEvent} event */
  #pressKey(event) {
    // On an Italian keyboard, `}` is typed with AltGr or Option, which count as Ctrl and Alt.
    const isShortcut = (event.ctrlKey || event.altKey || event.metaKey) && event.key !== "}";
    if (isShortcut || event.isComposing || !this.#draft) return;
    if (event.key === "Escape") return this.listing.pane.focus();
    const typed = typedBy(event, this.node.value, this.#selection);
    if (!typed) return;
    event.preventDefault();
    if (typed.text === this.node.value.slice(...typed.range) && typed.selection) return;
    this.#draft.select(this.#selection);
    this.node.setSelectionRange(...typed.range);
    // Of the ways to insert text, only this one scrolls to the caret as typing does.
    this.#isInserting = true;
    document.execCommand(typed.text ? "insertText" : "delete", false, typed.text);
    this.#isInserting = false;
    if (typed.selection) this.node.setSelectionRange(...typed.selection);
  }
}

/** @param {InputEvent} event */
function isAboutHistory({ inputType }) {
  return inputType === "historyUndo" || inputType === "historyRedo";
}
