/**
 * Makes an element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {string} [name] for a button whose text is a sign
 */
export function button(text, action, name) {
  const made = element("button", name ? { type: "button", "aria-label": name, title: name } : { type: "button" }, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * Changes the class only if it differs, since a large table has 100,000 cells.
 * @param {Element} target
 * @param {string} name
 */
export function setClass(target, name) {
  if ((target.getAttribute("class") ?? "") !== name) target.setAttribute("class", name);
}

/**
 * Gives the element of each state the hue of its group.
 * @param {(HTMLElement | SVGElement)[]} elements by state
 * @param {number[][]} groups
 */
export function colourGroups(elements, groups = []) {
  const goldenAngle = 137.5; // it keeps neighbouring hues far apart, however many there are
  const hues = new Map(groups.flatMap((group, number) => group.map((state) => [state, 200 + goldenAngle * number])));
  elements.forEach((target, state) => {
    if (target.toggleAttribute("data-grouped", hues.has(state)))
      target.style.setProperty("--hue", `${hues.get(state)}`);
  });
}

/**
 * Scrolls a window as little as it takes to show a span of its content.
 * @param {number} position where the window starts
 * @param {number} size of the window
 * @param {number} start
 * @param {number} end
 * @returns {number} the new position
 */
export function reveal(position, size, start, end) {
  return Math.min(start, Math.max(position, end - size));
}

/**
 * Lets Shift+← and Shift+→ scroll a pane that has the focus, since the arrows alone step.
 * @param {HTMLElement} pane
 */
export function scrollByShiftArrows(pane) {
  pane.addEventListener("keydown", ({ key, shiftKey }) => {
    const distance = pane.clientWidth / 4; // most of what was in view stays there
    if (shiftKey && key === "ArrowLeft") pane.scrollBy(-distance, 0);
    if (shiftKey && key === "ArrowRight") pane.scrollBy(distance, 0);
  });
}

/** A list of more warnings than this starts folded, since on a phone it would crowd out the pictures. */
export const mostUnfolded = 2;

/**
 * Has the browser save a text as a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // the browser may first ask where to save it
}

/**
 * Returns an item that the page's data must have.
 * @template Item
 * @param {Item[]} items
 * @param {number} index
 */
export function item(items, index) {
  const found = items[index];
  if (found === undefined) throw new RangeError(`there is no item ${index} among ${items.length}`);
  return found;
}
