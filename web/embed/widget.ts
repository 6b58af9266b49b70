import { readOptions, type StoredOptions } from "../engine/stored-options.js";

/** What the element asks of the part that is loaded later. */
export interface Widget {
  value: string;
  /** Applies the value and the element's attributes. */
  update(): void;
  /** Frees the widget's wasm memory. A later update() converts the value again. */
  suspend(): void;
}

export function optionsOf(host: HTMLElement): StoredOptions {
  return readOptions((name) => host.getAttribute(name), "attribute");
}

export function dispatchChange(host: HTMLElement, conversion: unknown): void {
  host.dispatchEvent(new CustomEvent("change", { detail: conversion, bubbles: true, composed: true }));
}
