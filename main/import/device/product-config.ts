/** The boot options and presets that assembly's configurations set: a product's under `platform.kernel`, a board's under `kernel`. */
import { formatCount } from '@engine/analysis/format';
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { InputError, withPlace } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import type { BootOptionName } from '@engine/kernel/options/boot-options';
import { parseBootOptionValue } from '@engine/kernel/options/boot-options-values';
import { quotedList } from '../account';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readText } from '../text/read-text';
import { parseJson5 } from './json5';
import type { DeviceReading } from './reading';

const SAME_NAMED = [
  'critical_mb',
  'warning_mb',
  'imminent_oom_delta_mb',
  'debounce_mb',
  'hysteresis_seconds',
  'eviction_delay_ms',
  'eviction_delta_at_oom_mb',
  'evict_at_warning',
  'evict_continuous',
  'evict_with_min_target',
];
const ZERO_SCANS = 'kernel.page-scanner.zero-page-scans-per-second';

/** Fields whose value is the option's. */
const OPTIONS = new Map<string, BootOptionName>([
  ...SAME_NAMED.map((name): [string, BootOptionName] => [
    `oom.${name}`,
    `kernel.oom.${name.replaceAll('_', '-')}` as BootOptionName,
  ]),
  ['oom.out_of_memory_mb', 'kernel.oom.outofmemory-mb'],
  ['oom.experimental_expand_memory_stall', 'kernel.oom.experimental_expand_memory_stall'],
  ['continuous_eviction', 'kernel.oom.evict-continuous'],
  ['memory_limit_mb', 'kernel.memory-limit-mb'],
  ['page_scanner.page_table_eviction_policy', 'kernel.page-scanner.page-table-eviction-policy'],
  ['page_scanner.zero_page_scans_per_second.per_second', ZERO_SCANS],
]);

type Effect = Partial<Pick<Observation, 'bootOptions' | 'presets'>>;

/** Fields that choose among a few effects. */
const CHOICES = new Map<string, Record<string, Effect>>([
  [
    'oom.behavior',
    {
      job_kill: { bootOptions: { 'kernel.oom.behavior': 'jobkill' } },
      disable: { bootOptions: { 'kernel.oom.enable': false } },
    },
  ],
  [
    'oom.behavior.reboot.timeout',
    { low: { bootOptions: { 'kernel.oom.reboot-timeout-ms': 8000 } }, normal: {} },
  ],
  ['memory_compression', { true: { presets: ['memory_compression'] }, false: {} }],
  ['lru_memory_compression', { true: { presets: ['lru_memory_compression'] }, false: {} }],
  ['contiguous_physical_pages', { true: { presets: ['contiguous_physical_pages'] }, false: {} }],
  ['memory_reclamation_strategy', { eager: { presets: ['eager_reclamation'] }, balanced: {} }],
  [
    'page_scanner.disable_at_boot',
    { true: { bootOptions: { 'kernel.page-scanner.start-at-boot': false } }, false: {} },
  ],
  [
    'page_scanner.disable_eviction',
    { true: { bootOptions: { 'kernel.page-scanner.enable-eviction': false } }, false: {} },
  ],
  [
    'page_scanner.zero_page_scans_per_second',
    { default: { bootOptions: { [ZERO_SCANS]: 20000 } }, no_scans: { bootOptions: { [ZERO_SCANS]: 0 } } },
  ],
]);

/** No field that matters lies deeper. */
const DEEPEST = 4;

function* fieldsOf(value: unknown, path: string[] = []): Generator<[path: string, text: string]> {
  if (value === null) return;
  if (typeof value !== 'object') yield [path.join('.'), String(value)];
  else if (path.length < DEEPEST)
    for (const [key, inner] of Object.entries(value)) yield* fieldsOf(inner, [...path, key]);
}

function effectOf(field: string, text: string): Effect | undefined {
  const option = OPTIONS.get(field);
  if (option) return { bootOptions: { [option]: parseBootOptionValue(option, text) } };
  const choices = CHOICES.get(field.replace(/^oom_behavior/, 'oom.behavior'));
  if (!choices || Object.hasOwn(choices, text)) return choices?.[text];
  throw new InputError({
    message: `It cannot be ${quote(text)}`,
    suggestion: `Use ${Object.keys(choices).join(' or ')}.`,
  });
}

