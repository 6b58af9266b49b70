import { h } from "../ui/dom.js";
import type { Lab } from "../ui/lab.js";
import { LONGEST_LINK, sizeOf, toFragment } from "../ui/link.js";
import { copyText } from "../ui/transfer.js";
import type { Notice } from "./notice.js";

/** Puts the input into the URL's fragment, which browsers never send to a server. */
export async function share(lab: Lab, notice: Notice): Promise<void> {
  const { state } = lab;
  const fragment = sizeOf(state.input) > LONGEST_LINK ? undefined : await toFragment(state);
  if (fragment === undefined || fragment.length > LONGEST_LINK) {
    return notice.show(
      `This input is too long for a link, which holds ${LONGEST_LINK.toLocaleString("en")} characters. Send it as a file instead.`,
    );
  }
  history.replaceState(null, "", fragment);
  const copied = await copyText(location.href).then(
    () => true,
    () => false,
  );
  const link = h("input", { readonly: true, "aria-label": "Link", value: location.href });
  notice.show(`${copied ? "Link copied." : "Copy this link."} Whoever has it can read the input.`, [], link);
  link.focus();
  link.select();
}
