// Keeps one release whole in one cache. The build supplies FILES: each name with its hash.

declare const FILES: Record<string, string>;

/** The parts of a service worker's scope that are used here; the DOM and worker libraries of TypeScript cannot be mixed. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}
interface ScopeEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as Scope;
const folder = worker.registration.scope;
/** Several copies of oidlab may share an origin. */
const PREFIX = `oidlab ${folder} `;
const CACHE = PREFIX + RELEASE;
/** Too large to fetch for everyone, so it is kept from its first use. */
const ON_DEMAND = "enterprises.tsv";

/** Fails if the server has another release's file, as it may in the middle of a deployment. */
async function fetchOwn(name: string): Promise<Response> {
  // Hosts add things to HTML, so a page is known by naming the release instead.
  const isPage = name.endsWith(".html");
  const response = await fetch(`${folder}${name}?v=${RELEASE}`, { integrity: isPage ? "" : (FILES[name] ?? "") });
  const body = await response.blob();
  if (!response.ok || (isPage && !(await body.text()).includes(RELEASE)))
    throw new Error(`${name} is not of this release`);
  // A new Response forgets any redirect, which a navigation would refuse.
  return new Response(body, { headers: { "content-type": response.headers.get("content-type") ?? "" } });
}

async function install(): Promise<void> {
  const names = Object.keys(FILES).filter((name) => name !== ON_DEMAND);
  const files = await Promise.all(names.map(async (name) => [name, await fetchOwn(name)] as const));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([name, response]) => cache.put(folder + name, response)));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(name: string, request: Request): Promise<Response> {
  const kept = await caches.match(folder + name, { cacheName: CACHE });
  if (kept) return kept;
  const response = await fetch(request);
  if (name === ON_DEMAND && response.ok) await (await caches.open(CACHE)).put(folder + name, response.clone());
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  const address = origin + pathname;
  const name = address.slice(folder.length) || "index.html";
  const ours =
    address.startsWith(folder) && Object.hasOwn(FILES, name) && (searchParams.get("v") ?? RELEASE) === RELEASE;
  if (ours && event.request.method === "GET") event.respondWith(answer(name, event.request));
});

export {};
