import { readOptions, type StoredOptions } from "../engine/stored-options.js";

/** What the element asks of the part that is loaded later. */
export interface Widget {
  value: string;
  /** Takes up the value and the element's attributes. */
  update(): void;
  /** Frees what it holds in the wasm. A later update() brings it back. */
  suspend(): void;
}

export function optionsOf(host: HTMLElement): StoredOptions {
  return readOptions((name) => host.getAttribute(name), "attribute");
}

export function announceChange(host: HTMLElement, conversion: unknown): void {
  host.dispatchEvent(new CustomEvent("change", { detail: conversion, bubbles: true, composed: true }));
}
