let misses = 0;

export const missed = () => misses > 0;

export function report(work, figure, target, holds) {
  if (!holds) misses++;
  console.log(`${holds ? "ok  " : "MISS"} ${work.padEnd(46)} ${figure.padEnd(48)} target ${target}`);
}

export function duration(ms) {
  const [value, unit] =
    ms < 1e-3 ? [ms * 1e6, "ns"] : ms < 1 ? [ms * 1e3, "µs"] : ms < 1e3 ? [ms, "ms"] : [ms / 1e3, "s"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function reportSpeedup(work, { ours, peer }, peerName, target) {
  const figure = `${(peer / ours).toFixed(1)}× ${peerName} (${duration(ours)}, ${duration(peer)})`;
  report(work, figure, `${target}×`, peer / ours >= target);
}

/** Reports our time as a multiple of a baseline's, which must not pass `max`. */
export function reportSlowdown(work, { ours, peer }, peerName, max, digits = 1) {
  const figure = `${(ours / peer).toFixed(digits)}× ${peerName} (${duration(ours)}, ${duration(peer)})`;
  report(work, figure, `at most ${max}×`, ours / peer <= max);
}

/** Reports the first and the best of some times. The target is for the first. */
export function reportFirstRun(work, times, maxMs) {
  const figure = `${duration(times[0])} at first, then ${duration(Math.min(...times))}`;
  report(work, figure, `${maxMs} ms`, times[0] <= maxMs);
}

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Each job's shortest time in milliseconds. The jobs take turns. */
export function bestTimes(rounds, jobs) {
  const times = Array.from({ length: rounds }, () => jobs.map(time));
  return jobs.map((_, job) => Math.min(...times.map((round) => round[job])));
}

/** Median milliseconds per item. The two take turns after warming up, so that a busy machine slows both alike. */
export function race(ours, peer, items = 1) {
  const times = { ours: [], peer: [] };
  for (let round = 0; round < 26; round++) {
    times.ours.push(time(ours) / items);
    times.peer.push(time(peer) / items);
  }
  return { ours: percentile(times.ours.slice(5), 0.5), peer: percentile(times.peer.slice(5), 0.5) };
}
