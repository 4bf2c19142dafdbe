import { expect, it } from 'vitest';
import { MIB } from '@engine/sim/units';
import { recognise } from '../recognise';
import { fileOf, imported } from '../testing/files';
import { eventsOf, observed, read, sample, untidy, zipOf } from './testing/device-files';

const LOGS = ['log.kernel.txt', 'log.older-kernel.txt'].map((name) => sample(name).toString());
const [log] = LOGS;
const eachLine = (change) => (text: string) => text.replace(/^.+$/gm, (line, at) => change(line, at));
const wrappedAt = (width: number, tidy = (piece) => piece) =>
  eachLine((line) =>
    line
      .match(new RegExp(`.{1,${width}}`, 'g'))
      .map(tidy)
      .join('\n'),
  );
const wordWrappedAt = (width: number) =>
  eachLine((line) => line.match(new RegExp(`\\S(.{0,${width - 1}}(?= |$)|\\S*)`, 'g')).join('\n'));
const asDlog = (line: string) => line.replace(/ \d+[:.]\d+>/, '');
const stamped = eachLine((line) => `[2026-05-04 09:10:00.380] ${line}`);
const warningsOf = async (...files) => (await read(...files)).account.warnings.map(({ message }) => message);

it.each([
  ['a date before each line', stamped],
  ['a time of day', eachLine((line) => `09:10:00.380 -> ${line}`)],
  ['a date in words', eachLine((line) => `[Mon May 04 09:10:00.380 2026] ${line}`)],
  ['an ISO date and a port', eachLine((line) => `2026-05-04T09:10:00+02:00 ttyUSB0: ${line}`)],
  ["the terminal's own seconds", eachLine((line, at) => `[${(at % 97).toFixed(6)}] ${line}`)],
  ['a prompt', eachLine((line) => `fuchsia:/ $ ls${line}`)],
  ['a redrawn prompt', eachLine((line) => `$ \x1b[2K\x1b[0G${line.replace(/\D$/, '$&$$ ')}`)],
  ["grep's line numbers", eachLine((line, at) => `serial.log:${at}:${line}`)],
  ['quoting', eachLine((line) => `> ${line}`)],
  [
    'a severity as a letter',
    eachLine((line) => line.replace(/^\[0*(\d+\.\d+)\] 00000.\d+>/, '[$1][klog][klog][W]')),
  ],
  ['each line twice', eachLine((line) => `${line}\n${line}`)],
  ['a copy from dlog', eachLine((line) => `${line}\n${asDlog(line)}`)],
  ['a copy without times', eachLine((line) => `${line.replace(/^.*?> /, '')}\n${line}`)],
  [
    'a copy with wall times',
    eachLine((line) => `${line}\n${line.replace(/^.*?> /, '[2026-05-04 09:10:00.380][klog] INFO: ')}`),
  ],
  ['two prefixes on a line', eachLine((line) => `[00900.000] 04410:04412> ${asDlog(line)}`)],
  ['lost line ends', (text) => text.replace(/(OOM|Warning|M)\n/g, '$1')],
  ['stamps and wrapping', (text) => wrappedAt(60)(stamped(text))],
])('reads a log with %s', async (_, change) => {
  for (const clean of LOGS) {
    const { seen, account } = await read(change(clean));
    expect(seen).toEqual(await observed(clean));
    expect(account.warnings).toEqual([]);
    expect(await recognise(fileOf(change(clean)), {})).toBe('incident');
  }
});

it('reads a log wrapped at any width, within words or between them', async () => {
  for (const clean of LOGS) {
    const expected = await observed(clean);
    for (let width = 32; width < 135; width += width < 72 ? 4 : 1) {
      for (const wrap of [wrappedAt(width), wordWrappedAt(width)]) {
        const { seen, account } = await read(wrap(clean));
        expect([width, seen, account.warnings]).toEqual([width, expected, []]);
      }
    }
  }
});

it.each(['terminal-stamps.log', 'ffx-letter-severity.log'])(
  "takes the kernel's times from %s",
  async (name) => {
    const seen = await observed(untidy(name), untidy('calm-counters.csv'));
    expect(seen).toMatchObject({
      oomTimeMs: 202_500,
      evictedBytes: 50 * MIB,
      bootOptions: {
        'kernel.oom.outofmemory-mb': 40,
        'kernel.oom.critical-mb': 100,
        'kernel.oom.warning-mb': 200,
      },
    });
    expect(eventsOf(seen, 'level').map(({ timeMs }) => timeMs)).toEqual([
      381, 160_500, 180_500, 196_500, 202_500,
    ]);
  },
);

it.each([
  ['prompt-before-line.log', 94],
  ['wrapped-80.log', 28],
  ['doubled-lines.log', 179],
])('counts each eviction of %s once', async (name, mib) => {
  expect(await observed(untidy(name))).toMatchObject({ evictedBytes: mib * MIB, oomTimeMs: 253_779 });
});

