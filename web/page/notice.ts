import { button, type Child, fill, h } from "../ui/dom.js";

/** The one message or panel shown above the Input box. */
export class Notice {
  constructor(private readonly area: HTMLElement) {}

  show(words: string, actions: Child[] = [], ...body: Child[]): void {
    const opener = document.activeElement as HTMLElement | null;
    const close = button("Close", () => {
      this.clear();
      opener?.focus();
    });
    fill(
      this.area,
      h("div", "notice", h("div", "toolbar", h("p", "", words), h("span", "gap"), ...actions, close), ...body),
    );
  }

  clear(): void {
    fill(this.area);
  }
}
