import type { Session, SessionEvent } from "./session.js";

export type Method = keyof Session;
export type Result<M extends Method> = Awaited<ReturnType<Session[M]>>;

/** A Session, wherever it runs. */
export interface Engine {
  /** Settles once calls can be answered. After a failure, the next call tries again. */
  ready(): Promise<void>;
  call<M extends Method>(method: M, ...args: Parameters<Session[M]>): Promise<Result<M>>;
  /** Abandons the work under way, whose calls fail with the code "cancelled", and the session's state. */
  restart(): void;
  /** Calls that a new session makes first, to get back what the user has loaded. */
  readonly setup: [method: Method, args: unknown[]][];
  onEvent: (event: EngineEvent) => void;
}

/** "lost": the session died by itself, with its state. "loading": this share of the wasm has arrived. */
export type EngineEvent = SessionEvent | { type: "lost" } | { type: "loading"; share: number };

export function invoke(session: Session, method: Method, args: unknown[]): unknown {
  return (session[method] as (...args: unknown[]) => unknown).apply(session, args);
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? "internal");
}
