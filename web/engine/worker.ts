import { messageOf, OidLabError } from "../api/error.js";
import { load } from "../api/index.js";
import { codeOf, invoke } from "./engine.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import { Session } from "./session.js";

let session: Session;

const send = (message: FromWorker): void => postMessage(message);

async function answer(message: ToWorker): Promise<unknown> {
  if ("method" in message) return invoke(session, message.method, message.args);
  if (message.start.release !== RELEASE) throw new OidLabError("wrong-release", "a new release has replaced this one");
  session = new Session(await load({ wasm: message.start.module }), (event) => send({ event }));
  return undefined;
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  answer(data).then(
    (value) => send({ id: data.id, value }),
    (error: unknown) =>
      send({ id: data.id, error: { ...(error as object), code: codeOf(error), message: messageOf(error) } }),
  );
});
