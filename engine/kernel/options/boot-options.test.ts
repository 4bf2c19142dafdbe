import { describe, expect, it } from 'vitest';
import { problemsOf, survivesMutation } from '../../input/testing/bad-input';
import { BOOT_OPTION_NAMES, DEFAULT_BOOT_OPTIONS } from './boot-options';
import { incompleteOptions, watermarkConflicts } from './boot-options-check';
import { parseKernelCommandLine } from './boot-options-parse';

const LINE =
  'kernel.serial=legacy kernel.oom.critical-mb=0x60 kernel.oom.evict-at-warning TERM=xterm kernel.page-scanner.lru-action=evict_only';
const OPTIONS = {
  'kernel.oom.critical-mb': 96,
  'kernel.oom.evict-at-warning': true,
  'kernel.page-scanner.lru-action': 'evict_only',
};

describe('a kernel command line', () => {
  it('gives the modelled options, and notes the others', () => {
    const { options, ignored, notes } = parseKernelCommandLine(LINE);
    expect([options, ignored]).toEqual([OPTIONS, ['kernel.serial', 'TERM']]);
    expect(notes[0].message).toContain('"kernel.serial", "TERM"');
  });

  it.each([
    ['one to a line', `# product\r\n${LINE.replaceAll(' ', '\r\n')}`],
    ['as a JSON list', JSON.stringify(LINE.split(' '), null, 2)],
    ['with quoted values', LINE.replace(/=(\S+)/g, '="$1"')],
    ['in capitals', LINE.toUpperCase()],
  ])('may be written %s', (_, text) => {
    expect(parseKernelCommandLine(text).options).toEqual(OPTIONS);
  });

  it('accepts every option at its default, and warns of the four without effect', () => {
    const { options, notes } = parseKernelCommandLine(
      BOOT_OPTION_NAMES.map((name) => `${name}=${DEFAULT_BOOT_OPTIONS[name]}`).join(' '),
    );
    expect(options).toEqual(DEFAULT_BOOT_OPTIONS);
    expect(notes.filter(({ message }) => message.includes('no effect'))).toHaveLength(4);
  });

  it('lets the last value win, and says so', () => {
    const { options, notes } = parseKernelCommandLine('kernel.oom.enable=off kernel.oom.enable=1');
    expect([options, notes[0].message]).toEqual([
      { 'kernel.oom.enable': true },
      expect.stringContaining('more than once'),
    ]);
  });

  it.each([
    ['kernel.oom.critcal-mb=1', 'kernel.oom.critical-mb'],
    ['kernel.oom.warning=1', 'kernel.oom.warning-mb'],
    ['oom.warning-mb=1', 'kernel.oom.warning-mb'],
    ['kernel.page_scanner.min-aging-interval=1', '"kernel.page-scanner.min-aging-interval"?'],
    ['kernel.oom.eviction-delay-s=5', '"kernel.oom.eviction-delay-ms"? Its unit is ms.'],
    ['kernel.page-scanner.min-aging-interval=3s', 'whole seconds'],
    ['kernel.oom.enable = false', 'Write kernel.oom.enable=VALUE'],
    ['kernel.oom.behavior=jobkil', 'jobkill'],
    ['kernel.compression.threshold=101', 'from 1 to 100'],
    ['kernel.oom.critical-mb=50M', 'whole number'],
  ])('refuses %s', (word, suggestion) => {
    expect(problemsOf(() => parseKernelCommandLine(`a=b\n${word}`, 'args'))).toMatchObject([
      { file: 'args', line: 2, suggestion: expect.stringContaining(suggestion) },
    ]);
  });

  it.each(['kernel.smp.enable', 'kernel.pmm-checker.enable', 'kernel.ppb.borrow', 'enable'])(
    'takes %s for unrelated',
    (name) => {
      expect(parseKernelCommandLine(`${name}=true`).ignored).toEqual([name]);
    },
  );

  it.each([
    ['kernel.oom.evict-at-warning=no', true, /only false, 0 and off/],
    ['kernel.oom.enable=False', true, /only false, 0 and off/],
    ['kernel.oom.enable=off', false],
    ['kernel.oom.warning-mb=0400', 256, /octal/],
    ['kernel.oom.warning-mb=089', 89],
    ['kernel.oom.warning-mb=+0xff', 255],
    ['kernel.oom.warning-mb=0xFF', 300, /uses the default/],
    ['kernel.oom.warning-mb=1e3', 300, /uses the default/],
    ['kernel.oom.behavior=JobKill', 'reboot', /uses the default/],
    ['KERNEL.OOM.ENABLE=FALSE', false, /a kernel would ignore them/],
    ['kernel.oom.redline-mb=80', 80, /read as kernel.oom.outofmemory-mb=80/],
    ['kernel.oom.outofmemory-mb=40 kernel.oom.redline-mb=80', 40, /ignored because its successor/],
    ['kernel.page-scanner.enable-user-pager-eviction=false', false, /enable-eviction=false/],
    ['kernel.page-scanner.min-aging-interval=0x3', 3000, /min-aging-interval-ms=3000/],
    ['kernel.page-scanner.max-aging-interval=0xc', 12_000, /max-aging-interval-ms=12000/],
    ['kernel.page-scanner.page-table-eviction-period=0xa', 10_000, /period-ms=10000/],
  ])('reads %s as %s', (line, value, warning = undefined) => {
    const { options, warnings } = parseKernelCommandLine(line);
    expect(Object.values(options)).toEqual([value]);
    expect(warnings.map(({ message }) => message)).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  it.each([
    ['kernel.oom.sleep-sec', 'retired and has no successor'],
    ['kernel.page-scanner.eviction-interval-seconds', 'retired and has no successor'],
    ['kernel.page-scanner.discardable-evictions-percent', 'retired and has no successor'],
    ['kernel.oom.some-later-option', 'may bear on reclamation'],
  ])('does not call %s unrelated', (name, message) => {
    expect(parseKernelCommandLine(`${name}=1`).notes).toMatchObject([
      { message: expect.stringContaining(message) },
    ]);
  });

  const target = (name, word) =>
    `kernel_cmdline("${name}") {\n  args = [\n    # A note.\n    "${word}",\n  ]\n}\n`;

  it('reads one build target, and refuses to merge two', () => {
    const kiosk = target('kiosk', 'kernel.oom.critical-mb=90');
    const both = kiosk + target('bench', 'kernel.page-scanner.enable-eviction=false');
    expect(parseKernelCommandLine(kiosk)).toMatchObject({
      options: { 'kernel.oom.critical-mb': 90 },
      notes: [],
    });
    for (const text of [both, both.replaceAll(' = ', '=')])
      expect(() => parseKernelCommandLine(text)).toThrow('"kiosk" at line 2, "bench" at line 8');
  });

  it('reads a target with nested assignments, and arguments after it', () => {
    const text = `overrides("tight") {\n  testonly = true\n  kernel = {\n    command_line_args = [ "kernel.oom.critical-mb=80" ]\n  }\n}`;
    expect(
      parseKernelCommandLine(`${text}\nkernel.oom.enable=false kernel.oom.warning-mb=160`),
    ).toMatchObject({
      options: { 'kernel.oom.critical-mb': 80, 'kernel.oom.enable': false, 'kernel.oom.warning-mb': 160 },
      notes: [],
    });
  });

  it('skips comments of any style', () => {
    const text = 'a=http://b // kernel.oom.enable=0\n/* was\nkernel.oom.enable=0 */ kernel.oom.debounce-mb=2';
    expect(parseKernelCommandLine(text).options).toEqual({ 'kernel.oom.debounce-mb': 2 });
  });

  it('gives a result or a clear error when mutated', () => survivesMutation(LINE, parseKernelCommandLine));
});

describe('watermarks', () => {
  const conflicts = (line: string) =>
    watermarkConflicts({ ...DEFAULT_BOOT_OPTIONS, ...parseKernelCommandLine(line).options });

  it.each([
    '',
    'kernel.oom.critical-mb=298',
    'kernel.oom.critical-mb=62',
    'kernel.oom.imminent-oom-delta-mb=0 kernel.oom.critical-mb=52',
    'kernel.oom.critical-mb=0 kernel.oom.enable=false',
  ])('boot with "%s"', (line) => {
    expect(conflicts(line)).toEqual([]);
  });

  it.each([
    ['kernel.oom.critical-mb=299', /warning-mb \(300\) must exceed kernel.oom.critical-mb \(299\)/],
    ['kernel.oom.critical-mb=61', /critical-mb \(61\) must exceed kernel.oom.outofmemory-mb \(50\) plus/],
    ['kernel.oom.imminent-oom-delta-mb=1', /delta-mb \(1\) must exceed/],
    ['kernel.oom.outofmemory-mb=1', /must exceed zero by more than kernel.oom.debounce-mb/],
  ])('do not boot with %s', (line, message) => {
    expect(conflicts(line).map((conflict) => conflict.message)).toEqual([expect.stringMatching(message)]);
  });
});

it.each([
  ['kernel.compression.storage-strategy=slot', [/without kernel.compression.strategy$/]],
  ['kernel.compression.reclaim_zero_forks', [/reclaim_anonymous, and a real kernel would not boot/]],
  ['kernel.page-scanner.lru-action=compress_only', [/without kernel.compression.reclaim_anonymous$/]],
  ['kernel.page-scanner.lru-action=evict_only', []],
])('says what %s lacks', (line, messages) => {
  const notes = incompleteOptions({ ...DEFAULT_BOOT_OPTIONS, ...parseKernelCommandLine(line).options });
  expect(notes.map((note) => note.message)).toEqual(messages.map((each) => expect.stringMatching(each)));
});
