/** Returns a function that runs `work` once and shares the result. After a failure, the next call tries again. */
export function onceUnlessFailed<T>(work: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  const forget = (error: unknown): never => {
    result = undefined;
    throw error;
  };
  return () => (result ??= work().catch(forget));
}
