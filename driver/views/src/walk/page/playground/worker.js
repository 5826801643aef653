// The thread that holds the compiler. Its first message is the WebAssembly module, packed; each
// later one is a request. `slpc-playground`'s `boundary.rs` is the other end.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(argumentCount: number, argumentList: number) => number} main
 * @property {(length: number) => number} slpc_request Makes room for a request, and gives its address.
 * @property {() => number} slpc_answer Gives 1 if the reply is an answer, and 0 if it is a refusal.
 * @property {() => number} slpc_reply
 * @property {() => number} slpc_reply_length
 */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiledModule;
/** @type {Exports | undefined} */
let compilerInstance;

addEventListener("message", async ({ data }) => {
  if (compiledModule) postMessage(await answerRequest(await compiledModule.catch(String), data));
  else compiledModule = unpackModule(data);
});

/** @param {string} packed In zlib's format, and that in base 64. */
async function unpackModule(packed) {
  const characters = atob(packed);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = characters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/**
 * @param {WebAssembly.Module | string} module Or else why there is none.
 * @param {string} request
 * @returns {Promise<{isAnswer: boolean, reply: string}>}
 */
async function answerRequest(module, request) {
  if (typeof module === "string") return { isAnswer: false, reply: `this browser cannot load the compiler: ${module}` };
  try {
    if (!compilerInstance) {
      compilerInstance = /** @type {Exports} */ ((await WebAssembly.instantiate(module)).exports);
      compilerInstance.main(0, 0);
    }
    const bytes = new TextEncoder().encode(request);
    const address = compilerInstance.slpc_request(bytes.length) >>> 0;
    new Uint8Array(compilerInstance.memory.buffer, address, bytes.length).set(bytes);
    const isAnswer = compilerInstance.slpc_answer() === 1;
    return { isAnswer, reply: lastReply(compilerInstance) };
  } catch (error) {
    // The compiler was stopped in the middle of its work, so the next request gets a new one.
    const stopped = compilerInstance;
    compilerInstance = undefined;
    return { isAnswer: false, reply: causeOfStop(error, stopped) };
  }
}

/** @param {Exports} instance */
function lastReply({ memory, slpc_reply, slpc_reply_length }) {
  return new TextDecoder().decode(new Uint8Array(memory.buffer, slpc_reply() >>> 0, slpc_reply_length()));
}

/**
 * @param {unknown} error
 * @param {Exports | undefined} instance
 */
function causeOfStop(error, instance) {
  if (/call stack|too much recursion/i.test(String(error))) {
    return "the program is nested too deeply for this browser's stack; the `slpc` command takes much deeper ones";
  }
  // A panic leaves its message as the reply. A lack of memory leaves none.
  const panic = instance?.slpc_reply && lastReply(instance);
  return panic || `the compiler stopped, perhaps for lack of memory: ${error}`;
}
