import { messageOf, OidLabError } from "../api/error.js";
import { load } from "../api/index.js";
import { invoke } from "./engine.js";
import { codeOf } from "./errors.js";
import type { FromWorker, ToWorker, WorkerRequest } from "./protocol.js";
import { createSession, type Session } from "./session/session.js";

let session: Session;

const send = (message: FromWorker): void => postMessage(message);

/** The page fetches the enterprise names for the worker, because the single-file page has them inside itself. */
let onEnterprises: (bytes: Uint8Array | undefined) => void = () => {};

function askForEnterprises(): Promise<Uint8Array> {
  send({ wants: "enterprises" });
  return new Promise((resolve, reject) => {
    onEnterprises = (bytes) => (bytes ? resolve(bytes) : reject(new Error("the page could not fetch them")));
  });
}

async function answer(request: WorkerRequest): Promise<unknown> {
  if ("method" in request) return invoke(session, request.method, request.args);
  if (request.release !== RELEASE) throw new OidLabError("wrong-release", "a new release has replaced this one");
  const lab = await load({
    wasm: request.module,
    enterprises: askForEnterprises,
    onEnterprises: () => send({ event: { type: "names" } }),
  });
  session = createSession(lab, (done, total) => send({ event: { type: "progress", done, total } }));
  return undefined;
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("enterprises" in data) return onEnterprises(data.enterprises);
  answer(data.request).then(
    (value) => send({ id: data.id, value }),
    (error: unknown) =>
      send({ id: data.id, error: { ...(error as object), code: codeOf(error), message: messageOf(error) } }),
  );
});
