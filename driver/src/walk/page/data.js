// The shape of the data that slpc writes into the page. Offsets count UTF-16 units.

/** @typedef {[start: number, end: number]} Extent */

/**
 * @typedef {object} Walk
 * @property {string} file
 * @property {string[]} tags
 * @property {boolean} isAssembly
 * @property {Excerpt} source
 * @property {Notice[]} notices
 * @property {Stage[]} stages
 * @property {Trace | null} run Null if the program was rejected.
 */

/** @typedef {{text: string, isCut: boolean, lines: number}} Excerpt */
/** @typedef {{isError: boolean, headline: string, place: Extent | null, rendered: string}} Notice */

/** @typedef {[start: number, end: number, sourceStart: number, sourceEnd: number]} Link */
/** @typedef {Excerpt & {links: Link[]}} Dump */
/** @typedef {[oldStart: number, oldEnd: number, newStart: number, newEnd: number]} Change */

/**
 * @typedef {object} Stage
 * @property {string} name
 * @property {string} summary
 * @property {string} details
 * @property {string} input
 * @property {string} output
 * @property {"changed" | "unchanged" | "not-dumped" | "failed" | "not-run"} outcome
 * @property {Dump | null} dump Only if the outcome is `changed`.
 * @property {Change[] | null} changes Ranges of lines; only if the pass also keeps its IR.
 */

/**
 * Steps share their parts: the numbers in a step index `lists`, and those in a list, a call, a frame
 * or an object index the table of the next thing down.
 * @typedef {object} Trace
 * @property {string[]} registers
 * @property {Step[]} steps
 * @property {number[]} lineStops
 * @property {Record<number, Instruction | undefined>} code
 * @property {number[][]} lists
 * @property {Call[]} calls
 * @property {Frame[]} frames
 * @property {HeapObject[]} objects
 * @property {Cell[]} cells
 * @property {string} output
 * @property {boolean} isCut
 * @property {Notice | null} error
 * @property {{temporaries: number, objects: number}} extent The most that a step shows.
 */

/** @typedef {[pc: number, registers: number, calls: number, objects: number, writes: number, depth: number, printed: number]} Step */
/** @typedef {{text: string, label: string | null, line: number, place: Extent | null}} Instruction */
/** @typedef {{name: string | null, line: number, frames: number[], omitted: number, temporaries: number[]}} Call */
/** @typedef {{block: number | null, address: number, cells: number[], omitted: number}} Frame */
/** @typedef {{class: string, address: number, size: number, count: number | null, fields: number[], omitted: number}} HeapObject */
/** @typedef {{address: number, name: string, role: string, value: string, target?: number}} Cell */

/**
 * The machine after so many instructions.
 * @param {Trace} trace
 * @param {number} index
 */
export function stateAt(trace, index) {
  const [pc, registers, calls, objects, writes, depth, printed] = trace.steps[index];
  return {
    pc,
    depth,
    registers: trace.lists[registers],
    calls: trace.lists[calls].map((id) => trace.calls[id]),
    objects: trace.lists[objects].map((id) => trace.objects[id]),
    writes: trace.lists[writes],
    output: trace.output.slice(0, printed),
  };
}

/** @typedef {ReturnType<typeof stateAt>} State */
