import { element } from "../../internal/tool/explain/viewer/dom.js";

export { button, download, element, item, mostUnfolded, reveal } from "../../internal/tool/explain/viewer/dom.js";

export type Choices = [value: string, text: string][];

export function optionsOf(choices: Choices): HTMLOptionElement[] {
  return choices.map(([value, text]) => element("option", { value }, text));
}

export function select(name: string, choices: Choices, onChange: (value: string) => void) {
  const made = element("select", { "aria-label": name }, ...optionsOf(choices));
  made.addEventListener("change", () => onChange(made.value));
  return made;
}

/** Shows a value in a select, or else its first, and returns the one that it shows. */
export function choose(target: HTMLSelectElement, value: string): string {
  target.value = value;
  target.selectedIndex = Math.max(target.selectedIndex, 0);
  return target.value;
}

export function textField(placeholder: string, onChange: (value: string) => void) {
  const made = element("input", { placeholder, spellcheck: "false", autocapitalize: "off" });
  made.addEventListener("input", () => onChange(made.value));
  return made;
}

export function checkbox(onChange: (checked: boolean) => void) {
  const made = element("input", { type: "checkbox" });
  made.addEventListener("change", () => onChange(made.checked));
  return made;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
