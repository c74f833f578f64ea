import { type Content, type Html, html } from '../page/html.ts';
import { badge, table } from '../page/shell.ts';
import type { BenchResult, FileHash, RunResult } from '../result.ts';
import type { Spread } from '../timing-quality.ts';
import { describeUnits } from '../unit-identity.ts';
import { counted, timeWords } from '../wording.ts';

const NOT_GIVEN = html`<span class="faint">not given</span>`;
const CLOCKS = { real: 'real time', virtual: 'virtual time', recorded: "the recorder's own" };

function facts(entries: Readonly<Record<string, Content>>): Html {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined && value !== false);
  return html`<dl>
    ${given.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

const hashed = ({ path, sha256 }: FileHash): Html =>
  html`<div>${path} <code class="faint">${sha256}</code></div>`;

function spreadWords(spread: Spread | undefined): string | undefined {
  return (
    spread &&
    `median ${spread.medianMs} ms, 99 % within ${spread.p99Ms} ms, widest ${spread.maxMs} ms, of ${spread.count}`
  );
}

function benchFacts(bench: BenchResult): Html {
  const { unit, timing, calibration } = bench;
  const traits = Object.entries(unit.traits).map(([name, value]) => `${name} ${JSON.stringify(value)}`);
  const instruments = calibration.map(({ instrument, serial, certificate, date, due, expired }) => [
    instrument,
    serial,
    certificate,
    date,
    due,
    expired ? badge('fail', 'expired') : badge('pass', 'in date'),
  ]);
  return html`<h3>Bench ${bench.id}</h3>
    ${facts({
      'Make and model': [unit.make, unit.model].filter(Boolean).join(' ') || NOT_GIVEN,
      Serial: unit.serial ?? NOT_GIVEN,
      Firmware: unit.firmware ?? NOT_GIVEN,
      Traits: traits.length > 0 && traits.join(', '),
      Emulated:
        bench.emulated && `yes${bench.defect === undefined ? '' : `, with the defect ${bench.defect}`}`,
      [bench.clock === 'recorded' ? 'Column map' : 'Rig']:
        bench.rigFiles.length > 0 && bench.rigFiles.map(hashed),
      Clock: CLOCKS[bench.clock],
      'Stimulus windows': spreadWords(timing.stimuli),
      'Response windows': spreadWords(timing.responses),
      'Longest between looks': timing.longestGapMs !== undefined && `${timing.longestGapMs} ms`,
      'Declared latency':
        bench.links.length > 0 &&
        bench.links.map(
          ({ name, inputLatencyMs, outputLatencyMs }) =>
            html`<div>${name}: ${inputLatencyMs} ms in, ${outputLatencyMs} ms out</div>`,
        ),
      Calibration:
        instruments.length > 0
          ? table(['Instrument', 'Serial', 'Certificate', 'Date', 'Due', ''], instruments)
          : NOT_GIVEN,
      'Waived because': bench.waiver,
    })}`;
}

export function provenanceSection(result: RunResult): Html {
  const { judged, shard, mergedFrom, endedAt } = result;
  return html`<section id="provenance">
    <h2>Provenance</h2>
    ${facts({
      Started: timeWords(result.startedAt),
      Ended: endedAt === undefined ? 'not recorded' : timeWords(endedAt),
      'Bench time': `${result.benchSeconds} s`,
      Operator: result.operator ?? NOT_GIVEN,
      Seed: judged?.kind !== 'trace' && result.seed,
      Versions: Object.entries(result.versions)
        .map((entry) => entry.join(' '))
        .join(', '),
      'Judged from': judged && html`${hashed(judged)}on ${timeWords(judged.at)}`,
      Shard: shard && `${shard.index} of ${shard.count}`,
      'Merged from': mergedFrom?.map(hashed),
      Spec: result.specFiles.map(hashed),
      Plans:
        result.plans.length > 0 && result.plans.map(({ name, sha256 }) => hashed({ path: name, sha256 })),
    })}
    ${result.benches.map(benchFacts)}
    <p class="faint">
      Hashes are SHA-256. The run's folder has copies of these files in <code>inputs</code>, and
      <code>cabbench verify</code> shows whether anything in it has changed.
    </p>
  </section>`;
}

export function acceptanceSection(result: RunResult, journalSha256: string): Html {
  const { acceptance, requirements, spec, specSha256 } = result;
  const held = requirements.filter(({ omitted }) => !omitted);
  const list = (lines: readonly string[]): Content =>
    lines.length > 0 &&
    html`<ul>
      ${lines.map((line) => html`<li>${line}</li>`)}
    </ul>`;
  const signers = [
    'Tested by',
    'Witnessed by',
    ...(acceptance.complete && !result.emulated ? ['Accepted by'] : []),
  ];
  return html`<section id="acceptance">
    <h2>Acceptance</h2>
    <p class="finding">
      ${
        acceptance.complete
          ? html`${badge('pass', 'complete')} Every requirement of the spec was tested in full, and passed.`
          : html`${badge('not-run', 'incomplete')} This run is not enough to accept the unit against the spec.`
      }
    </p>
    ${list(acceptance.gaps)}
    ${
      acceptance.notes.length > 0 &&
      html`<p><b>Take note:</b></p>
        ${list(acceptance.notes)}`
    }
    ${facts({
      Unit: describeUnits(result),
      Passed: `${held.filter(({ status }) => status === 'pass').length} of ${counted(held.length, 'requirement')}`,
      Spec: hashed({ path: spec, sha256: specSha256 }),
      Evidence: hashed({ path: 'journal.jsonl', sha256: journalSha256 }),
    })}
    ${table(
      ['', 'Name', 'Signature', 'Date'],
      signers.map((role, index) => [role, index === 0 && result.operator, '', '']),
      'signatures',
    )}
  </section>`;
}