interface Configuration {
  platform?: { kernel?: unknown; storage?: { filesystems?: { volume?: unknown } } };
  kernel?: unknown;
  arch?: unknown;
}

const BOARD_KEYS = ['arch', 'kernel', 'provided_features', 'hardware_info'];

function configurationOf(
  text: string,
  file: string,
  reading: DeviceReading,
): [Configuration, isBoard: boolean] {
  const { value, isCut } = parseJson5(text, file);
  if (isCut) reading.skip('It is cut short, so only the settings before that point were read.');
  const configuration: Configuration = typeof value === 'object' && value !== null ? value : {};
  const isBoard = BOARD_KEYS.some((key) => key in configuration);
  if (isBoard || (configuration.platform && typeof configuration.platform === 'object'))
    return [configuration, isBoard];
  throw new InputError({
    file,
    message:
      "There is no platform section, as a product's configuration has, and no arch or kernel, as a board's has",
  });
}

function architectureOf({ arch }: Configuration, reading: DeviceReading): Observation['arch'] {
  const name = typeof arch === 'string' ? arch.toLowerCase() : undefined;
  if (name === undefined || name === 'x64' || name === 'arm64') return name;
  reading.warn(`The lab models only arm64 and x64, so the architecture ${quote(name)} is not used.`);
  return undefined;
}

/** The volume is a name, or an object with that name as its key. In an FVM, Blobfs holds the code. */
function filesystemOf({ platform }: Configuration): Observation['filesystem'] {
  const volume = platform?.storage?.filesystems?.volume;
  const name = typeof volume === 'object' && volume !== null ? Object.keys(volume)[0] : volume;
  if (name === 'fvm') return 'blobfs';
  return name === 'fxfs' ? name : undefined;
}

export async function readProductConfig(file: SourceFile, reading: DeviceReading): Promise<Observation> {
  const whole = await readText(file, { ...reading, limitBytes: READ_LIMITS.smallFileBytes });
  const [configuration, isBoard] = configurationOf(whole, file.name, reading);
  const observation = {
    ...emptyObservation(),
    arch: architectureOf(configuration, reading),
    filesystem: filesystemOf(configuration),
  };
  const { bootOptions, presets, arch, filesystem } = observation;
  const unused: string[] = [];
  const sections = { kernel: configuration.kernel, 'platform.kernel': configuration.platform?.kernel };
  for (const [section, settings] of Object.entries(sections)) {
    for (const [field, text] of fieldsOf(settings ?? {})) {
      const effect = withPlace(
        () => effectOf(field, text),
        (problem) => ({ ...problem, file: file.name, key: `${section}.${field}` }),
      );
      if (!effect) unused.push(field);
      Object.assign(bootOptions, effect?.bootOptions);
      presets.push(...(effect?.presets ?? []));
    }
  }
  if (presets.includes('lru_memory_compression') && !presets.includes('memory_compression')) {
    throw new InputError({
      file: file.name,
      key: 'platform.kernel.lru_memory_compression',
      message: 'Assembly refuses it without memory_compression',
    });
  }
  const what = isBoard ? `A board's configuration${arch ? ` for ${arch}` : ''}` : 'A product configuration';
  const optionCount = Object.keys(bootOptions).length;
  const named = presets.length > 0 ? ` (${presets.join(', ')})` : '';
  reading.account.found.push(
    optionCount + presets.length === 0
      ? `${what} that sets no modelled option.`
      : `${what} that sets ${formatCount(optionCount, 'boot option')} and ${formatCount(presets.length, 'preset')}${named}.`,
  );
  if (filesystem) reading.account.found.push(`Its volume makes the filesystem ${filesystem}.`);
  if (unused.length > 0) reading.skip(`Kernel settings that the model does not use: ${quotedList(unused)}.`);
  return observation;
}
