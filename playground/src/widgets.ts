import { button, element } from "../../internal/tool/explain/viewer/dom.js";

export { button, download, element, item } from "../../internal/tool/explain/viewer/dom.js";

type Choices = [value: string, text: string][];

export function optionsOf(choices: Choices): HTMLOptionElement[] {
  return choices.map(([value, text]) => element("option", { value }, text));
}

export function select(name: string, choices: Choices, chosen: string, onChange: (value: string) => void) {
  const made = element("select", { "aria-label": name }, ...optionsOf(choices));
  if (choices.some(([value]) => value === chosen)) made.value = chosen;
  made.addEventListener("change", () => onChange(made.value));
  return made;
}

export function textField(value: string, placeholder: string, onChange: (value: string) => void) {
  const made = element("input", { value, placeholder, spellcheck: "false", autocapitalize: "off" });
  made.addEventListener("input", () => onChange(made.value));
  return made;
}

export function checkbox(checked: boolean, onChange: (checked: boolean) => void) {
  const made = element("input", { type: "checkbox" });
  made.checked = checked;
  made.addEventListener("change", () => onChange(made.checked));
  return made;
}

/** Labels a setting, and names the flag that messages call it by. */
export function setting(text: string, flag: string, control: HTMLElement) {
  return element("label", { class: "setting" }, element("span", {}, text, " ", element("code", {}, flag)), control);
}

/** Returns a button that opens a panel below itself. A button in the panel closes it. */
export function menu(name: string, ...children: HTMLElement[]) {
  const panel = element("div", { class: "menu", popover: "", role: "group", "aria-label": name }, ...children);
  const opener = element("button", { type: "button", class: "opener" }, name);
  opener.popoverTargetElement = panel;
  panel.addEventListener("click", (event) => {
    if (event.target instanceof HTMLButtonElement) panel.hidePopover();
  });
  return element("span", {}, opener, panel);
}

/** Returns a button that reads a file of the user's. */
export function openButton(use: (text: string) => void) {
  const input = element("input", { type: "file", hidden: "" });
  input.addEventListener("change", async () => {
    const [file] = input.files ?? [];
    if (!file) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    input.value = ""; // the same file may be opened again
    use(new TextDecoder(encodingOf(bytes)).decode(bytes));
  });
  const open = button("Open a file…", () => input.click());
  return [open, input];
}

/** Knows UTF-16 by its byte-order mark or by the zero in its first character, as the command does. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

export interface Tab {
  id: string;
  title: string;
  panel: HTMLElement;
}

/** Returns tabs that show one panel each. It calls onChange for the first tab that it shows too. */
export function tabs(name: string, all: Tab[], chosen: string, onChange: (id: string) => void) {
  const buttons = all.map(({ title }, i) => button(title, () => choose(i)));
  const list = element("div", { role: "tablist", "aria-label": name }, ...buttons);
  const choose = (index: number) => {
    all.forEach(({ id, title, panel }, i) => {
      Object.assign(panel, { role: "tabpanel", ariaLabel: title, hidden: i !== index });
      Object.assign(buttons[i] ?? {}, { role: "tab", ariaSelected: `${i === index}` });
      if (i === index) chosen = id;
    });
    onChange(chosen);
  };
  const first = all.findIndex(({ id }) => id === chosen);
  choose(Math.max(first, 0));
  return list;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
