import { FILESYSTEMS } from '../../filesystem/filesystem';
import { mapChecked } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '../../kernel/options/boot-options';
import {
  incompleteOptions,
  watermarkConflicts,
  type BootOptionConflict,
} from '../../kernel/options/boot-options-check';
import { PRESET_NAMES, PRESETS, type PresetName } from '../../kernel/options/boot-options-presets';
import {
  ARCHITECTURES,
  DEFAULT_COSTS,
  DEFAULT_PAGER,
  type PagerSettings,
  type TimeCosts,
} from '../../kernel/options/settings';
import { tried, varying } from '../../kernel/options/variation';
import { GIB, MIB, NS_PER_S, PAGE_BYTES, pagesFor } from '../../sim/units';
import type { OpName, SystemSpec } from '../../workload/scenario';
import { rate, saving, size, time, wholeNumber } from './amounts';
import { bootOptionFields, bootOptions } from './boot-option-form';
import { likeliestCause, type Field } from './field';
import {
  defaulted,
  flag,
  listOf,
  named,
  optional,
  present,
  record,
  text,
  word,
  type Form,
  type Key,
  type ValuesOf,
} from './forms';
import { noteInput } from './input-references';
import { killer } from './killer';
import { HYPOTHETICAL, policies } from './policies';
import { formatQuantity, type Dimension } from './quantity';

const quantityKey = (form: Form<number>, dimension: Dimension, value: number, meaning: string): Key<number> =>
  defaulted(form, value, meaning, formatQuantity({ dimension, value }));

export const PAGER_KEYS = {
  readAhead: varying(
    quantityKey(
      size(0, GIB),
      'bytes',
      DEFAULT_PAGER.readAheadBytes,
      'Requests are widened to aligned chunks of this size; 4KiB means no read-ahead.',
    ),
    { ...tried(['32KiB', 'read-ahead of 32 KiB'], ['4KiB', 'no read-ahead']), onlyWith: ['pagerRequests'] },
  ),
  latency: varying(
    quantityKey(
      time(),
      'time',
      DEFAULT_PAGER.latencyNs,
      'Time before the data of each chunk starts to arrive.',
    ),
    { guessOf: "the pager's latency", onlyWith: ['pagerRequests'] },
  ),
  bandwidth: varying(
    quantityKey(
      rate,
      'rate',
      DEFAULT_PAGER.bandwidthBytesPerS,
      'Speed of the device, shared by concurrent reads.',
    ),
    { guessOf: "the pager's bandwidth", onlyWith: ['pagerRequests'] },
  ),
  concurrency: defaulted(wholeNumber(1, 65_536), DEFAULT_PAGER.concurrency, 'Chunks that are read at once.'),
  writeBackDelay: quantityKey(
    time(),
    'time',
    DEFAULT_PAGER.writeBackDelayNs,
    "Time from a VMO's first dirty page to its write-back. Fxfs has its own rules, and ignores it.",
  ),
};

const pager = record(PAGER_KEYS, (values): PagerSettings => ({
  readAheadBytes: Math.max(1, pagesFor(values.readAhead)) * PAGE_BYTES,
  latencyNs: values.latency,
  bandwidthBytesPerS: values.bandwidth,
  concurrency: values.concurrency,
  writeBackDelayNs: values.writeBackDelay,
}));

const COMPRESSING = ['compressedPages', 'failedCompressions'];

/** Every cost is a guess, and can matter only if the work is done. */
const cost = (ns: number, meaning: string, work: string, onlyWith?: string[]): Key<number> =>
  varying(quantityKey(time(0, NS_PER_S), 'time', ns, meaning), { guessOf: `the cost of ${work}`, onlyWith });

