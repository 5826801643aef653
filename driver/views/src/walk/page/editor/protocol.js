// What the editor asks of the compiler, whether that is in a server or in the page itself.
// `editor/mod.rs` is the other end.

/** @typedef {{dialect: string | null, target: string | null, optimisation: number, compat: boolean, rules: string[]}} Choices */

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string} text
 * @property {Choices} choices
 * @property {boolean} [isNameTentative] Whether the text may be in another language than the name says.
 */

/** @typedef {{dialects: string[], targets: string[], rules: [rule: string, dialects: string[]][]}} Offers */
/** @typedef {{examples: Program[], offers: Offers, choices: Choices}} Setup */

/**
 * Gives the reply to a request, or throws the reason why there is none.
 * @typedef {(route: string, body?: object) => Promise<string>} Ask
 */

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Asks one route about a program that keeps changing. Only one request is out at a time, and an
 * answer about a program that has changed since is never delivered.
 * @template Answer
 */
export class Inquiry {
  /** @type {Program | null} */
  #wanted = null;
  #isAsking = false;

  /**
   * @param {(program: Program) => Promise<string>} send
   * @param {{answered: (answer: Answer) => void, refused: (reason: string) => void}} listener
   */
  constructor(send, listener) {
    this.send = send;
    this.listener = listener;
  }

  /** @param {Program} program */
  async ask(program) {
    this.#wanted = program;
    if (this.#isAsking) return;
    this.#isAsking = true;
    const deliver = await this.send(program).then(
      (reply) => () => this.listener.answered(JSON.parse(reply)),
      (error) => () => this.listener.refused(reasonOf(error)),
    );
    this.#isAsking = false;
    if (this.#wanted === program) deliver();
    else if (this.#wanted) this.ask(this.#wanted);
  }

  cancel() {
    this.#wanted = null;
  }
}
