export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. Strings become text nodes, so input can never become markup. */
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
      if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  label: string,
  onClick: (button: HTMLButtonElement) => void,
  attributes: Attributes | string = {},
): HTMLButtonElement {
  const element = h("button", attributes, label);
  element.type = "button";
  element.onclick = (event) => onClick(event.currentTarget as HTMLButtonElement);
  return element;
}

export function select(
  label: string,
  options: [value: string, text: string][],
  value: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const element = h(
    "select",
    { "aria-label": label },
    ...options.map(([key, text]) => h("option", { value: key }, text)),
  );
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
  return h(
    "span",
    "",
    button(label, () => picker.click()),
    picker,
  );
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return h("section", "panel", h("h3", "", title), ...children);
}

/** A live region for words that only screen readers need. */
export function announcer(): HTMLElement {
  return h("span", { class: "unseen", role: "status" });
}
