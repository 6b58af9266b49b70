import { messageOf, OidLabError } from "../api/error.js";
import { load } from "../api/index.js";
import type { OidLab } from "../api/types.js";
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
  setTimeout(() => warmUp(lab, WARM_UP));
  session = new Session(lab, (event) => send({ event }));
  return undefined;
}

/** Browsers compile each wasm function at its first call. One input of each kind gets that done before the first keystroke. */
const WARM_UP = ["1.2.840.113549", "commonName", "30 05 06 03 55 04 03", "0x0009005a", "CN=a", "1.40"];

function warmUp(lab: OidLab, [input, ...rest]: string[]): void {
  if (input === undefined) return;
  const { oid, document } = lab.convert(input, { open: true });
  if (oid) lab.children(lab.describe(oid).path[1]?.oid ?? "", 2);
  document?.elements(0, 2);
  document?.free();
  setTimeout(() => warmUp(lab, rest)); // The user's requests go in between.
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("enterprises" in data) return onEnterprises(data.enterprises);
  answer(data).then(
    (value) => send({ id: data.id, value }),
    (error: unknown) =>
      send({ id: data.id, error: { ...(error as object), code: codeOf(error), message: messageOf(error) } }),
  );
});
