// The compiler that is inside the page. It works on other threads, so that it cannot freeze the editor.

/** @import { Ask } from "../editor/protocol.js" */
import { byId } from "../dom.js";

/** A run counts its steps, but a pass can loop for ever. */
const TIMEOUT_SECONDS = 15;

/** One thread with a copy of the compiler. It is started when it is first needed. */
class CompilerThread {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} Requests take turns. */
  #queue = Promise.resolve();

  /** @param {string} request */
  ask(request) {
    const reply = this.#queue.then(() => this.#send(request));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  /**
   * @param {string} request
   * @returns {Promise<string>}
   */
  #send(request) {
    const worker = (this.#worker ??= startWorker());
    return new Promise((resolve, reject) => {
      const giveUp = (/** @type {string} */ reason) => {
        clearTimeout(timer);
        worker.terminate();
        this.#worker = undefined;
        reject(new Error(reason));
      };
      const timer = setTimeout(giveUp, 1000 * TIMEOUT_SECONDS, `the compiler was stopped after ${TIMEOUT_SECONDS} seconds`);
      worker.onerror = () => giveUp("this browser, or the site that holds this page, does not let the compiler start");
      worker.onmessage = ({ data: { isAnswer, reply } }) => {
        clearTimeout(timer);
        if (isAnswer) resolve(reply);
        else reject(new Error(reply));
      };
      worker.postMessage(request);
    });
  }
}

function startWorker() {
  const script = new Blob([byId("worker-script").textContent ?? ""], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(script));
  worker.postMessage(byId("compiler").textContent);
  return worker;
}

/** A long run has a thread of its own, so that the next edit need not wait for it. */
const compilerThreads = { forEdits: new CompilerThread(), forLongRuns: new CompilerThread() };

/** @type {Ask} */
export function askCompiler(route, body) {
  const thread = route === "walk" || route === "setup" ? compilerThreads.forEdits : compilerThreads.forLongRuns;
  return thread.ask(`${route}\n${JSON.stringify(body)}`);
}
