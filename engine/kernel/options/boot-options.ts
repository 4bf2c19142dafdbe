/** Zircon's boot options, under their real names and with their real defaults. */
import { tried, type Variation, varying } from './variation';

interface Described {
  meaning: string;
  /** Why the option changes nothing in the lab; absent when it is modelled. */
  noEffect?: string;
  varies?: Variation;
}

type FlagOption = Described & { type: 'boolean'; default: boolean };
type IntegerOption = Described & { type: 'integer'; default: number; unit: string; min: number; max: number };
type ChoiceOption<Value> = Described & { type: 'choice'; default: Value; values: readonly Value[] };
export type BootOptionInfo = FlagOption | IntegerOption | ChoiceOption<string>;

const flag = (value: boolean, meaning: string): FlagOption => ({ type: 'boolean', default: value, meaning });

const integer = (
  value: number,
  unit: string,
  meaning: string,
  min = 0,
  max = 2 ** 32 - 1,
): IntegerOption => ({
  type: 'integer',
  default: value,
  unit,
  meaning,
  min,
  max,
});

/** The first value is the default. */
const choice = <Value extends string>(values: [Value, ...Value[]], meaning: string): ChoiceOption<Value> => ({
  type: 'choice',
  default: values[0],
  values,
  meaning,
});

