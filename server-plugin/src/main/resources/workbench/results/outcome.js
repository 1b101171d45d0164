// What a statement stored, in words. Only the server's answer can say; without one, the page says that it cannot know.

/** @import { Outcome } from "../types.js" */
import { OversizedAnswer, ServerError } from "../api.js";

/** Empty for a statement that could not write. @param {Outcome} outcome */
export function storedBy(outcome) {
  const failure = "failure" in outcome ? outcome.failure : null;
  const known = "result" in outcome ? outcome.result : failure instanceof OversizedAnswer ? failure.outcome : null;
  if (known) {
    return known.wrote ? "Committed" : known.mayWrite ? "Nothing was stored" : "";
  } else if (failure instanceof ServerError && failure.code !== "unknown_outcome") {
    return failure.partlyCommitted ? "Partly committed" : "Nothing was stored";
  }
  return "If it writes, the page cannot know whether that was stored. Read before running it again";
}
