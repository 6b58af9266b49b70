// Ships as dist/embed.d.ts. Importing the module defines <oid-lab>.

declare global {
  /** After each conversion it fires "change", a CustomEvent whose detail is the Conversion. */
  interface OidLabElement extends HTMLElement {
    value: string;
  }

  interface HTMLElementTagNameMap {
    "oid-lab": OidLabElement;
  }
}

export {};
