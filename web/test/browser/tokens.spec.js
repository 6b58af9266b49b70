import { faults } from "../support/files.js";
import { box, expect, test } from "../support/page.js";

test("a Negotiate header is opened down to its ticket", async ({ app }) => {
  const header = faults("input").find(({ input }) => input?.startsWith("Authorization: Negotiate YI"));
  await box(app).fill(header.input);
  const token = app.getByRole("treeitem").filter({ hasText: "token ID 0100: KRB_AP_REQ" });
  await token.click();
  await expect(app.locator(".details")).toContainText("the token ID, which has no tag or length");
});
