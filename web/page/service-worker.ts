// Caches all files of one release in one cache, for use offline. Each must match the hash that the build recorded.

import { cacheNames } from "./cache-names.js";

/** Each file's name with its hash. */
declare const FILES: Record<string, string>;
/** Each page's name with its text. */
declare const PAGES: Record<string, string>;

/** The parts of a service worker's scope that are used here. TypeScript cannot mix its DOM and worker libraries. */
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
type CacheEntry = [address: string, response: Response];

const worker = self as unknown as Scope;
const folder = worker.registration.scope;
const { prefix: PREFIX, release: CACHE, handover: HANDOVER } = cacheNames(folder);
/** Too large to fetch for everyone, so it is cached from its first use. */
const ON_DEMAND = "enterprises.tsv";
/** The page requests these without ?v=, so the HTTP cache may already have them under that URL. */
const UNVERSIONED = ["oidlab.wasm", ON_DEMAND];
/** Marks the cache key of a page's fallback copy, which is used only when the host cannot be reached. */
const FALLBACK_SUFFIX = "?spare";
/** These describe one transfer, and would be wrong for the decoded copy. */
const TRANSFER_HEADERS = [
  "connection",
  "content-digest",
  "content-encoding",
  "content-length",
  "keep-alive",
  "repr-digest",
  "transfer-encoding",
  "vary",
];

/** The folder's own address is a page of its own, since a host may give it other headers than index.html. */
const fileOf = (path: string): string => path || "index.html";
const isPage = (path: string): boolean => Object.hasOwn(PAGES, fileOf(path));

async function hasHashOf(name: string, body: ArrayBuffer): Promise<boolean> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  return FILES[name] === `sha256-${btoa(String.fromCharCode(...digest))}`;
}

/** A navigation rejects a redirected Response, and a new one is never marked as redirected. */
function withHeadersOf(response: Response, body: BodyInit): Response {
  const headers = new Headers(response.headers);
  for (const name of TRANSFER_HEADERS) headers.delete(name);
  return new Response(body, { headers });
}

/** Fails on a host's fallback page, and on another release's file, as in the middle of a deployment. */
async function fetchFile(name: string): Promise<Response> {
  const versioned = `${folder}${name}?v=${RELEASE}`;
  const attempts = [
    () => caches.match(folder + name, { cacheName: HANDOVER }),
    () => fetch(UNVERSIONED.includes(name) ? folder + name : versioned, { cache: "force-cache" }),
    () => fetch(versioned, { cache: "reload" }),
  ];
  for (const attempt of attempts) {
    const response = await attempt();
    if (!response) continue;
    const body = await response.arrayBuffer();
    if (response.ok && (await hasHashOf(name, body))) return withHeadersOf(response, body);
  }
  throw new Error(`${name} is not of this release`);
}

/** Some hosts inject content into HTML. Its hash then differs, so the build's own text is cached as a fallback. */
async function fetchPage(path: string, source = path): Promise<CacheEntry> {
  const name = fileOf(path);
  const response = await fetch(`${folder}${source}?v=${RELEASE}`, {
    cache: "no-cache",
    headers: { accept: "text/html" },
  });
  const body = await response.arrayBuffer();
  if (response.ok && (await hasHashOf(name, body))) return [folder + path, withHeadersOf(response, body)];
  const text = PAGES[name] ?? "";
  const ownScript = /\w+\.js\?v=\w+/.exec(text)?.[0] ?? RELEASE;
  if (!response.ok || !new TextDecoder().decode(body).includes(ownScript)) {
    throw new Error(`${name} is not of this release`);
  }
  return [folder + path + FALLBACK_SUFFIX, withHeadersOf(response, text)];
}

async function fetchEntry(name: string): Promise<CacheEntry> {
  return isPage(name) ? fetchPage(name) : [folder + name, await fetchFile(name)];
}

async function install(): Promise<void> {
  const names = Object.keys(FILES).filter((name) => name !== ON_DEMAND);
  // Not every host serves index.html at the folder's URL.
  const front = fetchPage("").catch(() => fetchPage("", "index.html"));
  const entries = await Promise.all([front, ...names.map(fetchEntry)]).finally(() => caches.delete(HANDOVER));
  const cache = await caches.open(CACHE);
  await Promise.all(entries.map((entry) => cache.put(...entry)));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

const cached = (path: string): Promise<Response | undefined> => caches.match(folder + path, { cacheName: CACHE });

/** Neither a full disk nor a newer release, which has deleted this cache, is a reason to fail. */
async function store(copy: CacheEntry): Promise<void> {
  if (await caches.has(CACHE)) await (await caches.open(CACHE)).put(...copy).catch(() => {});
}

async function respond(path: string, request: Request): Promise<Response> {
  const copy = await cached(path);
  if (copy) return copy;
  if (isPage(path)) return fetch(request).catch(async () => (await cached(path + FALLBACK_SUFFIX)) ?? Response.error());
  if (path !== ON_DEMAND) return fetch(request);
  const response = await fetchFile(path);
  await store([folder + path, response.clone()]);
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  const address = origin + pathname;
  const path = address.slice(folder.length);
  const ours =
    address.startsWith(folder) && Object.hasOwn(FILES, fileOf(path)) && (searchParams.get("v") ?? RELEASE) === RELEASE;
  if (!ours || event.request.method !== "GET") return;
  event.respondWith(respond(path, event.request));
  // A host may change its policies between releases. The next visit gets them.
  if (isPage(path)) event.waitUntil(fetchPage(path).then(store, () => {}));
});
