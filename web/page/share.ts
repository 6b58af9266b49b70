import { button, h } from "../ui/dom.js";
import { attributesFor } from "../ui/embedding.js";
import type { Lab } from "../ui/lab.js";
import { LONGEST_LINK, sizeOf, toFragment } from "../ui/link.js";
import { copyButton, copyText } from "../ui/transfer.js";
import type { Notice } from "./notice.js";

/** Calls `publish` with the state's fragment, unless it is too long or the user thinks better of giving away a key. */
async function withFragment(
  lab: Lab,
  notice: Notice,
  verb: string,
  publish: (fragment: string) => Promise<void>,
): Promise<void> {
  const { state } = lab;
  const fragment = sizeOf(state.input) > LONGEST_LINK ? undefined : await toFragment(state);
  if (fragment === undefined || fragment.length > LONGEST_LINK) {
    return notice.show(
      `This input is too long for a link, which holds ${LONGEST_LINK.toLocaleString("en")} characters. Send it as a file instead.`,
    );
  }
  const sources = state.edit === undefined ? [state.input] : [state.input, state.edit];
  const keys = await Promise.all(sources.map((source) => lab.engine.call("holdsPrivateKey", source)));
  if (!keys.includes(true)) return publish(fragment);
  notice.show(
    "This input holds a private key. Whoever gets the link gets the key, and links stay in browser histories and chat logs.",
    [button(`${verb} it anyway`, () => void publish(fragment).catch(lab.report))],
  );
}

/** Puts the input into the URL's fragment, which browsers never send to a server. */
export function share(lab: Lab, notice: Notice): Promise<void> {
  return withFragment(lab, notice, "Share", async (fragment) => {
    history.replaceState(null, "", fragment);
    const copied = await copyText(location.href).then(
      () => true,
      () => false,
    );
    const link = h("input", { readonly: true, "aria-label": "Link", value: location.href });
    notice.show(`${copied ? "Link copied." : "Copy this link."} Whoever has it can read the input.`, [], link);
    link.focus();
    link.select();
  });
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Shows the two ways to put the current input on another page. */
export function showEmbedding(lab: Lab, notice: Notice): Promise<void> {
  return withFragment(lab, notice, "Embed", async (fragment) => {
    const hosted = location.protocol !== "file:";
    const folder = hosted ? new URL(".", location.href).href : "/oidlab/";
    const attributes = Object.entries(await attributesFor(lab.state)).flatMap(([name, value]) =>
      value ? ` ${name}="${escapeHtml(value)}"` : [],
    );
    const snippets = {
      "Script snippet": `<script type="module" src="${folder}embed.js"></script>\n<oid-lab${attributes.join("")}></oid-lab>`,
      "Iframe snippet": `<iframe src="${folder}embed.html${fragment.replaceAll("&", "&amp;")}" title="oidlab" width="100%" height="640" allow="clipboard-write"></iframe>`,
    };
    const rows = Object.entries(snippets).map(([label, text]) =>
      h(
        "div",
        "snippet",
        h("strong", "", label),
        copyButton(label, () => text, lab.announce),
        h("textarea", { readonly: true, rows: 3, "aria-label": label }, text),
      ),
    );
    notice.show(
      `Paste one into your page; the iframe is for sites that forbid scripts.${hosted ? "" : " Serve oidlab's dist folder as /oidlab/."}`,
      [],
      ...rows,
    );
  });
}
