import * as api from "./api.js";
import { byId, messageOf, typed } from "./dom.js";

/**
 * Shows the sign-in form whenever the server refuses a request for want of a password.
 *
 * @param {() => void} onOtherUser is called when a user takes the place of another
 */
export function startSignIn(onOtherUser) {
  const dialog = typed("sign-in", HTMLDialogElement);
  const password = typed("password", HTMLInputElement);
  const refusal = byId("sign-in-problem");
  /** @type {(() => void)[]} */
  const waiting = [];

  api.onSignInNeeded(() => {
    dialog.showModal();
    return new Promise((resolve) => waiting.push(() => resolve(null)));
  });
  // Nothing behind the form works without it.
  dialog.addEventListener("close", () => waiting.length > 0 && dialog.showModal());
  byId("sign-in-form").addEventListener("submit", async (event) => {
    event.preventDefault();
    refusal.hidden = true;
    let replaces;
    try {
      replaces = await api.signIn(typed("user-name", HTMLInputElement).value, password.value);
    } catch (failure) {
      refusal.textContent = messageOf(failure);
      refusal.hidden = false;
      password.select();
      return;
    }
    password.value = "";
    waiting.splice(0).forEach((resume) => resume());
    dialog.close();
    if (replaces) {
      onOtherUser();
    }
  });
  // A fresh page holds neither the password nor anything that was read with it.
  byId("sign-out").addEventListener("click", () => location.reload());
}
