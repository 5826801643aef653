// The programs that are open, and the loop: edit, pause, compile, show.

/** @import { Ending, Walk } from "../data.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Ask, Offers } from "./protocol.js" */
import { byId } from "../dom.js";
import { Page } from "../page.js";
import { Banner } from "./banner.js";
import { ChoiceLists } from "./choices.js";
import { Field } from "./field.js";
import { clearOutcome, drawOutcome, verdict } from "./outcome.js";
import { ProgramList } from "./programs.js";
import { Inquiry } from "./protocol.js";

/** How long typing must pause before the program is compiled. */
const PAUSE_MS = 40;

export class Workbench {
  page = new Page(true);
  banner = new Banner();
  programs = new ProgramList((draft) => this.open(draft));
  field = new Field(this.page.source.listing, () => this.#edited());
  /** @type {Draft | undefined} The program that is shown. */
  current;
  /** @type {Walk | undefined} Its last compilation. */
  walk;
  #lists;
  /** @type {Inquiry<Walk>} */
  #compiling;
  /** @type {Inquiry<Ending>} Runs a program to its end, when that is beyond the recording. */
  #finishing;
  /** @type {((draft: Draft) => void)[]} */
  #listeners = [];
  #timer = 0;
  /** Whether the next compilation must leave the text scrolled as it is. */
  #holdsScroll = false;

  /**
   * @param {Offers} offers
   * @param {Ask} ask
   */
  constructor(offers, ask) {
    this.ask = ask;
    this.#lists = new ChoiceLists(offers, () => this.#chosen());
    this.#compiling = new Inquiry((program) => ask("walk", program), {
      answered: (walk) => this.#compiled(walk),
      refused: (reason) => this.#refused(reason),
    });
    this.#finishing = new Inquiry((program) => ask("ending", program), {
      answered: (ending) => this.#finished(ending),
      refused: (reason) => this.#couldNotFinish(reason),
    });
    byId("run-hint").textContent = "Click a line's number or an instruction";
    byId("unfold").addEventListener("click", () => {
      byId("unfold").setAttribute("aria-expanded", String(document.body.classList.toggle("unfolded")));
    });
    for (const type of ["focus", "blur"]) this.field.node.addEventListener(type, () => this.#showTypedText());
  }

  /** @param {(draft: Draft) => void} listener Hears of each program that is opened or changed. */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** @param {Draft} draft It joins the list, unless it is there. */
  open(draft) {
    this.field.rememberPlace();
    this.current = draft;
    this.walk = undefined;
    this.#holdsScroll = draft.scroll !== null;
    this.programs.select(draft);
    this.#lists.value = draft.choices;
    this.field.show(draft);
    this.page.begin(draft.fileName, draft.text);
    clearOutcome();
    this.page.source.listing.pane.scrollTo(draft.scroll ?? { left: 0, top: 0 });
    this.banner.set("compile", "");
    this.#changed(0);
  }

  /**
   * Gives a program a text that was not typed here, such as that of its file.
   * @param {Draft} draft
   * @param {string} text
   */
  replace(draft, text, choices = draft.choices) {
    if (draft === this.current) this.field.rememberPlace();
    draft.replace(text);
    draft.choices = choices;
    if (draft !== this.current) return;
    this.#holdsScroll = true;
    this.#lists.value = choices;
    this.field.show(draft);
    this.#edited();
  }

  #edited() {
    this.page.source.edit(this.field.node.value);
    this.#changed(PAUSE_MS);
  }

  #chosen() {
    if (this.current) this.current.choices = this.#lists.value;
    this.#changed(0);
  }

  /** @param {number} delay */
  #changed(delay) {
    const draft = this.current;
    if (!draft) return;
    this.#compiling.cancel();
    this.#finishing.cancel();
    this.banner.forgetFailure();
    byId("status").textContent = "compiling…";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#compiling.ask(draft.program), delay);
    for (const listener of this.#listeners) listener(draft);
  }

  /** @param {Walk} walk */
  #compiled(walk) {
    this.walk = walk;
    this.banner.set("compile", "");
    byId("main").classList.remove("refused");
    this.#lists.narrow(walk.tags[0]);
    this.#draw(walk);
    if (walk.run?.isCut && this.current) this.#finishing.ask(this.current.program);
  }

  /** @param {string} reason */
  #refused(reason) {
    this.banner.set("compile", reason);
    byId("main").classList.add("refused");
    byId("tags").replaceChildren();
    clearOutcome();
    this.#lists.narrow(this.current?.choices.dialect ?? this.walk?.tags[0] ?? "");
    byId("status").textContent = "not compiled";
  }

  /** @param {Ending} ending */
  #finished(ending) {
    if (!this.walk?.run) return;
    this.walk.run.ending = ending;
    this.#holdsScroll = true;
    this.#draw(this.walk);
  }

  /** @param {string} reason */
  #couldNotFinish(reason) {
    this.banner.set("compile", reason);
    byId("status").textContent = "did not finish";
  }

  /** @param {Walk} walk */
  #draw(walk) {
    const { pane } = this.page.source.listing;
    const scroll = { left: pane.scrollLeft, top: pane.scrollTop };
    // As errors come and go, what stands above the text must not move it up and down.
    for (const id of ["pipeline", "about"]) byId(id).style.minHeight = this.field.hasFocus ? `${byId(id).offsetHeight}px` : "";
    this.page.show(walk);
    drawOutcome(walk, this.field);
    if (this.#holdsScroll) pane.scrollTo(scroll);
    this.#holdsScroll = false;
    byId("status").textContent = verdict(walk);
    if (this.field.hasFocus) this.#showTypedText();
  }

  /** If the page's source is not the whole text as typed, it gives way while the editor is in use. */
  #showTypedText() {
    if (!this.walk?.isRewritten && !this.walk?.source.isCut) return;
    if (this.field.hasFocus) this.page.source.edit(this.field.node.value);
    else this.#changed(0);
  }
}