export const COST_KEYS = {
  touch: cost(DEFAULT_COSTS.touchNs, 'Touching a page.', 'a touch', ['pageTouches']),
  fault: cost(DEFAULT_COSTS.faultNs, 'Taking a page fault, before any wait.', 'a fault', [
    'softFaults',
    'hardFaults',
  ]),
  syscall: cost(DEFAULT_COSTS.syscallNs, 'Entering and leaving the kernel for a call.', 'a syscall'),
  map: cost(DEFAULT_COSTS.mapNs, 'Making a page-table entry.', 'mapping'),
  allocate: cost(DEFAULT_COSTS.allocateNs, 'Allocating a page, and zeroing or copying it.', 'allocating'),
  evict: cost(DEFAULT_COSTS.evictNs, 'Evicting a page.', 'evicting', [
    'evictedPages',
    'hintSkips',
    'discardedPages',
    ...COMPRESSING,
  ]),
  compress: cost(DEFAULT_COSTS.compressNs, 'Compressing a page.', 'compressing', [
    ...COMPRESSING,
    'zeroPagesFreed',
  ]),
  decompress: cost(DEFAULT_COSTS.decompressNs, 'Decompressing a page.', 'decompressing', [
    'decompressedPages',
  ]),
  harvest: varying(
    quantityKey(
      time(0, 60 * NS_PER_S),
      'time',
      DEFAULT_COSTS.harvestNs,
      'One whole harvest of accessed bits, which each aging waits for.',
    ),
    { guessOf: 'the time of a harvest', values: [['400ms', 'harvests that take 400 ms']] },
  ),
};

const costs = record(COST_KEYS, (values): TimeCosts => ({
  touchNs: values.touch,
  faultNs: values.fault,
  syscallNs: values.syscall,
  mapNs: values.map,
  allocateNs: values.allocate,
  evictNs: values.evict,
  compressNs: values.compress,
  decompressNs: values.decompress,
  harvestNs: values.harvest,
}));

const presetList = listOf(word('a preset', PRESET_NAMES));

const presets: Form<PresetName[]> = {
  ...presetList,
  read(field) {
    const names = field.text?.toLowerCase() === 'none' ? [] : presetList.read(field);
    for (const name of names) {
      const { needs } = PRESETS[name];
      if (needs && !names.includes(needs)) field.fail(`${name} needs ${needs}`, `Write [${needs}, ${name}].`);
    }
    return names;
  },
};

/** The presets that a system names, which its resolved form keeps only as boot options. */
export function presetsIn(system: Field): PresetName[] {
  const field = system.at(['presets']);
  return field === system ? [] : presets.read(field);
}

const evictionWindow: Form<1 | 16> = {
  label: '`1`, `16`',
  takes: { kind: 'choice', choices: ['1', '16'] },
  schema: () => ({ enum: [1, 16] }),
  read(field) {
    const pages = wholeNumber(0).read(field);
    return pages === 1 || pages === 16
      ? pages
      : field.fail(`no kernel evicts ${pages} pages at a time`, 'Write 16, or 1 for older kernels.');
  },
};

const compressibility: Form<{ fraction: number }> = {
  ...saving,
  read: (field) => ({ fraction: saving.read(field) }),
};

const hintsByName = named(
  'ops by name or pattern',
  word<OpName>('an op that can replace a hint', ['prefetch', 'none', 'always_need']),
);

const replaceHints: Form<SystemSpec['replaceHints']> = {
  ...hintsByName,
  read: (field) => Object.fromEntries(hintsByName.read(field)),
};

export const SYSTEM_KEYS = {
  memory: optional(
    size(MIB, LIMITS.memoryBytes),
    'Physical memory. Required without a capture.',
    "the capture's",
  ),
  wired: optional(
    size(0, LIMITS.memoryBytes),
    'Memory that is never reclaimed: the kernel, drivers and pinned pages.',
    "0, or what the capture's VMOs leave unexplained",
  ),
  loanable: quantityKey(
    size(0, LIMITS.memoryBytes),
    'bytes',
    0,
    'The part of memory that contiguous VMOs lend. File pages use it under the preset contiguous_physical_pages.',
  ),
  arch: varying(
    defaulted(
      word('an architecture', ARCHITECTURES),
      'arm64',
      'On x64, an idle page that is mapped survives its first eviction.',
    ),
    tried(['x64', 'x64'], ['arm64', 'arm64']),
  ),
  filesystem: varying(
    defaulted(
      word('a filesystem', FILESYSTEMS),
      'fxfs',
      'What becomes of a closed file, and when dirty pages are written back. With none, files are never dropped.',
    ),
    tried(['blobfs', 'Blobfs'], ['fxfs', 'Fxfs']),
  ),
  killer: optional(
    killer,
    'A low-memory killer, which ends processes that have a score when memory stalls add up.',
    'off',
  ),
  capture: optional(text, 'A Fuchsia memory capture to start from, relative to the experiment.'),
  presets: defaulted(presets, [], 'Product switches, each a set of boot options.', 'none'),
  bootOptions: defaulted(
    bootOptions,
    {},
    'Boot options by their real names, which override presets.',
    "Zircon's",
  ),
  pager: defaulted(pager, DEFAULT_PAGER, 'The user-space pager and its device.', ''),
  costs: defaulted(costs, DEFAULT_COSTS, 'Assumed times of kernel work.', ''),
  evictionWindow: varying(
    defaulted(evictionWindow, 16, 'Aligned pages that eviction handles together; 1 for older kernels.'),
    tried(['1', 'the older one-page eviction'], ['16', 'eviction by windows of 16 pages']),
  ),
  mapSetsAccessed: optional(
    flag,
    'Whether new page-table entries start out accessed, so that mapping a page counts as using it.',
    'true on arm64, false on x64',
  ),
  compressibility: varying(
    optional(
      compressibility,
      'Replaces the compressibility of every VMO, captured ones too, for pages compressed during the trial.',
      "each VMO's own",
    ),
    {
      guessOf: 'compressibility',
      values: [
        ['35%', 'pages that compress by only 35%'],
        ['80%', 'pages that compress by 80%'],
      ],
      onlyWith: COMPRESSING,
    },
  ),
  replaceHints: optional(
    replaceHints,
    'By file, what is done in place of ALWAYS_NEED, as in `{ app/libs: prefetch, "blob-*": none }`. The first match decides.',
    'none',
  ),
  policies: optional(policies, `What-if changes to the kernel, each ${HYPOTHETICAL}.`, 'none'),
};

