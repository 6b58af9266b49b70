import { press } from "./page.js";

export const snippet = (page, kind) => page.getByRole("textbox", { name: `${kind} snippet` }).inputValue();

/** Checks the playground, and then the two snippets that its Embed button gives. */
export async function expectEmbedded(app, site, check) {
  await check(app);
  await press(app, "Embed");
  for (const kind of ["Script", "Iframe"]) site.pages[`/${kind}.html`] = `<!doctype html>${await snippet(app, kind)}`;
  await app.goto(`${site.origin}/Script.html`);
  await check(app);
  await app.goto(`${site.origin}/Iframe.html`);
  await check(app.frameLocator("iframe"));
}

export async function openElement(page, site, element) {
  site.pages["/index.html"] = `<!doctype html><script type="module" src="${site.url}embed.js"></script>${element}`;
  await page.goto(site.origin);
}
