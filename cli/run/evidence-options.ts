import type { KeyObject } from 'node:crypto';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { readPrivateKey } from '../../results/integrity/keys.ts';

export interface EvidenceOptions {
  readonly key?: string;
  readonly operator?: string;
  readonly waiveCalibration?: string;
}

export interface EvidenceSettings {
  readonly key?: KeyObject;
  readonly operatorName?: string;
  readonly waiveCalibration?: string;
}

function words(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It goes on record, so it cannot be empty.');
  return text.trim();
}

export function keyOption(): Option {
  return new Option('--key <file>', 'sign the manifest with this Ed25519 private key');
}

export function addEvidenceOptions(command: Command): Command {
  return command
    .option('--operator <name>', 'who ran it, for the record', words)
    .option('--waive-calibration <reason>', 'run although a calibration has expired, and record why', words)
    .addOption(keyOption());
}

/** Reads the key now, so that a bad one is found before the run and not after it. */
export function evidenceSettings({ key, operator, waiveCalibration }: EvidenceOptions): EvidenceSettings {
  return {
    key: key === undefined ? undefined : readPrivateKey(key),
    operatorName: operator,
    waiveCalibration,
  };
}
