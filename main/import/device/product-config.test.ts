import { expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { importTogether } from '../incident/testing/replays';
import { fileOf } from '../testing/files';
import { observed, read, sample, SAMPLE_OPTIONS } from './testing/device-files';

const config = sample('product.json5').toString();
const kernel = (fields: string) => observed(`{platform: {kernel: {${fields}}}}`);

it('reads the sample', async () => {
  const { bootOptions, presets, totalBytes } = await observed(config);
  expect([bootOptions, presets, totalBytes]).toEqual([SAMPLE_OPTIONS, [], undefined]);
});

it('reads presets, choices and older fields', async () => {
  expect(await kernel("memory_compression: true, oom_behavior: {reboot: {timeout: 'low'}}")).toMatchObject({
    presets: ['memory_compression'],
    bootOptions: { 'kernel.oom.reboot-timeout-ms': 8000 },
  });
  await expect(kernel("oom: {behavior: 'x'}")).rejects.toThrow('platform.kernel.oom.behavior');
  await expect(kernel('lru_memory_compression: true')).rejects.toThrow('without memory_compression');
});

it('gives only whole values of a cut file, wherever the cut is', async () => {
  for (let length = config.indexOf('30,') + 3; length < config.length - 2; length += 7) {
    const { seen, notes } = await read(config.slice(0, length));
    expect(SAMPLE_OPTIONS).toMatchObject(seen.bootOptions);
    expect(seen.bootOptions['kernel.oom.outofmemory-mb']).toBe(30);
    expect(notes).toContain('cut short');
  }
  await expect(read(config.replace('90,', '90'))).rejects.toThrow(/file1:12.*not valid JSON5/);
});

it('yields to a log, and says so', async () => {
  const { seen, notes } = await read(
    config.replace('critical_mb: 90', 'critical_mb: 99'),
    sample('log.kernel.txt'),
  );
  expect(seen.bootOptions['kernel.oom.critical-mb']).toBe(90);
  expect(notes).toContain('99 here, but 90 is used');
});

it.each([
  ["{fvm: {blob: {blob_layout: 'compact'}}}", 'blobfs'],
  ["'fxfs'", 'fxfs'],
])('takes the filesystem from the volume %s', async (volume, filesystem) => {
  const file = fileOf(config.replace('kernel: {', `storage: {filesystems: {volume: ${volume}}}, kernel: {`));
  for (const files of [[file], [file, fileOf(sample('stats.csv'), 'stats.csv')]]) {
    const { text } = await importTogether(files);
    expect(parseExperiment(text, 'a.yaml').cells[0].scenario.system.filesystem).toBe(filesystem);
    expect(text).not.toContain('which filesystem');
  }
});
