import { constants } from 'node:os';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Calls `stop` in place of ending the process, until the function that this gives is called. */
export function onInterruption(stop: (reason: string, exitCode: number) => void): () => void {
  const interrupt = (signal: NodeJS.Signals): void =>
    stop(`interrupted by ${signal}`, 128 + constants.signals[signal]);
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  return () => INTERRUPTIONS.forEach((signal) => process.off(signal, interrupt));
}
