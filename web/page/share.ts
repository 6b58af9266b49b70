import { isSecondEmpty } from "../engine/choices.js";
import { button, h } from "../ui/dom.js";
import { attributesFor } from "../ui/embedding.js";
import type { Lab } from "../ui/lab/lab.js";
import { MAX_LINK_LENGTH, toFragment } from "../ui/link.js";
import { type LabState, sizeOf } from "../ui/state.js";
import { copyButton, copyText } from "../ui/transfer.js";
import type { Notice } from "./notice.js";

/** What a link contains, and a remark for the user if the schema was left out. */
interface Shared {
  state: LabState;
  fragment: string;
  remark: string;
}

const KEY_RISK = "Whoever gets the link gets the key, and links stay in browser histories and chat logs.";
const KEY_WARNINGS = {
  key: `This input holds a private key. ${KEY_RISK}`,
  second: `The second input holds a private key. ${KEY_RISK}`,
  both: `Each of the two inputs holds a private key. ${KEY_RISK}`,
  unknown:
    "The JSON has an error, so oidlab cannot tell whether it holds a private key. Whoever gets the link can read it.",
};

/**
 * A link includes the loaded schema whenever the recipient needs it to see the same result.
 * It is only "useful" if an edit might need it, and is then left out of a link that would be too long.
 */
function needForSchema({ outcome, choices }: Lab): "needed" | "useful" | "none" {
  if (!outcome) return "needed";
  const { module, structure } = outcome;
  if (module) return module.usesSchema ? "needed" : "none";
  if (!structure) return "none";
  const inUse = [structure.type, choices.type].some((type) => type && structure.ownTypes.includes(type));
  return inUse ? "needed" : "useful";
}

/** A second input that is not on screen stays out of the link. */
function visibleState({ state, outcome }: Lab): LabState {
  const isCompared = outcome?.structure && state.second && !isSecondEmpty(state.second);
  return isCompared ? state : { ...state, second: undefined };
}

async function linkFor(state: LabState, remark = ""): Promise<Shared | undefined> {
  const size = sizeOf(state.input) + sizeOf(state.second?.input ?? "");
  const fragment = size > MAX_LINK_LENGTH ? undefined : await toFragment(state);
  return fragment !== undefined && fragment.length <= MAX_LINK_LENGTH ? { state, fragment, remark } : undefined;
}

/** Calls `publish` with the link, unless it is too long. If it contains a private key, the user must confirm. */
async function withLink(
  lab: Lab,
  notice: Notice,
  verb: string,
  publish: (shared: Shared) => Promise<void>,
): Promise<void> {
  await lab.settled();
  const need = lab.choices.schema === undefined ? "none" : needForSchema(lab);
  const state = visibleState(lab);
  const withoutSchema = { ...state, schema: undefined };
  let shared = await linkFor(need === "none" ? withoutSchema : state);
  if (need === "useful") shared ??= await linkFor(withoutSchema, " The schema is too long for it, and was left out.");
  if (!shared) {
    const limit = `too long for a link, which holds ${MAX_LINK_LENGTH.toLocaleString("en")} characters`;
    if (state.second?.input !== undefined)
      return notice.show(`The two inputs are ${limit}. Send them as files instead.`);
    return notice.show(
      need === "needed"
        ? `This input with its schema is ${limit}. Remove the modules that it does not need, or send the files instead.`
        : `This input is ${limit}. Send it as a file instead.`,
    );
  }
  const verdict = await lab.engine.call("converter.findPrivateKey", shared.state);
  if (verdict === "none") return publish(shared);
  notice.show(KEY_WARNINGS[verdict], [button(`${verb} it anyway`, () => void publish(shared).catch(lab.report))]);
}

/** Puts the input into the URL's fragment, which browsers never send to a server. */
export function share(lab: Lab, notice: Notice): Promise<void> {
  return withLink(lab, notice, "Share", async ({ state, fragment, remark }) => {
    history.replaceState(null, "", fragment);
    const copied = await copyText(location.href).then(
      () => true,
      () => false,
    );
    const inputs = state.second?.input === undefined ? "the input" : "both inputs";
    const content = state.schema === undefined ? inputs : `${inputs} and the schema`;
    const link = h("input", { readonly: true, "aria-label": "Link", value: location.href });
    const message = `${copied ? "Link copied." : "Copy this link."} Whoever has it can read ${content}.${remark}`;
    notice.show(message, [], link);
    link.focus();
    link.select();
  });
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Shows the two ways to put the current input on another page. */
export function showEmbedding(lab: Lab, notice: Notice): Promise<void> {
  return withLink(lab, notice, "Embed", async ({ state, fragment, remark }) => {
    const hosted = location.protocol !== "file:";
    const folder = hosted ? new URL(".", location.href).href : "/oidlab/";
    const attributes = Object.entries(await attributesFor(state)).flatMap(([name, value]) =>
      value ? ` ${name}="${escapeHtml(value)}"` : [],
    );
    const snippets = {
      "Script snippet": `<script type="module" src="${folder}embed.js"></script>\n<oid-lab${attributes.join("")}></oid-lab>`,
      "Iframe snippet": `<iframe src="${folder}embed.html${fragment.replaceAll("&", "&amp;")}" title="oidlab" width="100%" height="640" allow="clipboard-write"></iframe>`,
    };
    const rows = Object.entries(snippets).map(([label, text]) => {
      const copy = copyButton(label, () => text, lab.announce);
      const box = h("textarea", { readonly: true, rows: 3, "aria-label": label }, text);
      return h("div", "snippet", h("strong", "", label), copy, box);
    });
    const hosting = hosted ? "" : " Serve oidlab's dist folder as /oidlab/.";
    const advice = "Paste one into your page; the iframe is for sites that forbid scripts.";
    notice.show(advice + hosting + remark, [], ...rows);
  });
}