export const BOOT_OPTIONS = {
  'kernel.oom.enable': flag(
    true,
    'Runs the memory watchdog, which tracks pressure levels, starts eviction and declares OOM.',
  ),
  'kernel.oom.behavior': choice(
    ['reboot', 'jobkill'],
    'What follows a real OOM: a reboot, which ends the trial, or the death of a job marked kill-on-OOM.',
  ),
  'kernel.oom.reboot-timeout-ms': {
    ...integer(50_000, 'ms', 'How long user space has to shut down after an OOM.'),
    noEffect: 'a trial ends at the OOM that would reboot it',
  },
  'kernel.oom.outofmemory-mb': varying(
    integer(50, 'MiB', 'Watermark of the OOM level, at which allocations wait and rescue passes run.'),
    tried(['25', 'the OOM watermark at 25 MiB'], ['100', 'the OOM watermark at 100 MiB']),
  ),
  'kernel.oom.imminent-oom-delta-mb': varying(
    integer(10, 'MiB', 'Height of the Imminent-OOM watermark above the OOM one; 0 removes that level.'),
    tried(
      ['30', 'the Imminent watermark 30 MiB above OOM'],
      ['80', 'the Imminent watermark 80 MiB above OOM'],
    ),
  ),
  'kernel.oom.critical-mb': varying(
    integer(150, 'MiB', 'Watermark of the Critical level, which starts background eviction.'),
    tried(['100', 'the Critical watermark at 100 MiB'], ['250', 'the Critical watermark at 250 MiB']),
  ),
  'kernel.oom.warning-mb': integer(300, 'MiB', 'Watermark of the Warning level.'),
  'kernel.oom.debounce-mb': integer(
    1,
    'MiB',
    'How far free memory must pass a watermark before the level changes.',
  ),
  'kernel.oom.hysteresis-seconds': integer(
    10,
    's',
    'Quiet time needed before a level that is no worse is signalled.',
  ),
  'kernel.oom.evict-at-warning': varying(
    flag(false, 'Starts background eviction at Warning, and aims it at the Warning watermark.'),
    tried(['true', 'eviction at Warning'], ['false', 'no eviction at Warning']),
  ),
  'kernel.oom.evict-continuous': varying(
    flag(false, 'Repeats background eviction at each aging for as long as the pressure lasts.'),
    tried(['true', 'continuous eviction'], ['false', 'one-shot eviction']),
  ),
  'kernel.oom.eviction-delay-ms': varying(
    integer(5000, 'ms', 'Time that processes have to free memory before background eviction starts.'),
    tried(['0', 'no eviction delay'], ['10000', 'an eviction delay of 10 s']),
  ),
  'kernel.oom.evict-with-min-target': flag(
    true,
    'Makes background eviction free at least half of the shortfall seen when it was armed.',
  ),
  'kernel.oom.eviction-delta-at-oom-mb': integer(
    10,
    'MiB',
    'What each rescue pass at the OOM level tries to free.',
  ),
  'kernel.oom.trigger-on-alloc-failure': flag(
    true,
    'Counts an allocation that fails for lack of memory as an OOM.',
  ),
  'kernel.oom.experimental_expand_memory_stall': flag(
    false,
    'Counts pager waits and decompression as memory stalls too.',
  ),
  'kernel.page-scanner.start-at-boot': flag(
    true,
    'Runs the scanner: aging, accessed-bit harvests, zero scans and page-table eviction.',
  ),
  'kernel.page-scanner.enable-eviction': flag(true, 'Lets the evictor reclaim pages.'),
  'kernel.page-scanner.min-aging-interval-ms': integer(2000, 'ms', 'Shortest time between two agings.'),
  'kernel.page-scanner.max-aging-interval-ms': integer(
    15_000,
    'ms',
    'Longest time between two agings; raised to the shortest, and to 1000.',
  ),
  'kernel.page-scanner.active-ratio-multiplier': integer(
    2,
    '',
    'Ages early when active pages times this exceed inactive pages; 0 turns that off.',
  ),
  'kernel.page-scanner.accessed-scan-interval-ms': integer(
    3000,
    'ms',
    'Longest time between two harvests of accessed bits; raised to the shortest aging interval plus 1000.',
  ),
  'kernel.page-scanner.lru-action': choice(
    ['none', 'evict_only', 'compress_only', 'evict_and_compress'],
    'What is done to pages as they age out, whatever the pressure.',
  ),
  'kernel.page-scanner.zero-page-scans-per-second': integer(
    20_000,
    'pages',
    'Newly written anonymous pages checked each second for being all zeros.',
  ),
  'kernel.page-scanner.page-table-eviction-policy': choice(
    ['always', 'never', 'on_request'],
    'When unused page tables are freed.',
  ),
  'kernel.page-scanner.page-table-eviction-period-ms': integer(
    10_000,
    'ms',
    'Time between two sweeps for unused page tables; raised to 1000.',
  ),
  'kernel.compression.strategy': choice(
    ['none', 'lz4'],
    'The page compressor. Compression also needs a storage strategy.',
  ),
  'kernel.compression.storage-strategy': choice(['none', 'slot'], 'Where compressed pages are kept.'),
  'kernel.compression.threshold': integer(
    70,
    '%',
    'Largest compressed size that is worth keeping, as a share of a page.',
    1,
    100,
  ),
  'kernel.compression.lz4.acceleration': {
    ...integer(11, '', 'Trades compression ratio for speed.'),
    noEffect: "the ratio comes from each VMO's compressibility and the speed from system.costs",
  },
  'kernel.compression.at_memory_pressure': flag(false, 'Lets the evictor compress anonymous pages.'),
  'kernel.compression.reclaim_anonymous': flag(
    false,
    'Keeps anonymous pages in the reclaim queues, so that they age.',
  ),
  'kernel.compression.reclaim_zero_forks': flag(
    false,
    'Ages newly written anonymous pages too, in place of the zero scanner; needs reclaim_anonymous.',
  ),
  'kernel.compression.random-debug-compress': {
    ...flag(false, 'Compresses pages at random, to test the kernel.'),
    noEffect: 'it is a debugging aid, not a reclamation policy',
  },
  'kernel.ppb.loan': flag(
    false,
    'Lends the decommitted pages of contiguous VMOs, system.loanable, to the system.',
  ),
  'kernel.ppb.borrow-on-mru': flag(false, 'Moves recently used pager pages onto loaned frames.'),
  'kernel.ppb.replace-on-unloan': {
    ...flag(false, 'Copies a borrowed page, rather than evicting it, when its loan ends.'),
    noEffect: 'the pool has a fixed size, so no loan is ever recalled',
  },
  'kernel.userpager.overtime_timeout_seconds': integer(
    300,
    's',
    'How long a thread waits for the pager before it fails with TIMED_OUT; 0 waits for ever.',
  ),
  'kernel.userpager.overtime_wait_seconds': integer(
    20,
    's',
    'The step in which a wait for the pager is timed, so the timeout rounds up to it; 0 waits for ever.',
  ),
  'kernel.memory-limit-mb': integer(0, 'MiB', 'Caps physical memory; 0 sets no cap.'),
} satisfies Record<string, BootOptionInfo>;

export type BootOptionName = keyof typeof BOOT_OPTIONS;
export type BootOptions = { [Name in BootOptionName]: (typeof BOOT_OPTIONS)[Name]['default'] };

export const BOOT_OPTION_NAMES = Object.keys(BOOT_OPTIONS) as BootOptionName[];

export const DEFAULT_BOOT_OPTIONS = Object.fromEntries(
  BOOT_OPTION_NAMES.map((name) => [name, BOOT_OPTIONS[name].default]),
) as Readonly<BootOptions>;
