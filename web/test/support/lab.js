import assert from "node:assert/strict";
import { load, OidLabError } from "../../../dist/oidlab.js";

export const lab = await load();

/** Asserts that a call throws an OidLabError with these properties. */
export function fails(call, expected) {
  assert.throws(call, OidLabError);
  assert.throws(call, expected);
}
