// The buttons that start, open, save and discard a program.

/** @import { Choices } from "./protocol.js" */
/** @import { Workbench } from "./workbench.js" */
import { byId } from "../dom.js";
import { Draft } from "./draft.js";
import { reasonOf } from "./protocol.js";

/** The compiler takes no more than this. */
const LARGEST_FILE_BYTES = 256 << 10;

export class Actions {
  /** @type {(draft: Draft) => void} Hears of a program that has left the list. */
  discarded = () => {};
  #chooser = /** @type {HTMLInputElement} */ (byId("file-chooser"));

  /**
   * @param {Workbench} workbench
   * @param {Choices} choices Those that a new program starts with.
   */
  constructor(workbench, choices) {
    this.workbench = workbench;
    this.choices = choices;
    byId("new").addEventListener("click", () => this.startBlank());
    byId("open").addEventListener("click", () => this.#chooser.click());
    byId("save-as").addEventListener("click", () => this.#saveSource());
    byId("discard").addEventListener("click", () => this.#discard());
    byId("download").addEventListener("click", () => this.#report(this.#downloadPage()));
    this.#chooser.addEventListener("change", () => this.#openChosenFile());
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      byId(workbench.current?.provenance === "served" ? "save" : "save-as").click();
    });
    workbench.listen((draft) => {
      const isExample = draft.provenance === "example";
      byId("discard").hidden = draft.provenance === "served";
      byId("discard").textContent = isExample ? "Reset" : "Remove";
      byId("discard").title = isExample ? "Bring the example back as it was" : "Take this program off the list";
    });
  }

  startBlank() {
    this.workbench.open(new Draft({ name: "untitled", text: "", choices: this.choices }, "new"));
    this.workbench.field.node.focus();
  }

  #openChosenFile() {
    const file = this.#chooser.files?.[0];
    if (file) this.#report(this.#openFile(file));
    // Otherwise choosing the same file again would not count as a change.
    this.#chooser.value = "";
  }

  /** @param {File} file */
  async #openFile(file) {
    if (file.size > LARGEST_FILE_BYTES) throw new Error(`${file.name} is too long: the editor takes at most ${LARGEST_FILE_BYTES >> 10} KiB`);
    const text = decodedText(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) throw new Error(`${file.name} is not a text file`);
    this.workbench.open(new Draft({ name: file.name, text, choices: this.choices }, "opened"));
  }

  #saveSource() {
    const { current, walk } = this.workbench;
    if (!current) return;
    // A file keeps its name. Another program gets the extension of the language that it is now in.
    const keepsName = current.provenance === "opened" || current.provenance === "served";
    download(keepsName ? current.fileName : `${stemOf(current.fileName)}.${walk?.extension ?? "txt"}`, "application/octet-stream", current.text);
    if (current.provenance !== "served") current.savedText = current.text;
  }

  async #downloadPage() {
    const { current, ask } = this.workbench;
    if (current) download(`${stemOf(current.fileName)}.html`, "text/html", await ask("page", current.program));
  }

  #discard() {
    const { current, programs } = this.workbench;
    if (!current) return;
    if (current.provenance === "example") return this.workbench.replace(current, current.original.text, current.original.choices);
    if (current.text.trim() && !confirm(`Remove ${current.fileName} from the editor? That cannot be undone.`)) return;
    programs.remove(current);
    this.discarded(current);
    const next = programs.all.at(0);
    if (next) this.workbench.open(next);
    else this.startBlank();
  }

  /** @param {Promise<void>} action */
  #report(action) {
    this.workbench.banner.forgetFailure();
    action.catch((error) => this.workbench.banner.failed(reasonOf(error)));
  }
}

/**
 * Reads UTF-16 after its byte-order mark, UTF-8 if the bytes are that, and else Windows' Latin.
 * @param {Uint8Array} bytes
 */
function decodedText(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} fileName */
function stemOf(fileName) {
  return fileName.replace(/\.[^.]*$/, "");
}

/**
 * @param {string} fileName
 * @param {string} type
 * @param {string} text
 */
function download(fileName, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
