import { element } from "./widgets.js";

/** Returns where a key moves the focus in a list, or nothing for another key. A step past an end goes round. */
export function indexAfterKey(key: string, index: number, count: number, [back, forward]: [string, string]) {
  const targets: Record<string, number> = {
    Home: 0,
    End: count - 1,
    [back]: index <= 0 ? count - 1 : index - 1,
    [forward]: (index + 1) % count,
  };
  return targets[key];
}

/** Returns a button that opens a panel below itself. A button in the panel closes it, as does the focus when it leaves. */
export function menu(name: string, ...children: HTMLElement[]) {
  const panel = element("div", { class: "menu", popover: "", role: "group", "aria-label": name }, ...children);
  const opener = element("button", { type: "button", class: "opener" }, name);
  // It takes the focus at a click on a heading or a label, so that such a click is no way out.
  const whole = element("span", { class: "dropdown", tabindex: "-1" }, opener, panel);
  opener.popoverTargetElement = panel;

  panel.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) panel.togglePopover(false);
  });
  whole.addEventListener("focusout", ({ relatedTarget }) => {
    const staysInside = relatedTarget instanceof Node && whole.contains(relatedTarget);
    // Closing a panel moves the focus, and must not be begun again meanwhile.
    if (!staysInside) setTimeout(() => whole.matches(":focus-within") || panel.togglePopover(false));
  });
  whole.addEventListener("keydown", (event) => {
    if (!panel.matches(":popover-open")) {
      if (event.key !== "ArrowDown") return;
      opener.click();
    }
    moveFocus(panel, event);
  });
  return whole;
}

function moveFocus(panel: HTMLElement, event: KeyboardEvent) {
  const { target, key } = event;
  // A field keeps Home and End, and a select also Alt+↓, which opens it.
  const isField = target instanceof HTMLSelectElement || target instanceof HTMLInputElement;
  if (event.altKey || (isField && !key.startsWith("Arrow"))) return;
  const entries = [...panel.querySelectorAll<HTMLElement>("button, input, select")].filter((e) => e.checkVisibility());
  const current = entries.findIndex((entry) => entry.matches(":focus"));
  const next = indexAfterKey(key, current, entries.length, ["ArrowUp", "ArrowDown"]);
  if (next === undefined) return;
  event.preventDefault();
  entries[next]?.focus();
}
