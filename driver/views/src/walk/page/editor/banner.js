// The banner that says what is wrong with the editor itself, and not with the program.

import { byId, prose } from "../dom.js";

export class Banner {
  /** @type {Map<string, string>} What is wrong, by topic. */
  #reasons = new Map();

  /**
   * Says something for as long as it is true.
   * @param {string} topic
   * @param {string} reason Empty once all is well again.
   */
  set(topic, reason) {
    if ((this.#reasons.get(topic) ?? "") === reason) return;
    this.#reasons.set(topic, reason);
    const reasons = [...new Set(this.#reasons.values())].filter(Boolean);
    byId("trouble").replaceChildren(...prose(reasons.join("\n")));
    byId("trouble").hidden = !reasons.length;
  }

  /**
   * Says why the reader's last action failed. The next action or edit takes that away.
   * @param {string} reason
   */
  failed(reason) {
    this.set("action", reason);
  }

  forgetFailure() {
    this.failed("");
  }
}
