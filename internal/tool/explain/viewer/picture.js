/** @import { Look } from "./scene.js" */
import { button, colourGroups, download, element, item, reveal, scrollByShiftArrows, setClass } from "./dom.js";

// Scales are of the picture's own size, in which text is 14 pixels high, and grow with the page's font.
const smallestFit = 0.55; // a picture that must shrink more is shown in part
const readingScale = 0.8;
const largestFit = 1.5;
const zoomStep = 1.3;
const largestZoom = 4;

/** A Picture shows an automaton in a window that follows the step. */
export class Picture {
  /** @type {"auto" | "fit" | number} */
  #zoom = "auto";
  #scale = 1;
  /** @type {number[]} */
  #focus = [];
  #window;
  #svg;
  #states;
  #edges;
  #legend = element("span", { class: "legend" });
  #name;
  #fullButton;

  /**
   * @param {string} name
   * @param {string} svg as package draw writes it, with all names escaped
   * @param {() => void} toggleFull is asked to let the picture fill the screen, or to end that
   */
  constructor(name, svg, toggleFull) {
    this.#name = name;
    this.#fullButton = button("", toggleFull);
    this.#window = element("div", { class: "window", tabindex: "0", role: "group", "aria-label": `The ${name}` });
    this.#window.innerHTML = svg;
    this.#svg = item([...this.#window.querySelectorAll("svg")], 0);
    this.#svg.setAttribute("aria-label", `A picture of the ${name}`);
    const groups = [...this.#svg.querySelectorAll("g")];
    this.#states = groups.filter((group) => group.dataset.state);
    this.#edges = groups.filter((group) => group.dataset.from);

    const file = `${name.toLowerCase().replace(" ", "-")}.svg`;
    const save = button("SVG", () => download(file, svg), `Download the ${name} as SVG`);
    save.className = "save";
    const tools = element(
      "span",
      { class: "tools" },
      button("−", () => this.#zoomBy(1 / zoomStep), `Zoom out of the ${name}`),
      button("+", () => this.#zoomBy(zoomStep), `Zoom in on the ${name}`),
      button("Fit", () => this.#setZoom("fit"), `Fit the ${name}`),
      save,
      this.#fullButton,
    );
    const header = element("header", {}, element("h3", {}, name), this.#legend, tools);
    this.element = element("section", { class: "picture", "aria-label": name }, header, this.#window);
    this.#panOnDrag();
    scrollByShiftArrows(this.#window);
    new ResizeObserver(() => this.follow()).observe(this.#window);
  }

  /**
   * @param {Look} look
   * @param {boolean} isFull it fills the screen
   */
  show(look, isFull) {
    this.#fullButton.textContent = isFull ? "Close" : "Full";
    this.#fullButton.ariaLabel = isFull ? `Close the full ${this.#name}` : `Fill the screen with the ${this.#name}`;
    this.#states.forEach((state, i) => {
      setClass(state, `state ${look.state?.(i) ?? ""}`);
    });
    for (const edge of this.#edges) {
      setClass(edge, `edge ${look.edge?.(Number(edge.dataset.from), Number(edge.dataset.to)) ?? ""}`);
    }
    colourGroups(this.#states, look.groups);
    this.#legend.replaceChildren(...(look.legend ?? []).map(([name, text]) => element("span", { class: name }, text)));
    this.#focus = look.focus ?? [];
  }

  /** Scales the picture to its window, and scrolls to the states in focus. */
  follow() {
    if (this.#window.offsetWidth === 0) return;
    this.#rescale();
    const view = this.#window;
    // A state that comes earlier is revealed later, so it wins where not all fit.
    for (const state of this.#focus.toReversed()) {
      const frame = view.getBoundingClientRect();
      const box = item([...item(this.#states, state).querySelectorAll("rect")], 0).getBoundingClientRect();
      const left = box.left - frame.left + view.scrollLeft;
      const top = box.top - frame.top + view.scrollTop;
      // The room around a state shows its loop, its action and the edges that meet it.
      const across = Math.max(0, Math.min(3 * box.height, (view.clientWidth - box.width) / 4));
      const down = Math.max(0, Math.min(1.5 * box.height, (view.clientHeight - box.height) / 4));
      view.scrollLeft = reveal(view.scrollLeft, view.clientWidth, left - across, left + box.width + across);
      view.scrollTop = reveal(view.scrollTop, view.clientHeight, top - down, top + box.height + down);
    }
  }

  #unit() {
    return Number.parseFloat(getComputedStyle(this.#window).fontSize) / 14;
  }

  #fit() {
    const { width, height } = this.#svg.viewBox.baseVal;
    // The outer size does not change when scroll bars come and go. It is rounded, so a pixel is left over.
    const fit = Math.min((this.#window.offsetWidth - 1) / width, (this.#window.offsetHeight - 1) / height);
    return Math.min(fit, largestFit * this.#unit());
  }

  #rescale() {
    const fit = this.#fit();
    if (typeof this.#zoom === "number") this.#scale = this.#zoom;
    else if (this.#zoom === "fit" || fit >= smallestFit * this.#unit()) this.#scale = fit;
    else this.#scale = readingScale * this.#unit();
    this.#svg.style.width = `${this.#svg.viewBox.baseVal.width * this.#scale}px`;
    this.#svg.style.height = `${this.#svg.viewBox.baseVal.height * this.#scale}px`;
  }

  /** @param {number} factor */
  #zoomBy(factor) {
    const least = Math.min(this.#fit(), smallestFit);
    this.#setZoom(Math.max(least, Math.min(this.#scale * factor, largestZoom * this.#unit())));
  }

  /** @param {"fit" | number} zoom */
  #setZoom(zoom) {
    const view = this.#window;
    const middleX = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const middleY = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    this.#zoom = zoom;
    this.#rescale();
    view.scrollLeft = middleX * view.scrollWidth - view.clientWidth / 2;
    view.scrollTop = middleY * view.scrollHeight - view.clientHeight / 2;
    this.follow();
  }

  // Touch and the wheel scroll the window by themselves.
  #panOnDrag() {
    this.#svg.addEventListener("pointerdown", (event) => {
      if (event.pointerType === "mouse" && event.button === 0) this.#svg.setPointerCapture(event.pointerId);
    });
    this.#svg.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && this.#svg.hasPointerCapture(event.pointerId)) {
        this.#window.scrollBy(-event.movementX, -event.movementY);
      }
    });
  }
}
