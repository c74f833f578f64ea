type Job = () => Promise<void>;

/** Runs one job at a time. Commands go in order and ahead of polls, but a waiting poll gets every other turn. */
export class Turns {
  private readonly commands: Job[] = [];
  private readonly polls = new Set<Job>();
  private busy = false;

  command<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.commands.push(() => work().then(resolve, reject));
      void this.run();
    });
  }

  /** Polls must not reject. One that is waiting already keeps its place. */
  poll(jobs: readonly Job[]): void {
    for (const job of jobs) this.polls.add(job);
    void this.run();
  }

  dropPolls(): void {
    this.polls.clear();
  }

  private async run(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    while (this.commands.length > 0 || this.polls.size > 0) {
      await this.commands.shift()?.();
      const [poll] = this.polls;
      if (!poll) continue;
      this.polls.delete(poll);
      await poll();
    }
    this.busy = false;
  }
}
