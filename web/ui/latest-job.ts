/** A job checks `superseded` after each await, and shows nothing once it is true. */
export type Job = (superseded: () => boolean) => Promise<void>;

/** Runs one job at a time and keeps only the latest of those that wait, so an old result never replaces a newer one. */
export class LatestJob {
  #pending: Job | undefined;
  /** Whether a job is running. */
  busy = false;
  /** Settles when the jobs that were submitted so far are over. */
  drained: Promise<void> = Promise.resolve();

  get waiting(): boolean {
    return this.#pending !== undefined;
  }

  constructor(private readonly onError: (error: unknown) => void) {}

  submit(job: Job): void {
    this.#pending = job;
    if (!this.busy) this.drained = this.#drain();
  }

  async #drain(): Promise<void> {
    this.busy = true;
    for (let job = this.#pending; job; job = this.#pending) {
      this.#pending = undefined;
      try {
        await job(() => this.waiting);
      } catch (error) {
        if (!this.waiting) this.onError(error);
      }
    }
    this.busy = false;
  }
}
