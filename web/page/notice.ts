import { button, type Child, fill, h, toolbar } from "../ui/dom.js";

/** The one message or panel shown above the Input box. */
export class Notice {
  constructor(private readonly area: HTMLElement) {}

  show(message: string, actions: Child[] = [], ...body: Child[]): void {
    const opener = document.activeElement as HTMLElement | null;
    const close = button("Close", () => {
      this.clear();
      opener?.focus();
    });
    fill(this.area, h("div", "notice", toolbar(h("p", "", message), h("span", "gap"), ...actions, close), ...body));
  }

  clear(): void {
    fill(this.area);
  }
}
