// The parts of index.html.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${id}`);
  }
  return found;
}

export const canvas = element("screen", HTMLCanvasElement);
export const field = element("field", HTMLInputElement);
export const picker = element("picker", HTMLInputElement);
export const notice = element("notice", HTMLElement);
export const news = element("news", HTMLElement);
export const remedies = element("remedies", HTMLElement);
export const reloadButton = element("reload", HTMLButtonElement);
export const forgetButton = element("forget", HTMLButtonElement);
