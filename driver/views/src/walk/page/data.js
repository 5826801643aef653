// The shape of the data that slpc gives the page. Offsets into a text count UTF-16 units.

/** @typedef {[start: number, end: number]} Extent */

/**
 * @typedef {object} Walk
 * @property {string} file
 * @property {string} extension The usual one for the language, without its dot.
 * @property {string[]} tags The language comes first.
 * @property {boolean} isAssembly
 * @property {boolean} isRewritten Whether a pass made `source` from the text that was given.
 * @property {Excerpt} source
 * @property {Notice[]} notices
 * @property {Name[]} names In the order of the source.
 * @property {Stage[]} stages
 * @property {Trace | null} run Null if the program was rejected, or its target cannot be stepped.
 */

/** @typedef {{text: string, isCut: boolean, lines: number}} Excerpt */
/** @typedef {{isError: boolean, headline: string, place: Extent | null, rendered: string}} Notice */

/**
 * A name in the source. `names.rs` explains the roles.
 * @typedef {{at: Extent, declaration: Extent, role: "definition" | "slot" | "use" | "target" | "mention"}} Name
 */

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
 * @property {boolean} isAssembly
 * @property {"changed" | "unchanged" | "not-dumped" | "failed" | "not-run"} outcome
 * @property {Dump | null} dump Only if the outcome is `changed`.
 * @property {Change[] | null} changes Ranges of lines; only if the dump before is alike.
 * @property {Figure[]} figures
 * @property {string | null} grammar That of its IR, and then the forms that it removes and adds.
 */

/**
 * In the SVG, `data-span` holds the extent of the source that a part stands for.
 * @typedef {{kind: string, title: string, svg: string | null, refusal: string | null}} Figure
 */

/**
 * The tape holds what each step changed. The tables hold shapes, and refer to each other by index.
 * @typedef {object} Trace
 * @property {string} tape
 * @property {number} steps
 * @property {string[]} registers
 * @property {boolean} hasBytes Whether an address holds a byte, and not a word.
 * @property {number} memorySize
 * @property {number} null
 * @property {Instruction[]} code
 * @property {[pc: number, calls: number[]][]} places The calls are one, after any inlined in it.
 * @property {[place: number, sp: number, caller: number][]} callers Numbered from 1.
 * @property {string[]} results Numbered from 1.
 * @property {CallShape[]} calls
 * @property {FrameShape[]} frames
 * @property {ObjectShape[]} objects Numbered from 1.
 * @property {CellShape[]} cells
 * @property {string} output
 * @property {string} farewell
 * @property {boolean} isCut
 * @property {Notice | null} error
 * @property {Ending | null} ending Only if it is cut. The editor asks for this afterwards.
 */

/**
 * A whole run, of which only the beginning is recorded.
 * @typedef {object} Ending
 * @property {"finished" | "trapped" | "flooded" | "unfinished"} kind
 * @property {string} output
 * @property {Notice | null} error
 * @property {number} steps The most that it was allowed.
 */

/** @typedef {{address: number, text: string, label?: string, line: number, place: Extent | null}} Instruction */

/**
 * @typedef {object} CallShape
 * @property {string | null} name Null for the program.
 * @property {number} line
 * @property {boolean} isInlined
 * @property {[frame: number, fpFromSp: number][]} frames Innermost first.
 * @property {number} omitted
 * @property {number[]} temporaries From the top of the stack.
 * @property {boolean} hasMoreTemporaries
 */

/** @typedef {{block: number | null, cells: number[], omitted: number}} FrameShape */
/** @typedef {{class: string, size: number, countOffset: number | null, fields: number[], omitted: number}} ObjectShape */

/**
 * @typedef {object} CellShape
 * @property {number} offset From its frame's `$fp`, from its object, or for a temporary from `$sp`.
 * @property {number} size
 * @property {string} name
 * @property {"value" | "reference" | "home" | "link" | "control" | "temporary"} role
 * @property {"int" | "bool" | "object" | "address" | "code" | "text"} kind
 * @property {number} [length] Of an array.
 * @property {string} [text]
 */

export {};
