/** A device's boot options: the list that its build wrote, or a command line. */
import type { Observation } from '@engine/analysis/incident/observation';
import { bootOptionNamed, parseKernelCommandLine } from '@engine/kernel/options/boot-options-parse';
import { RETIRED_OPTIONS } from '@engine/kernel/options/boot-options-retired';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readText } from '../text/read-text';
import { argumentsIn } from './gn-target';
import type { DeviceReading } from './reading';

/** The kernel wrote these names, so one that resembles a modelled option is no slip. */
function modelledLines(text: string, { skip }: DeviceReading): string {
  const lines = text.split('\n');
  if (lines.pop() !== '') skip('Its last line, which may be cut short.');
  const isModelled = (name: string): boolean => Boolean(bootOptionNamed(name)) || RETIRED_OPTIONS.has(name);
  return lines.map((line) => (isModelled(line.split('=')[0]) ? line : '')).join('\n');
}

export async function readBootOptionsFile(
  file: SourceFile,
  reading: DeviceReading,
  isKernelsList = false,
): Promise<Pick<Observation, 'bootOptions' | 'arch'>> {
  const text = await readText(file, { ...reading, limitBytes: READ_LIMITS.smallFileBytes });
  const { options, warnings } = parseKernelCommandLine(
    isKernelsList ? modelledLines(text, reading) : argumentsIn(text, file.name, reading.account.warnings),
    file.name,
  );
  reading.account.warnings.push(...warnings);
  const family = /^kernel\.(arm64|x86)\./m.exec(text)?.[1];
  return {
    bootOptions: options,
    arch: family === undefined ? undefined : family === 'x86' ? 'x64' : 'arm64',
  };
}