function resolveBootOptions(values: ValuesOf<typeof SYSTEM_KEYS>, field: Field): BootOptions {
  const layers = [...values.presets.map((name) => PRESETS[name].options), values.bootOptions];
  const options: BootOptions = Object.assign({ ...DEFAULT_BOOT_OPTIONS }, ...layers);
  const placeOf = ({ names }: BootOptionConflict): Field => {
    const fields = bootOptionFields(field);
    return likeliestCause(...names.flatMap((name) => fields.get(name) ?? []), field.at(['bootOptions']));
  };
  mapChecked(watermarkConflicts(options), (conflict) =>
    placeOf(conflict).fail(conflict.message, conflict.suggestion),
  );
  for (const conflict of incompleteOptions(options))
    placeOf(conflict).warn(conflict.message, conflict.suggestion);
  return options;
}

export const system: Form<SystemSpec> = record(SYSTEM_KEYS, (values, field) => {
  const { memory, wired, capture } = values;
  if (capture !== undefined) noteInput(field.at(['capture']), 'capture', capture);
  else if (memory === undefined)
    field.fail('the system has no memory', 'Add memory, such as memory: 1GiB, or a capture.');
  const causeAmong = (...keys: string[]): Field => likeliestCause(...keys.map((key) => field.at([key])));
  if (memory !== undefined && wired !== undefined && wired >= memory) {
    const shown = formatQuantity({ dimension: 'bytes', value: memory });
    causeAmong('wired', 'memory').fail(
      `wired memory leaves nothing of the system's ${shown}`,
      'Lower wired, or raise memory.',
    );
  }
  if (memory !== undefined && (wired ?? 0) + values.loanable >= memory)
    causeAmong('loanable', 'wired', 'memory').fail(
      'loanable and wired memory leave nothing else',
      'Lower them, or raise memory.',
    );
  const options = resolveBootOptions(values, field);
  if (values.loanable > 0 && !(options['kernel.ppb.loan'] && options['kernel.ppb.borrow-on-mru'])) {
    field
      .at(['loanable'])
      .warn(
        'no page can use this memory without kernel.ppb.loan and kernel.ppb.borrow-on-mru',
        'The preset contiguous_physical_pages sets both.',
      );
  }
  if (values.filesystem === 'fxfs' && values.pager.writeBackDelayNs !== DEFAULT_PAGER.writeBackDelayNs) {
    field
      .at(['pager', 'writeBackDelay'])
      .warn('Fxfs ignores this delay', 'Set filesystem: none for a fixed delay.');
  }
  return present({
    memoryBytes: memory,
    wiredBytes: wired,
    capture,
    loanableBytes: values.loanable,
    arch: values.arch,
    filesystem: values.filesystem,
    killer: values.killer,
    bootOptions: options,
    pager: values.pager,
    costs: values.costs,
    evictionWindowPages: values.evictionWindow,
    mapSetsAccessed: values.mapSetsAccessed ?? values.arch === 'arm64',
    compressibility: values.compressibility,
    replaceHints: values.replaceHints,
    policies: values.policies,
  });
});