it.each([
  ['a cut number', '[00211.995] 00000:01066> [EVICT]: pager:66M free:64M->13'],
  ['a damaged word', '[00211.995] 00000:01066> [EVICT]: pagr:66M free:64M->130M'],
  ['a damaged start', '[00211.995] 00000:01066> [EV#CT]: pager:66M free:64M->130M'],
  ['a cut prefix', '995] 00000:01066> [EVICT]: pager:66M free:64M->130M'],
  ['an unknown prefix', '<6>211.995 kernel: [EVICT]: pager:66M free:64M->130M'],
  ['an unknown wording', '[00211.995] 00000:01066> memory-pressure: swapped out 66M'],
])('warns of a line with %s, and takes nothing from it', async (_, line) => {
  const { seen, account } = await read(log.replace(/.*pager:66M.*/, line));
  expect(seen.evictedBytes).toBe(179 * MIB);
  expect(account.warnings).toHaveLength(1);
  expect(account.warnings[0].message).toMatch(/^1 line that looked like the kernel's/);
  expect(account.warnings[0].message).toContain(`line 24: "${line}"`);
});

it('reads the line that follows a cut one without a line end', async () => {
  const { seen, account } = await read(log.replace('64M->130M\n', '6'));
  expect(eventsOf(seen, 'level')).toHaveLength(6);
  expect(account.warnings).toHaveLength(1);
});

it('names the lines of a log that it cannot read at all', async () => {
  await expect(imported(fileOf(untidy('numbered-states.log')))).rejects.toThrow(/4 lines .* kernel too old/);
  const foreign = log.replace(/^\[.*?> /gm, 'kernel | ');
  await expect(imported(fileOf(foreign))).rejects.toThrow("lines that looked like the kernel's");
  expect(await warningsOf(foreign, untidy('calm-counters.csv'))).toHaveLength(1);
});

it('warns of an event that has lost its time', async () => {
  expect(await warningsOf(log.replace('[00211.995] 00000:01066> ', ''))).toEqual([
    expect.stringContaining('1 line of the kernel had no time'),
  ]);
});

const forced = untidy('forced-oom.log').toString();
const [start, end] = forced.split(/(?=\[00195)/, 1).flatMap((head) => [head, forced.slice(head.length)]);

it.each([
  ['alone', [forced]],
  ["under the shell's process", [forced.replace('00000:01071> Dis', '04410:04412> Dis')]],
  ['in the first of two logs', [end, start]],
  [
    'in a snapshot',
    [zipOf({ 'log.kernel.previous_boot.txt': forced, 'log.kernel.txt': start.split('[00170')[0] })],
  ],
])('finds a forced OOM %s', async (_, files) => {
  expect((await observed(...files)).evictionOffFromMs).toBe(170_000);
  expect(await warningsOf(...files)).toEqual([
    '"k mem oom" forced this OOM with eviction off from 170 s, so the log says nothing of hints.',
  ]);
});

it('takes an OOM for a real one after a reboot, or where eviction came back', async () => {
  expect((await observed(forced + log)).evictionOffFromMs).toBeUndefined();
  expect(await warningsOf(forced + log)).toEqual([]);
  const resumed = `${start}[00190.000] 00000:01066> [EVICT]: pager:9M free:200M->209M\n${end}`;
  expect((await observed(resumed)).evictionOffFromMs).toBeUndefined();
  expect((await warningsOf(resumed))[0]).toContain('on again by 190 s');
  expect((await warningsOf(forced.replace('Disabling VM scanner', 'Leaked 9 pages')))[0]).toContain(
    'avail_state',
  );
});

it('prefers a real OOM to a later forced one', async () => {
  const { seen, notes } = await read(log + forced);
  expect(seen).toEqual(await observed(log));
  expect(notes).toContain('number 1, the last with the worst pressure that "k mem oom" did not force');
  expect((await observed(forced + log.split('[00229.101]')[0])).oomTimeMs).toBe(205_000);
});

it.each([
  ['all of the boot', 0, 0],
  ['what is left in its buffer', 0, 10],
  ['the start that the console missed', 10, 0],
])('reads a log in which dlog prints %s again', async (_, consoleFrom, dlogFrom) => {
  for (const clean of LOGS) {
    const lines = clean.split('platform_halt')[0].split(/^/m);
    const at = lines.findIndex((line) => line.startsWith('[00229.101]'));
    const again = lines.slice(dlogFrom, at).filter((line) => line.includes('memory-pressure'));
    const serial = [
      ...lines.slice(consoleFrom, at),
      '$ dlog | grep memory-pressure\n',
      ...again,
      ...lines.slice(at),
    ];
    const { seen, notes } = await read(serial.join(''));
    expect(seen).toEqual(await observed(clean));
    expect(notes).toContain('The second copy of');
    expect(notes).not.toMatch(/boots but|lacks the start/);
  }
});
