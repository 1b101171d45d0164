// The shapes that the server sends. An object with "@type" is always the server's own, never a user's map.

/**
 * @typedef {{"@type": "node", id: unknown, labels: string[], properties: unknown}} Vertex
 * @typedef {{"@type": "relationship", id: unknown, type: string, start: unknown, end: unknown, properties: unknown}} Edge
 * @typedef {{"@type": "path", objects: unknown[]}} Path
 * @typedef {{"@type": "property", key: string, value: unknown}} Property
 * @typedef {{"@type": "map", entries: [unknown, unknown][]}} EntryList
 * @typedef {Vertex | Edge | Path | Property | EntryList} Tagged
 */

/**
 * @typedef {object} PlanStep
 * @property {number} depth
 * @property {string} operator
 * @property {string} detail
 * @property {boolean} anchor whether a pattern's search starts here
 * @property {number | null} estimatedRows
 * @property {number | null} rows
 * @property {number | null} records
 * @property {number | null} millis
 *
 * @typedef {{profiled: boolean, traversal: string, steps: PlanStep[], advice: string[]}} Plan
 */

/**
 * @typedef {object} Result
 * @property {string[]} columns
 * @property {unknown[][]} rows
 * @property {boolean} more whether rows were left out
 * @property {Record<string, number>} counts what the query changed
 * @property {boolean} mayWrite whether the query has a step or a clause that can
 * @property {boolean} wrote whether it stored anything
 * @property {number | null} records
 * @property {number} millis
 * @property {Plan | null} plan
 * @property {Warning[]} warnings
 *
 * @typedef {{message: string, line: number, column: number}} Warning
 */

/**
 * @typedef {{user: string, signedIn: boolean, readOnly: boolean, graphs: string[], defaultGraph?: string}} Session
 * @typedef {{name: string, count: number, keys: string[]}} Category a label or an edge type
 * @typedef {{name: string, type: string, edges: boolean, on: string | null, keys: string[], unique: boolean, perVertex: boolean}} Index
 * @typedef {{vertices: number, edges: number, labels: Category[], types: Category[], keys: string[], indexes: Index[]}} Schema
 * @typedef {{from: number, to: number, vertices: number, estimated: boolean}} Bucket
 * @typedef {{hubs: {vertex: Vertex, out: number, in: number}[], buckets: Bucket[], sampled: number | null}} Degrees
 * @typedef {{type: string, direction: "OUT" | "IN", degree: number}} Group
 * @typedef {{vertices: {vertex: Vertex, degree: number}[], edges: Edge[], cursor?: string | null, more?: boolean}} Piece
 * @typedef {{vertices: Vertex[], more: boolean, unindexed?: {labels: string[], keys: string[]}}} Hits
 * @typedef {{result: Result} | {failure: unknown}} Outcome of one statement
 * @typedef {{text: string, parameters: string}} Draft a query and its parameters, as typed
 * @typedef {(text: string, parameters?: string, lesson?: string) => void} RunQuery
 */

/**
 * @typedef {{id: string, user: string, graph: string, language: string, query: string, elapsedMillis: number}} RunningQuery
 * @typedef {{labels?: string[], type?: string, start?: unknown, end?: unknown, properties: unknown}} State of a vertex or an edge
 * @typedef {{kept: boolean, rows: Change[]}} Changes
 *
 * @typedef {object} Change
 * @property {string} cursor
 * @property {number} commit
 * @property {string} time
 * @property {string | null} user
 * @property {"add" | "change" | "remove"} operation
 * @property {unknown} id
 * @property {State | null} before
 * @property {State | null} after
 */

/**
 * @typedef {{name: string, content: string}} DroppedFile with its bytes in Base64
 * @typedef {{vertices: number, edges: number, labels: unknown, types: unknown}} ImportCounts
 * @typedef {{name: string, format: string, columns: [title: string, meaning: string, example: string][]}} FileDescription
 * @typedef {{files: FileDescription[], notes: string[], counts?: ImportCounts, problem?: string}} Reading
 */

export {};
