import * as check from "./arguments.js";
import type { Argument, Bridge } from "./bridge.js";
import { type Handle, handleOf } from "./handle.js";
import { type CallOptions, type CallWithOptions, type Option, optionList } from "./options.js";

function checked(value: unknown, name: string, type: Exclude<Option["type"], "object">): Argument {
  switch (type) {
    case "text":
      return check.text(value ?? "", name);
    case "count":
      return check.count(value ?? 0, name);
    case "flag":
      return check.flag(value, name);
    case "callback":
      return check.callback(value as Argument, name);
  }
}

/**
 * Makes a call whose options follow its input: one string of their names, then their values.
 * Reading an argument in Go is slow, so an option with its default value is left out.
 */
export function callWithOptions<T>(
  bridge: Bridge,
  method: CallWithOptions,
  input: Argument,
  given: CallOptions | undefined,
): T {
  const options = check.options(given);
  const values: Argument[] = [];
  const copies: Handle[] = [];
  let names = "";

  function localHandleId(object: unknown, name: string): number {
    const original = handleOf(object, name);
    const handle = original.in(bridge);
    if (handle !== original) copies.push(handle);
    return handle.id;
  }

  try {
    for (const [name, { type, calls }] of optionList) {
      if (options[name] === undefined || !calls.includes(method)) continue;
      const value = type === "object" ? localHandleId(options[name], name) : checked(options[name], name, type);
      if (!value) continue;
      names += `${name} `;
      values.push(value);
    }
    return names ? bridge.call(method, input, names, ...values) : bridge.call(method, input);
  } finally {
    for (const copy of copies) copy.free();
  }
}
