import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "web/test/browser",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "dot",
  use: {
    permissions: ["clipboard-read", "clipboard-write"],
    // Only the offline tests want the service worker; elsewhere it would hide requests from page.route().
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM || undefined },
  },
});
