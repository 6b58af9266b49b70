import { messageOf, OidLabError } from "../api/error.js";
import { load } from "../api/index.js";
import { codeOf, invoke } from "./engine.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import { Session } from "./session.js";

let session: Session;

const send = (message: FromWorker): void => postMessage(message);

/** Only the page knows where its files are: the one-file page holds them itself. */
let onEnterprises: (bytes: Uint8Array | undefined) => void = () => {};

function askForEnterprises(): Promise<Uint8Array> {
  send({ wants: "enterprises" });
  return new Promise((resolve, reject) => {
    onEnterprises = (bytes) => (bytes ? resolve(bytes) : reject(new Error("the page could not fetch them")));
  });
}

async function answer(message: Extract<ToWorker, { id: number }>): Promise<unknown> {
  if ("method" in message) return invoke(session, message.method, message.args);
  if (message.start.release !== RELEASE) throw new OidLabError("wrong-release", "a new release has replaced this one");
  const lab = await load({
    wasm: message.start.module,
    enterprises: askForEnterprises,
    onEnterprises: () => send({ event: { type: "names" } }),
  });
  session = new Session(lab, (event) => send({ event }));
  return undefined;
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("enterprises" in data) return onEnterprises(data.enterprises);
  answer(data).then(
    (value) => send({ id: data.id, value }),
    (error: unknown) =>
      send({ id: data.id, error: { ...(error as object), code: codeOf(error), message: messageOf(error) } }),
  );
});
