// The programs that are open, and the loop: edit, pause, compile, show.

/** @import { Walk } from "../data.js" */
/** @import { Program, Setup } from "./server.js" */
import { byId, counted, prose } from "../dom.js";
import { Page } from "../page.js";
import { ChoiceLists, listById } from "./choices.js";
import { Disk } from "./disk.js";
import { Field } from "./field.js";
import { ask, reasonOf } from "./server.js";

/** How long typing must pause before the program is compiled. */
const PAUSE_MS = 40;

export class Workbench {
  #page = new Page(true);
  #field = new Field(() => this.#edited());
  /** @type {Program[]} Each keeps its edits and its choices while another is shown. */
  #programs;
  #current;
  #lists;
  #disk;
  /** @type {Walk | undefined} */
  #walk;
  /** @type {Map<string, string>} What is wrong, by topic. */
  #troubles = new Map();
  #timer = 0;
  #isAsking = false;

  /** @param {Setup} setup */
  constructor({ file, isOnDisk, examples, offers, choices }) {
    // A dialect, a rule or a target on the command line is meant for its file, if it names one.
    const forExamples = file ? { ...choices, dialect: null, target: null, rules: [] } : choices;
    this.#programs = [...(file ? [{ ...file, choices }] : []), ...examples.map((it) => ({ ...it, choices: forExamples }))];
    this.#current = this.#programs[0];
    this.#lists = new ChoiceLists(offers, () => this.#chosen());
    this.#disk = isOnDisk ? new Disk(this.#current, this) : null;
    const originals = this.#programs.map(({ text }) => text);
    const hasEdits = () => this.#programs.some(({ text }, at) => (at === 0 && this.#disk ? this.#disk.isEdited : text !== originals[at]));

    if (file) byId("examples").before(new Option(file.name.replace(/.*[/\\]/, "")));
    byId("examples").append(...examples.map(({ name }) => new Option(name)));
    listById("program").selectedIndex = 0;
    byId("program").addEventListener("change", () => this.#open(this.#programs[listById("program").selectedIndex]));
    byId("download").addEventListener("click", () => this.#download());
    byId("run-hint").textContent = "Click a line's number or an instruction";
    for (const type of ["focus", "blur"]) this.#field.node.addEventListener(type, () => this.#turned());
    addEventListener("beforeunload", (event) => hasEdits() && event.preventDefault());
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || byId("save").hidden) return;
      event.preventDefault();
      this.#disk?.save();
    });
    this.#open(this.#current);
    this.#disk?.follow();
  }

  /** Hears that the file's text was replaced. */
  replaced() {
    if (this.#current !== this.#disk?.file) return;
    this.#field.text = this.#current.text;
    this.#edited();
  }

  /**
   * @param {string} topic
   * @param {string} reason Empty if all is well again.
   */
  complain(topic, reason) {
    if ((this.#troubles.get(topic) ?? "") === reason) return;
    this.#troubles.set(topic, reason);
    const reasons = [...new Set(this.#troubles.values())].filter(Boolean);
    byId("trouble").replaceChildren(...prose(reasons.join("\n")));
    byId("trouble").hidden = !reasons.length;
  }

  /** @param {Program} program */
  #open(program) {
    this.#current = program;
    [this.#field.text, this.#lists.value] = [program.text, program.choices];
    byId("save").hidden = program !== this.#disk?.file;
    this.#page.begin(program.text);
    this.#refresh();
  }

  #edited() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), PAUSE_MS);
    this.#current.text = this.#field.text;
    this.#page.source.edit(this.#current.text);
    this.#disk?.draw();
    byId("status").textContent = "compiling…";
  }

  #chosen() {
    this.#current.choices = this.#lists.value;
    this.#refresh();
  }

  /** Only one request is out at a time. If its answer is out of date, another goes. */
  async #refresh() {
    byId("status").textContent = "compiling…";
    if (this.#isAsking) return;
    const asked = { ...this.#current };
    this.#isAsking = true;
    const reply = await ask("walk", asked).then(JSON.parse, reasonOf);
    this.#isAsking = false;
    if (JSON.stringify(asked) !== JSON.stringify(this.#current)) return void this.#refresh();
    const isRefused = typeof reply === "string";
    this.complain("compile", isRefused ? reply : "");
    byId("main").classList.toggle("refused", isRefused);
    if (!isRefused) this.#show(reply);
    this.#lists.narrow(asked.choices.dialect ?? this.#walk?.tags[0] ?? "");
    byId("status").textContent = isRefused ? "not compiled" : verdict(reply);
  }

  /** @param {Walk} walk */
  #show(walk) {
    this.#walk = walk;
    // As errors come and go, what stands above the text must not move it up and down.
    for (const id of ["pipeline", "about"]) byId(id).style.minHeight = this.#field.hasFocus ? `${byId(id).offsetHeight}px` : "";
    this.#page.show(walk);
    this.#field.list(walk.notices, this.#page.source.listing);
    if (this.#field.hasFocus) this.#turned();
  }

  /** If the page's source is not the whole text as typed, it gives way while the editor is in use. */
  #turned() {
    if (!this.#walk?.isRewritten && !this.#walk?.source.isCut) return;
    if (this.#field.hasFocus) this.#page.source.edit(this.#current.text);
    else this.#refresh();
  }

  async #download() {
    const { name } = this.#current;
    try {
      const href = URL.createObjectURL(new Blob([await ask("page", this.#current)], { type: "text/html" }));
      Object.assign(document.createElement("a"), { href, download: `${name.replace(/.*[/\\]|\.[^./\\]*$/g, "")}.html` }).click();
      URL.revokeObjectURL(href);
      this.complain("download", "");
    } catch (error) {
      this.complain("download", reasonOf(error));
    }
  }
}

/** @param {Walk} walk */
function verdict({ notices, run }) {
  const errors = notices.filter((notice) => notice.isError).length;
  if (errors) return counted(errors, "error");
  if (run?.error) return "run-time error";
  return notices.length ? counted(notices.length, "warning") : "no errors";
}
