import type { Command } from 'commander';
import { messageLine, messageRecord } from '../eot/describe-message.ts';
import { readRecording } from '../eot/read-recording.ts';
import { jsonOption, print, printJson } from '../output.ts';
import { channelOption } from '../wav/wav-file.ts';

function decode(path: string, { channel, json }: { channel?: number; json?: boolean }): void {
  let count = 0;
  for (const heard of readRecording(path, channel)) {
    count++;
    if (json) printJson(messageRecord(heard));
    else print(messageLine(heard));
  }
  if (count === 0 && !json) print('No message with good check bits was found.');
}

export function register(program: Command): void {
  program
    .command('eot')
    .description('read end-of-train telemetry recorded on a bench')
    .command('decode')
    .description('list the messages whose check bits hold, each at the time that its frame sync ends')
    .argument('<file>', 'a WAV recording of the baseband audio')
    .addOption(channelOption())
    .addOption(jsonOption())
    .action(decode);
}
