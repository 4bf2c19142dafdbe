import type { BootOptionName, BootOptions } from './boot-options';

/** Something wrong with a combination of options. */
export interface BootOptionConflict {
  names: BootOptionName[];
  message: string;
  suggestion: string;
}

const OOM = 'kernel.oom.outofmemory-mb';
const DELTA = 'kernel.oom.imminent-oom-delta-mb';
const CRITICAL = 'kernel.oom.critical-mb';
const WARNING = 'kernel.oom.warning-mb';
const DEBOUNCE = 'kernel.oom.debounce-mb';
const STRATEGY = 'kernel.compression.strategy';
const STORAGE = 'kernel.compression.storage-strategy';
const ANONYMOUS = 'kernel.compression.reclaim_anonymous';
const ZERO_FORKS = 'kernel.compression.reclaim_zero_forks';
const LRU_ACTION = 'kernel.page-scanner.lru-action';

/** The watermarks at which the kernel would assert while booting (CFG-1). */
export function watermarkConflicts(options: BootOptions): BootOptionConflict[] {
  if (!options['kernel.oom.enable']) return [];
  const sum = (names: BootOptionName[]): number =>
    names.reduce((total, name) => total + Number(options[name]), 0);
  const describe = (names: BootOptionName[]): string =>
    names.length === 0 ? 'zero' : names.map((name) => `${name} (${options[name]})`).join(' plus ');
  const imminent: BootOptionName[][] = options[DELTA] === 0 ? [] : [[OOM, DELTA]];
  const ladder: BootOptionName[][] = [[], [OOM], ...imminent, [CRITICAL], [WARNING]];

  return ladder.slice(1).flatMap((upper, index): BootOptionConflict[] => {
    const lower = ladder[index];
    if (sum(upper) - sum(lower) > options[DEBOUNCE]) return [];
    return [
      {
        names: [...upper, ...lower, DEBOUNCE],
        message: `the kernel would not boot: ${describe(upper)} must exceed ${describe(lower)} by more than ${describe([DEBOUNCE])}`,
        suggestion: `Raise ${upper.at(-1)} by at least ${sum(lower) + options[DEBOUNCE] + 1 - sum(upper)}, or lower the others.`,
      },
    ];
  });
}

/** Options that do nothing here without another. */
export function incompleteOptions(options: BootOptions): BootOptionConflict[] {
  const isOn = (name: BootOptionName): boolean => options[name] !== false && options[name] !== 'none';
  const needs: [BootOptionName, BootOptionName][] = [
    [STRATEGY, STORAGE],
    [STORAGE, STRATEGY],
    ['kernel.compression.at_memory_pressure', STRATEGY],
    [ZERO_FORKS, ANONYMOUS],
  ];
  if (options[LRU_ACTION] === 'compress_only') needs.push([LRU_ACTION, ANONYMOUS]);
  return needs
    .filter(([name, needed]) => isOn(name) && !isOn(needed))
    .map(([name, needed]) => ({
      names: [name],
      message: `${name} does nothing without ${needed}${name === ZERO_FORKS ? ', and a real kernel would not boot' : ''}`,
      suggestion: 'The preset memory_compression sets all that compression needs.',
    }));
}
