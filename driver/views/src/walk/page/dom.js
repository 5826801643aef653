// Small helpers for building the page. Text only ever enters it as text nodes, never as HTML.

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Sets the words between backticks as code.
 * @param {string} text
 */
export function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/** @param {string} text */
export function remark(text) {
  return element("p", "remark", text);
}

/**
 * `1 call`, `2,000 calls`.
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A line that says how many things are left out, if any are.
 * @param {number} count
 * @param {string} noun
 */
export function leftOut(count, noun) {
  return count > 0 ? [remark(`${counted(count, noun)} not shown`)] : [];
}

/**
 * Scrolls a pane, and nothing around it, if the target is out of sight.
 * @param {HTMLElement} pane
 * @param {Element} target
 */
export function reveal(pane, target) {
  const [outer, inner] = [pane.getBoundingClientRect(), target.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom - inner.height) {
    pane.scrollTop += inner.top - outer.top - outer.height / 3;
  }
  if (inner.width < outer.width / 2 && (inner.left < outer.left || inner.right > outer.right)) {
    pane.scrollLeft += inner.left - outer.left - outer.width / 3;
  }
}
