// The editor: a text area with clear ink over the source's listing, which has the colours and lights.

/** @import { Notice } from "../data.js" */
/** @import { Listing } from "../text/listing.js" */
import { byId, element } from "../dom.js";
import { shortNotice } from "../text/notices.js";

const INDENT = "  ";

export class Field {
  node = Object.assign(document.createElement("textarea"), { id: "editor", wrap: "off", spellcheck: false, autocapitalize: "off" });

  /** @param {() => void} edited */
  constructor(edited) {
    this.node.setAttribute("aria-label", "Source; Escape leaves it");
    byId("sheet").append(this.node);
    byId("sheet").classList.add("editable");
    this.node.addEventListener("input", edited);
    this.node.addEventListener("keydown", (event) => this.#pressKey(event));
    // It is as large as the listing, but may have scrolled for a moment while that was smaller.
    this.node.addEventListener("scroll", () => {
      byId("source").scrollBy(this.node.scrollLeft, this.node.scrollTop);
      this.node.scrollTo(0, 0);
    });
  }

  get text() {
    return this.node.value;
  }

  set text(text) {
    const { selectionStart, selectionEnd } = this.node;
    this.node.value = text;
    this.node.setSelectionRange(selectionStart, selectionEnd);
  }

  get hasFocus() {
    return document.activeElement === this.node;
  }

  /**
   * Lists the notices below the text. Each leads to its place.
   * @param {Notice[]} notices
   * @param {Listing} listing
   */
  list(notices, listing) {
    byId("problems").replaceChildren(...notices.filter((it) => it.headline).map((notice) => {
      const [row, { place }] = [shortNotice(notice), notice];
      if (!place) return row;
      const line = listing.lineAt(place[0]);
      row.prepend(element("button", "toggle", `line ${line}`), " ");
      row.addEventListener("click", () => {
        this.node.setSelectionRange(...place);
        this.node.focus({ preventScroll: true });
        listing.reveal(line);
      });
      return row;
    }));
  }

  /** @param {KeyboardEvent} event */
  #pressKey(event) {
    const { key, shiftKey, ctrlKey, altKey, metaKey, isComposing } = event;
    if (shiftKey || ctrlKey || altKey || metaKey || isComposing) return;
    if (key === "Escape") return byId("source").focus();
    const { value, selectionStart, selectionEnd } = this.node;
    const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
    const newLine = `\n${/^[ \t]*/.exec(line)?.[0]}${/\{\s*$/.test(line) ? INDENT : ""}`;
    const typed = key === "Enter" ? newLine : key === "Tab" && selectionStart === selectionEnd ? INDENT : "";
    // No other way of inserting text can be undone.
    if (typed && document.execCommand("insertText", false, typed)) event.preventDefault();
  }
}
