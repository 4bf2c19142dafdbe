import { describe, expect, it } from 'vitest';
import { problemsOf, survivesMutation } from '../input/testing/bad-input';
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

  it('accepts every option at its default, and warns of the six without effect', () => {
    const { options, notes } = parseKernelCommandLine(
      BOOT_OPTION_NAMES.map((name) => `${name}=${DEFAULT_BOOT_OPTIONS[name]}`).join(' '),
    );
    expect(options).toEqual(DEFAULT_BOOT_OPTIONS);
    expect(notes.filter(({ message }) => message.includes('no effect'))).toHaveLength(6);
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
    ['kernel.page_scanner.min-aging-interval=1', 'kernel.page-scanner.min-aging-interval-ms'],
    ['kernel.oom.behavior=jobkil', 'jobkill'],
    ['kernel.compression.threshold=101', 'from 1 to 100'],
    ['kernel.oom.enable=maybe', 'true or false'],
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
