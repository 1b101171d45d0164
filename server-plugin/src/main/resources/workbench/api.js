// The page's only way to the server. The password lives in this module's memory and nowhere else.

/** @import { Changes, Degrees, DroppedFile, Edge, Group, Hits, Piece, Reading, Result, RunningQuery, Schema, Session } from "./types.js" */
import { parse, stringify } from "./json.js";

const MAX_ANSWER_MEGABYTES = 32;
const KEPT_END_CHARACTERS = 200;

/** @typedef {{message: string, code?: string, line?: number, column?: number, partlyCommitted?: boolean}} Refusal */

export class ServerError extends Error {
  /** @param {Refusal} details */
  constructor(details) {
    // The editor marks the place, so the quoted line and its caret can go.
    super(details.line ? details.message.replace(/\n.*\n\s*\^(?=\n|$)/, "") : details.message);
    this.code = details.code ?? "";
    this.line = details.line ?? 0;
    this.column = details.column ?? 0;
    this.partlyCommitted = details.partlyCommitted ?? false;
  }
}

/** An answer that the page will not hold. Only its end is kept. */
export class OversizedAnswer extends Error {
  /** @param {string} end */
  constructor(end) {
    super(`The result is over ${MAX_ANSWER_MEGABYTES} MB. Ask for less, or use "catena query --url".`);
    const [, mayWrite, wrote] = /"mayWrite":(\w+),"wrote":(\w+),"records":\w+,"millis":[^,]+\}\}$/.exec(end) ?? [];
    this.outcome = wrote === undefined ? null : { mayWrite: mayWrite === "true", wrote: wrote === "true" };
  }
}

/** Ends a request that an earlier user made. Nothing of it may be sent again, or shown. */
export class UserChanged extends Error {}

let authorization = "";
let graph = "";
/** Ends the requests of a user when another signs in. */
let visit = new AbortController();
/** @type {string | null} */
let visitor = null;
/** @type {() => Promise<unknown>} */
let askForPassword = () => Promise.reject(new Error("The server asks for a password"));

/** @param {() => Promise<unknown>} prompt settles once the user has signed in; the refused request is then sent again */
export function onSignInNeeded(prompt) {
  askForPassword = prompt;
}

/** @param {string} name */
export function useGraph(name) {
  graph = name;
}

/** Says whether another user was signed in before. @param {string} user @param {string} password */
export async function signIn(user, password) {
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  const offered = `Basic ${btoa(String.fromCharCode(...bytes))}`;
  await send("whoami", {}, offered);
  authorization = offered;
  const replaces = visitor !== null && visitor !== user;
  visitor = user;
  if (replaces) {
    visit.abort(new UserChanged());
    visit = new AbortController();
  }
  return replaces;
}

export const session = () => /** @type {Promise<Session>} */ (request("whoami"));
export const schema = () => /** @type {Promise<Schema>} */ (ask("schema", {}));
export const degrees = () => /** @type {Promise<Degrees>} */ (ask("degrees", {}));
export const recentChanges = () => /** @type {Promise<Changes>} */ (ask("changes", {}));
export const runningQueries = () => /** @type {Promise<RunningQuery[]>} */ (request("queries"));

/** @param {{files: DroppedFile[], label: string, type: string, newIds: boolean, preview?: boolean}} fields */
export const importFiles = (fields) => /** @type {Promise<Reading>} */ (ask("import", fields));

/** @param {string} text */
export const search = (text) => /** @type {Promise<Hits>} */ (ask("search", { text }));

/** @param {unknown} id */
export const groups = (id) => /** @type {Promise<Group[]>} */ (ask("groups", { id }));

/** One page of a group. @param {unknown} id @param {Group} group @param {string | null} cursor @param {number} limit */
export const expand = (id, { type, direction }, cursor, limit) =>
  /** @type {Promise<Piece>} */ (ask("expand", { id, type, direction, cursor, limit }));

/** Those that still exist, with their degrees. @param {unknown[]} ids */
export const vertices = (ids) => /** @type {Promise<Piece>} */ (ask("vertices", { ids }));

/** Those that still exist. @param {unknown[]} ids */
export const edges = (ids) => /** @type {Promise<Edge[]>} */ (ask("edges", { ids }));

/** Further edges among some vertices. @param {unknown[]} ids @param {unknown[]} drawn the ids of those not wanted */
export const connect = (ids, drawn) => /** @type {Promise<Piece>} */ (ask("vertices", { ids, connect: true, drawn }));

/**
 * @param {{id: string, language: string, query: string, mode: string, limit: number}} query
 * @param {string} parameters a JSON object, sent as typed so that its numbers keep their kind and their digits
 * @param {AbortSignal} signal
 */
export function run({ id, ...query }, parameters, signal) {
  const body = `{"parameters":${parameters},${stringify({ graph, ...query }).slice(1)}`;
  return /** @type {Promise<Result>} */ (post("query", { body, signal, headers: { "X-Request-Id": id } }));
}

/** @param {string} id */
export function cancel(id) {
  return request(`queries/${encodeURIComponent(id)}`, { method: "DELETE" });
}

/** @param {string} question @param {object} fields */
function ask(question, fields) {
  return post(question, { body: stringify({ graph, ...fields }) });
}

/** @param {string} question @param {RequestInit} options */
async function post(question, options) {
  const reply = await request(`workbench/api/${question}`, { ...options, method: "POST" });
  return /** @type {{answer: unknown}} */ (reply).answer;
}

/** @param {string} path @param {RequestInit} options */
async function request(path, options = {}) {
  const signal = AbortSignal.any([visit.signal, ...(options.signal ? [options.signal] : [])]);
  for (;;) {
    try {
      return await send(path, { ...options, signal }, authorization);
    } catch (failure) {
      if (!(failure instanceof ServerError) || failure.code !== "unauthenticated") {
        throw failure;
      }
      await askForPassword();
    }
  }
}

/** @param {string} path @param {RequestInit} options @param {string} credentials */
async function send(path, options, credentials) {
  const headers = new Headers(options.headers);
  headers.set("Content-Type", "application/json");
  // This keeps the browser's own password dialog away.
  headers.set("X-Requested-With", "workbench");
  if (credentials) {
    headers.set("Authorization", credentials);
  }
  let response, text;
  try {
    response = await fetch(path, { ...options, headers });
    text = await readBounded(response);
  } catch (failure) {
    throw failure instanceof TypeError ? new Error("The server cannot be reached. Is it still running?") : failure;
  }
  if (!response.headers.get("Content-Type")?.includes("json")) {
    throw new Error(`The server answered with status ${response.status}, and not in JSON`);
  }
  const answer = parse(text);
  const error = /** @type {Refusal | undefined} */ (
    response.ok ? /** @type {{error?: unknown}} */ (answer).error : answer
  );
  if (error) {
    throw new ServerError(error);
  }
  return answer;
}

/** One row can hold a whole graph, so the limit on rows alone would not keep the tab alive. @param {Response} response */
async function readBounded(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  let oversized = false;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    text += chunk.value;
    oversized ||= text.length > MAX_ANSWER_MEGABYTES * 2 ** 20;
    // Hanging up would leave a write's outcome to chance. The end of its answer tells it.
    text = oversized ? text.slice(-KEPT_END_CHARACTERS) : text;
  }
  if (oversized) {
    throw new OversizedAnswer(text);
  }
  return text;
}
