/**
 * Finds an element that the page's own markup is known to have.
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(root, selector, type) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** @param {ParentNode} root @param {string} selector */
export const part = (root, selector) => find(root, selector, HTMLElement);

/** @param {string} id */
export function fromTemplate(id) {
  return part(document.importNode(find(document, `template#${id}`, HTMLTemplateElement).content, true), "section");
}

/** Sets an element's text, and causes no layout if it has not changed. @param {Element} element @param {string} text */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Follows the size of an element, which is costly to read while drawing. @param {Element} element @param {() => void} resized */
export function sizeOf(element, resized) {
  const size = { width: 0, height: 0 };
  new ResizeObserver(([{ contentRect }]) => {
    size.width = contentRect.width;
    size.height = contentRect.height;
    resized();
  }).observe(element);
  return size;
}

export function isDark() {
  const chosen = document.documentElement.style.colorScheme;
  return chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
}
