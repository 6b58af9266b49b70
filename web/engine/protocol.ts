import type { EngineEvent, Method } from "./engine.js";

/** The first request starts the session, and the others call it. */
export type WorkerRequest = { module: WebAssembly.Module; release: string } | { method: Method; args: unknown[] };

export type ToWorker = { id: number; request: WorkerRequest } | { enterprises: Uint8Array | undefined };

export type FromWorker =
  | { id: number; value: unknown }
  | { id: number; error: { code: string; message: string; offset?: number; length?: number } }
  | { wants: "enterprises" }
  | { event: EngineEvent };
