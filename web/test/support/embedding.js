import { press } from "./page.js";

/** Checks the playground, and then the two snippets that its Embed button gives. */
export async function expectEmbedded(app, site, check) {
  await check(app);
  await press(app, "Embed");
  for (const kind of ["Script", "Iframe"]) {
    const snippet = await app.getByRole("textbox", { name: `${kind} snippet` }).inputValue();
    site.pages[`/${kind}.html`] = `<!doctype html>${snippet}`;
  }
  await app.goto(`${site.origin}/Script.html`);
  await check(app);
  await app.goto(`${site.origin}/Iframe.html`);
  await check(app.frameLocator("iframe"));
}

export async function openElement(page, site, element) {
  site.pages["/index.html"] = `<!doctype html><script type="module" src="${site.url}embed.js"></script>${element}`;
  await page.goto(site.origin);
}
