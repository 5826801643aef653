// The Stages view: the source beside the result of the chosen pass, each lighting up the other.

/** @import { Extent, Stage, Walk } from "../data.js" */
/** @import { SourcePane } from "../text/source.js" */
import { byId, element, prose } from "../dom.js";
import { Descent } from "./descent.js";
import { OUTCOMES, drawPipeline } from "./pipeline.js";
import { ResultPane, formsOf } from "./result.js";
import { Zoom } from "./zoom.js";

export class StagesView {
  /** The pass and the form that the reader chose. They come back when an error is mended. */
  #wanted = { pass: "", form: "" };
  /** @type {Stage[]} Those that ran or failed. */
  #reached = [];
  #index = 0;
  #form = "text";
  /** @type {HTMLElement[]} */
  #buttons = [];
  #result = new ResultPane();
  #descent = new Descent("", [], []);
  #zoom = new Zoom();
  /** @type {Walk | undefined} */
  #walk;

  /** @type {Record<string, (() => void) | undefined>} */
  keys = {
    ...this.#zoom.keys,
    ArrowLeft: () => this.#choose(this.#index - 1),
    ArrowRight: () => this.#choose(this.#index + 1),
    Home: () => this.#choose(0),
    End: () => this.#choose(this.#reached.length - 1),
    ArrowUp: () => this.#pinLine(-1),
    ArrowDown: () => this.#pinLine(1),
    Escape: () => this.#letGo(),
    d: () => this.#chooseForm(this.#form === "diff" ? "text" : "diff"),
    g: () => this.#chooseForm(this.#form === "grammar" ? "text" : "grammar"),
    f: () => this.#nextFigure(),
  };

