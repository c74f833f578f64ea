import type { Command } from 'commander';
import { defectsOf, loadEquipment } from '../../rigs/emulators/catalogue.ts';
import type { Defect } from '../../rigs/emulators/equipment.ts';
import { shippedPlans } from '../../testplans/load-plan.ts';
import { DEFAULT_SPEC } from '../../testplans/load-spec.ts';
import { EXIT, jsonOption, print, printError, printJson } from '../output.ts';
import { catchDefect, loadSetting, outcomes, type Setting } from '../run/selfcheck.ts';

async function soundUnitPasses(setting: Setting, json: boolean): Promise<boolean> {
  const { plan, rig, spec } = setting;
  let [passed, others] = [0, 0];
  for await (const { test, verdict, reason, checks } of outcomes(setting, plan.tests)) {
    if (verdict === 'pass') passed++;
    if (verdict === 'pass' || verdict === 'not-run') continue;
    others++;
    const why = reason ?? checks.find((check) => check.verdict !== 'pass')?.summary;
    printError(`the sound unit did not pass "${test.title}": ${verdict}: ${why}`);
  }
  if (passed === 0) printError(`the sound unit passed no test of ${plan.name}`);
  if (!json)
    print(
      `\n${plan.name} on ${rig}, spec ${spec.data.name}: the sound unit passes ${passed} of ${passed + others} tests`,
    );
  return passed > 0 && others === 0;
}

/** A shipped plan answers for the defects that name it; a user's, for those of the requirements that it names. */
function answersFor({ plan }: Setting, defect: Defect): boolean {
  if (plan.shipped) return defect.plans.includes(plan.name);
  return plan.tests.some((test) => test.requirements.includes(defect.requirement));
}

async function selfcheck(named: string[], options: { spec: string; json?: boolean }): Promise<void> {
  const { json = false } = options;
  const defects = [...defectsOf(await loadEquipment())];
  let [sound, caught, missed] = [true, 0, 0];
  for (const plan of named.length > 0 ? named : shippedPlans()) {
    const settings = new Map<string, Setting>();
    const settingFor = async ({ rig, spec = options.spec }: Partial<Defect>): Promise<Setting> => {
      const known = settings.get(`${rig} ${spec}`);
      if (known) return known;
      const setting = await loadSetting(plan, { rig, spec });
      settings.set(`${rig} ${spec}`, setting);
      sound = (await soundUnitPasses(setting, json)) && sound;
      return setting;
    };
    const standard = await settingFor({});
    const own = defects.filter(([, one]) => answersFor(standard, one));
    if (own.length === 0)
      printError(
        `no defect breaks a requirement of ${standard.plan.name}, so nothing shows that it can fail`,
      );
    for (const [name, defect] of own) {
      const { requirement } = defect;
      const check = await catchDefect(await settingFor(defect), name, defect);
      const where = (defect.spec ?? defect.rig) ? ` (on ${defect.spec ?? defect.rig})` : '';
      if (check) caught++;
      else missed++;
      if (json)
        printJson({
          defect: name,
          requirement,
          caught: check !== undefined,
          plan: standard.plan.name,
          by: check?.summary,
        });
      else
        print(
          `  ${check ? 'caught' : 'MISSED'}  ${name}${where}: ${check?.summary ?? `${requirement} ${defect.summary}`}`,
        );
    }
  }
  if (!json)
    print(`\n${caught} defects caught, ${missed} missed${sound ? '' : '; the sound unit did not pass'}`);
  process.exitCode = sound && missed === 0 ? EXIT.pass : EXIT.fail;
}

export function register(program: Command): void {
  program
    .command('selfcheck')
    .description(
      'show that plans pass the sound emulators, and fail each defect on the requirement that it breaks',
    )
    .argument('[plan...]', 'shipped names, files or folders (default: every shipped plan)')
    .option(
      '--spec <spec>',
      'a shipped name or a file, for each defect that needs no spec of its own',
      DEFAULT_SPEC,
    )
    .addOption(jsonOption())
    .action(selfcheck);
}
