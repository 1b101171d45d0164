// What the browser remembers between visits. Storage may be full or switched off, and the page works without it.

/** @param {string} name @returns {unknown} */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(`catena.${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name @param {unknown} value */
export function remember(name, value) {
  try {
    localStorage.setItem(`catena.${name}`, JSON.stringify(value));
  } catch (failure) {
    console.warn(`The browser did not keep ${name}`, failure);
  }
}
