/** The names in Cache Storage for the copy of oidlab at a folder's URL. Several copies may share an origin. */
export function cacheNames(folder: string): { prefix: string; release: string; handover: string } {
  const prefix = `oidlab ${folder} `;
  return {
    prefix,
    release: prefix + RELEASE,
    // The page leaves the wasm here for the service worker to check and take. The HTTP cache does not always
    // have it: in a private window, Chromium's refuses a file over about 6.5 MB.
    handover: `${prefix}handover`,
  };
}
