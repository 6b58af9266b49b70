import { messageOf } from "../api/error.js";
import { button, h } from "./dom.js";

// Getting results out of the page: the clipboard and downloads.

export async function copyText(text: string): Promise<void> {
  if (navigator.clipboard) {
    try {
      return await navigator.clipboard.writeText(text);
    } catch {
      // Refused in some frames, where the older way below still works.
    }
  }
  // A page served over plain HTTP has no navigator.clipboard.
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  if (!copied) throw new Error("the browser refused to copy; select the text instead");
}

export function copyButton(
  what: string,
  text: () => string | Promise<string>,
  announce: (words: string) => void,
): HTMLButtonElement {
  const label = (element: HTMLElement, word: string): void => {
    element.textContent = word;
    element.ariaLabel = `${word} ${what}`;
  };
  async function copy(element: HTMLElement): Promise<void> {
    try {
      await copyText(await text());
      label(element, "Copied");
      announce(`Copied ${what}`);
    } catch (error) {
      label(element, "Failed");
      element.title = messageOf(error);
      announce(`Not copied: ${element.title}`);
    }
    // By then the button may have been patched to stand for another value.
    setTimeout(() => element.textContent !== "Copy" && label(element, "Copy"), 1500);
  }
  return button("Copy", (element) => void copy(element), { class: "copy", "aria-label": `Copy ${what}` });
}

export function download(name: string, parts: BlobPart[], type = "application/octet-stream"): void {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
