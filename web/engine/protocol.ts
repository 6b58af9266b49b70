import type { EngineEvent, Method } from "./engine.js";

export type ToWorker =
  | { id: number; start: { module: WebAssembly.Module; release: string } }
  | { enterprises: Uint8Array | undefined }
  | { id: number; method: Method; args: unknown[] };

export type FromWorker =
  | { id: number; value: unknown }
  | { id: number; error: { code: string; message: string; offset?: number; length?: number } }
  | { wants: "enterprises" }
  | { event: EngineEvent };
