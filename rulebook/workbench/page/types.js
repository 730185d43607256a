// The shapes of what the server sends. See forms.py, tools.py, figures.py and binding.py.

/**
 * @typedef {any} Raw A text, or a list or mapping of them: see rulebook/editing/draft.py.
 * @typedef {Record<string, Raw>} Row Its id is under "#".
 * @typedef {Record<string, Raw>} Draft
 * @typedef {[number, number]} Point In metres, unless it is said to be in pixels.
 */

/**
 * @typedef {object} Placement Where an underlay lies on one sheet.
 * @property {string} file
 * @property {number} page
 * @property {number} pages
 * @property {number} scale Metres for each of its own units.
 * @property {number} angle Of the plan's x axis within it, in radians.
 * @property {Point} origin The plan's origin, in its own units.
 * @property {number} opacity
 * @property {boolean} [isUnscaled] Until two points have been measured, `scale` is arbitrary.
 */

/**
 * @typedef {{underlays?: Record<string, Placement>, module?: number}} Drawing Kept beside the case.
 * @typedef {{draft: Draft, drawing: Drawing}} Work All that is saved and undone. Never changed in place.
 * @typedef {{value: string, label: string, help: string, numbered?: Record<string, string>}} Option
 */

/**
 * @typedef {object} Field An input, or a field of a list's rows.
 * @property {string} name
 * @property {string} label
 * @property {"rows" | "number" | "year" | "text" | "choice" | "boolean" | "reference" | "image" | "point"
 *   | "outline" | "arguments"} kind
 * @property {boolean} many
 * @property {boolean} required
 * @property {string} default
 * @property {string} unit
 * @property {string} range
 * @property {string} help
 * @property {string} cite
 * @property {Option[]} [options]
 * @property {string} [list] The list that a reference refers to.
 * @typedef {Field & {fields: Field[], key: string, item: string}} List
 */

/**
 * @typedef {object} Tool
 * @property {string} list
 * @property {string} label
 * @property {"segment" | "outline" | "point"} shape
 * @property {string[]} fields Those that hold the shape.
 * @property {string} style
 * @property {string | null} sheet The field that says which sheet an item is on.
 * @property {string | null} palette The field that is picked before drawing.
 * @property {string[]} cuts
 * @property {boolean} splits Whether its items may be split, cut and joined.
 * @property {boolean} hasFigures Whether the book has figures to show for one item.
 * @typedef {{id: string, tool: Tool, row: Row, number: number, sheet: string | null, points: Point[]}} Shape
 */

/**
 * @typedef {object} Book
 * @property {string} title
 * @property {string} disclaimer
 * @property {{target: string | null} | null} goal If it has measures. A goal of yes or no takes no target.
 * @property {Field[]} inputs
 * @property {Tool[]} tools
 * @property {{list: string, field: string, label: string} | null} sheets
 * @property {string | null} moduleInput
 * @property {string[]} axisLists
 */

/**
 * @typedef {{name: string, row: number | null, field: string | null}} Address
 * @typedef {{text: string, hint: string, clause: string, kind: "error" | "missing" | "warning",
 *   at: Address | null}} Problem
 * @typedef {{title: string, text: string, key: string}} Figure
 * @typedef {Record<string, any>} Block
 * @typedef {{sheet: string | null, style: string, legend: string, tag: string, colour: string,
 *   lines: Point[][]}} Mark
 * @typedef {{along: "x" | "y", at: number, name: string}} Axis
 * @typedef {{blocks: Block[], marks: Mark[], grid: {module: number | null, axes: Axis[]},
 *   overrides: string[], problems: Problem[]}} Outcome
 */

/**
 * @typedef {{id: string, work: string, place: string, cost: string,
 *   shapes: {sheet: string | null, lines: Point[][]}[]}} Measure
 * @typedef {{headline: string, change: string, cost: string, measures: Measure[], obstacles: string[],
 *   warnings: string[], cautions: string[]}} Plan
 * @typedef {{draft: Draft, reached: boolean, plans: Plan[], steps: string[][], file: string}} Proposal
 */

export {};
