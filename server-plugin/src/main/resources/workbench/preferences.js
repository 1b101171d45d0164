// What the browser remembers between visits. Storage may be full or switched off, and the page works without it.

/** @param {string} name */
export const recall = (name) => read(() => localStorage, name);

/** @param {string} name @param {unknown} value */
export const remember = (name, value) => write(() => localStorage, name, value);

/** @param {string} name */
export const recallInTab = (name) => read(() => sessionStorage, name);

/** Until the tab is closed. @param {string} name @param {unknown} value */
export const keepInTab = (name, value) => write(() => sessionStorage, name, value);

/** @param {() => Storage} storage @param {string} name @returns {unknown} */
function read(storage, name) {
  try {
    return JSON.parse(storage().getItem(`catena.${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {() => Storage} storage @param {string} name @param {unknown} value null to forget it */
function write(storage, name, value) {
  try {
    if (value === null) {
      storage().removeItem(`catena.${name}`);
    } else {
      storage().setItem(`catena.${name}`, JSON.stringify(value));
    }
  } catch (failure) {
    console.warn(`The browser did not keep ${name}`, failure);
  }
}