  /**
   * @param {SourcePane} source
   * @param {() => void} moved Called when the view's link has changed.
   */
  constructor(source, moved) {
    this.source = source;
    this.moved = moved;
    const { pane } = this.#result;
    pane.addEventListener("pointermove", (event) => this.#hover(this.#result.sourceUnder(event), pane));
    pane.addEventListener("pointerleave", () => this.leave());
    pane.addEventListener("click", (event) => this.#pin(this.#result.sourceUnder(event), pane));
  }

  /** What follows `#stages/` in the link to this view. */
  get place() {
    return (this.#reached[this.#index]?.name ?? "") + (this.#form === "text" ? "" : `/${this.#form}`);
  }

  /**
   * @param {Walk} walk
   * @param {string[]} place
   */
  open(walk, [pass, form = "text"]) {
    if (walk !== this.#walk) {
      this.#walk = walk;
      this.#reached = walk.stages.filter((stage) => stage.outcome !== "not-run");
      this.#buttons = drawPipeline(walk.stages, (index) => this.#choose(index));
      this.#descent = new Descent(walk.source.text, walk.stages.flatMap((stage) => stage.dump ?? []), walk.names);
      this.#index = this.#reached.findIndex((stage) => stage.outcome === "failed");
    }
    if (walk.stages.some((stage) => stage.name === pass)) this.#wanted = { pass, form };
    const wanted = this.#reached.findIndex((stage) => stage.name === this.#wanted.pass);
    if (wanted >= 0 && (pass || this.#index < 0)) this.#index = wanted;
    this.#index = Math.max(this.#index, 0);
    this.#draw(false);
  }

  close() {
    this.source.listing.mark("lit", []);
    this.#zoom.leaveFullScreen();
  }

  /** @param {MouseEvent} event In the source. */
  point(event) {
    this.#hover(this.#pieceUnder(event), this.source.listing.pane);
  }

  /** @param {MouseEvent} event In the source. */
  click(event) {
    const { listing } = this.source;
    const line = listing.lineUnder(event);
    const isMargin = event.target instanceof Element && event.target.matches(".line");
    this.#pin(this.#pieceUnder(event) ?? (line && isMargin ? listing.extentOf(line) : null), listing.pane);
  }

  leave() {
    this.#light(this.source.pin, null);
  }

  #letGo() {
    this.#zoom.leaveFullScreen();
    this.#pin(null, null);
  }

  /** @param {number} index */
  #choose(index) {
    const stage = this.#reached[index];
    if (!stage) return;
    [this.#index, this.#wanted.pass] = [index, stage.name];
    if (byId("pipeline").contains(document.activeElement)) this.#buttons[index].focus();
    // A pass that keeps its IR is best compared from the same place.
    if (stage.input !== stage.output) this.#result.pane.scrollTo(0, 0);
    this.#draw(true);
  }

  /** @param {string} form */
  #chooseForm(form) {
    this.#wanted.form = form;
    this.#draw(true);
  }

  #nextFigure() {
    const forms = formsOf(this.#reached[this.#index]).filter((form) => form !== "diff" && form !== "grammar");
    this.#chooseForm(forms[(forms.indexOf(this.#form) + 1) % forms.length]);
  }

  /** @param {boolean} isChosen Whether the reader asked for it, and so expects panes to scroll. */
  #draw(isChosen) {
    const stage = this.#reached[this.#index];
    const forms = formsOf(stage);
    // Until the reader chooses, the pass that makes the tree shows it.
    const isTree = stage.figures.some((it) => it.kind === "tokens") && stage.figures.find((it) => it.kind === "tree")?.svg;
    const wanted = this.#wanted.form || (isTree ? "tree" : "text");
    this.#form = forms.includes(wanted) ? wanted : "text";
    this.#buttons.forEach((it, at) => it.setAttribute("aria-current", String(at === this.#index)));
    byId("pipeline").scrollLeft = this.#buttons[this.#index].offsetLeft - byId("pipeline").clientWidth / 2;
    byId("pass-name").textContent = stage.name;
    byId("pass-types").textContent = `${stage.input} → ${stage.output}`;
    byId("pass-summary").replaceChildren(...prose(stage.summary));
    byId("pass-details").replaceChildren(...prose(stage.details === stage.summary ? "" : stage.details));
    byId("dump-title").textContent = stage.outcome === "failed" ? "Errors" : `After ${stage.name}`;
    byId("forms").replaceChildren(...(forms.length > 1 ? forms.map((form) => this.#formButton(form)) : []));
    const before = this.#reached.slice(0, this.#index).findLast((it) => it.dump)?.dump;
    this.#result.show(stage, this.#form, before, this.#walk?.notices ?? []);
    this.#zoom.refresh();
    const isTyping = document.activeElement instanceof HTMLTextAreaElement && !isChosen;
    const fault = stage.outcome === "failed" && this.#walk?.notices[0]?.place;
    if (fault && !isTyping) this.source.listing.reveal(this.source.listing.lineAt(fault[0]));
    if (!isTyping) this.#result.revealStart();
    this.#light(this.source.pin, isTyping ? null : document.body);
    this.moved();
  }

  /** @param {string} form */
  #formButton(form) {
    const button = element("button", "toggle", form[0].toUpperCase() + form.slice(1));
    button.setAttribute("aria-pressed", String(form === this.#form));
    button.addEventListener("click", () => this.#chooseForm(form));
    return button;
  }

  /** @param {MouseEvent} event */
  #pieceUnder(event) {
    const token = this.source.listing.tokenUnder(event);
    return token ? this.#descent.pieceOf(this.#result.links, [token.start, token.end]) : null;
  }

  /**
   * @param {Extent | null} piece
   * @param {HTMLElement} origin
   */
  #hover(piece, origin) {
    // The gaps between words change nothing, so that the light does not flicker along a line.
    if (piece) this.#light(piece, origin);
  }

  /**
   * @param {Extent | null} piece
   * @param {HTMLElement | null} origin
   */
  #pin(piece, origin) {
    this.source.pin = piece;
    this.#light(piece, origin);
  }

  /**
   * Pins the next line of source in a direction that holds more than comments.
   * @param {1 | -1} direction
   */
  #pinLine(direction) {
    const { listing, pin } = this.source;
    let line = (pin ? listing.lineAt(pin[0]) : 0) + direction;
    while (line >= 1 && line <= listing.lines.length && !listing.extentOf(line)) line += direction;
    if (listing.extentOf(line)) this.#pin(listing.extentOf(line), document.body);
  }

  /**
   * Lights a piece of source, and what it became.
   * @param {Extent | null} piece
   * @param {HTMLElement | null} origin Other panes scroll to what is lit; with null, none does.
   */
  #light(piece, origin) {
    if (this.source.isNewerThanCompilation) return;
    const { listing } = this.source;
    const lit = listing.tokensIn(piece ? [piece] : []);
    listing.mark("lit", lit);
    if (lit.length && origin && origin !== listing.pane) listing.reveal(lit[0].line);
    const isFound = this.#result.light(this.#descent, piece, origin !== null && origin !== this.#result.pane);
    const isLost = piece && !isFound && this.#result.links.length > 0;
    const loss = isLost && (this.#descent.survives(piece) ? "that is not shown here" : "nothing here comes from that");
    byId("dump-note").textContent = loss || OUTCOMES[this.#reached[this.#index].outcome];
  }
}
