export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/**
 * Makes an element. `attributes` may be just its class, and may include handlers such as onclick.
 * Children that are strings become text nodes, so input can never become markup.
 */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (typeof attributes === "string") {
    if (attributes) element.className = attributes;
  } else {
    for (const name in attributes) {
      const value = attributes[name];
      if (typeof value === "function") Reflect.set(element, name, value);
      else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  label: string | Child[],
  onClick: (button: HTMLButtonElement) => void,
  attributes: Attributes | string = {},
): HTMLButtonElement {
  const element = typeof label === "string" ? h("button", attributes, label) : h("button", attributes, ...label);
  element.type = "button";
  element.onclick = (event) => onClick(event.currentTarget as HTMLButtonElement);
  return element;
}

/** A menu. Each option is a pair of a value and its text. */
export function select(
  label: string,
  options: readonly (readonly string[])[],
  value: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const items = options.map(([key, text]) => h("option", { value: key }, text));
  const element = h("select", { "aria-label": label }, ...items);
  element.value = value;
  element.addEventListener("change", () => onChange(element.value));
  return element;
}

/** A button that opens the file picker. */
export function fileButton(
  label: string,
  onFiles: (...files: [File, ...File[]]) => void,
  multiple = false,
): HTMLElement {
  const picker = h("input", { type: "file", hidden: true, multiple });
  picker.addEventListener("change", () => {
    const [first, ...rest] = picker.files ?? [];
    if (first) onFiles(first, ...rest);
    picker.value = "";
  });
  const open = button(label, () => picker.click());
  return h("span", "", open, picker);
}

export const toolbar = (...children: Child[]): HTMLElement => h("div", "toolbar", ...children);
export const muted = (...children: Child[]): HTMLElement => h("span", "muted", ...children);

export function section(title: string, ...children: Child[]): HTMLElement {
  return h("section", "panel", h("h3", "", title), ...children);
}

/** A term and its description, for a <dl>. */
export function termRow(term: string, ...description: Child[]): HTMLElement {
  return h("div", "", h("dt", "", term), h("dd", "", ...description));
}

export function searchInput(label: string, placeholder: string): HTMLInputElement {
  return h("input", { type: "search", "aria-label": label, placeholder, autocomplete: "off", spellcheck: "false" });
}

/** Stops the browser from completing, capitalizing or spell-checking a textarea. */
export const RAW_TEXT = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };

/** Whether a key press is a shortcut of the browser or the system, which the page must leave alone. */
export function hasModifier(event: KeyboardEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey;
}
