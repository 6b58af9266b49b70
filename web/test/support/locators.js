export const hexCells = (page) => page.locator(".hex-cells");
export const treeItems = (page) => page.getByRole("treeitem");
export const selected = (page) => page.getByRole("treeitem", { selected: true });
export const jsonEditor = (page) => page.getByRole("textbox", { name: "JSON text" });
export const definition = (page, name) => page.getByRole("listbox").getByRole("option").filter({ hasText: name });
export const panel = (page) => page.getByRole("region", { name: "Schemas and names" });
export const loaded = (page) => page.getByRole("list", { name: "Loaded" }).locator("> li");
