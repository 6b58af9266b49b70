import type { Session } from "./session/session.js";

/** A method of one of the Session's parts, such as "table.rows". */
export type Method = { [Part in keyof Session]: `${Part}.${keyof Session[Part] & string}` }[keyof Session];

type Signature<M extends Method> = M extends `${infer Part extends keyof Session}.${infer Name}`
  ? Extract<Session[Part][Name & keyof Session[Part]], (...args: never[]) => unknown>
  : never;
export type Args<M extends Method> = Parameters<Signature<M>>;
export type Result<M extends Method> = Awaited<ReturnType<Signature<M>>>;

/** Runs a Session, in a worker or on this thread. The views reach the codec only through this. */
export interface Engine {
  /** Settles once calls can be answered. After a failure, the next call tries again. */
  ready(): Promise<void>;
  call<M extends Method>(method: M, ...args: Args<M>): Promise<Result<M>>;
  /** Discards the session. Calls in progress fail with the code "cancelled". */
  restart(): void;
  /** Calls that are replayed in each new session, to restore the user's schemas and names. */
  readonly setup: [method: Method, args: unknown[]][];
  onEvent: (event: EngineEvent) => void;
}

export type EngineEvent =
  | { type: "loading"; fraction: number } // Of the wasm's download.
  | { type: "progress"; done: number; total: number } // Of a conversion.
  | { type: "names" } // The enterprise names have arrived, so results may show more names.
  | { type: "lost" }; // The session has died, and its state with it.

export function invoke(session: Session, method: Method, args: unknown[]): unknown {
  const [part, name] = method.split(".") as [keyof Session, string];
  return Reflect.apply(Reflect.get(session[part], name), session[part], args);
}
