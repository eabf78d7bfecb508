// The settings of the menu Options. One that is on also stands beside the source, where pressing it turns it off.

import { button, type Choices, checkbox, choose, element, select, textField } from "./widgets.js";

export interface Setting {
  /** Its row of the menu. */
  row: HTMLElement;
  /** Shows its value in the row. Returns what to call it if it is on, and otherwise "". */
  show: () => string;
  turnOff: () => void;
}

/** How to read and write a setting's value. */
export interface Binding<Value> {
  get: () => Value;
  set: (value: Value) => void;
}

/** Binds a field of an object. */
export function bind<Target, Key extends keyof Target>(target: Target, key: Key, onChange: () => void) {
  const set = (value: Target[Key]) => {
    target[key] = value;
    onChange();
  };
  return { get: () => target[key], set };
}

function row(title: string, control: HTMLElement) {
  return element("label", { class: "setting" }, element("span", {}, title), control);
}

export function switchSetting(title: string, { get, set }: Binding<boolean>): Setting {
  const control = checkbox(set);
  const show = () => {
    control.checked = get();
    return get() ? title : "";
  };
  return { row: row(title, control), show, turnOff: () => set(false) };
}

export function textSetting(title: string, placeholder: string, { get, set }: Binding<string>): Setting {
  const control = textField(placeholder, set);
  const show = () => {
    if (control.value !== get()) control.value = get();
    return get() && `${title}: ${get()}`;
  };
  return { row: row(title, control), show, turnOff: () => set("") };
}

/** It is off at its first choice. */
export function choiceSetting(title: string, choices: Choices, { get, set }: Binding<string>) {
  const control = select(title, choices, set);
  const show = () => {
    choose(control, get());
    return control.selectedIndex > 0 ? `${title}: ${control.selectedOptions[0]?.text}` : "";
  };
  return { row: row(title, control), control, show, turnOff: () => set(control.options[0]?.value ?? "") };
}

/** Shows the settings' values, and returns a button for each that applies and is on. */
export function showSettings(settings: Setting[]): HTMLElement[] {
  return settings.flatMap(({ row, show, turnOff }) => {
    const title = show();
    return title && !row.hidden ? [button(title, turnOff, `Turn off ${title}`)] : [];
  });
}
