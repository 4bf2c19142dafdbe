import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../store/testing/sample-runs';
import { OWNER_TAG, removeAbandonedScratch } from './leftovers';
import { writeFilesAtomically } from './write-files';

const write = (folder, content = 'text') => writeFilesAtomically(folder, [{ name: 'a.md', content }]);

function plant(folder, name, ageMinutes) {
  const time = new Date(Date.now() - ageMinutes * 60_000);
  writeFileSync(join(folder, name), 'half');
  utimesSync(join(folder, name), time, time);
}

function otherProcess() {
  const child = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => void child.kill());
  const kill = () => Promise.all([once(child, 'exit'), child.kill('SIGKILL')]);
  return { tag: OWNER_TAG.replace(/\d+$/, String(child.pid)), kill };
}

it("keeps a draft while its writer lives, however long it pauses, and removes it after the writer's death", async () => {
  const [folder, { tag, kill }] = [temporaryFolder(), otherProcess()];
  plant(folder, `.vmolab-${tag}-0123456789ab.tmp`, 600);
  await write(folder);
  expect(readdirSync(folder)).toHaveLength(2);
  await kill();
  plant(folder, `.vmolab-${tag}-ba9876543210.tmp`, 0);
  await write(folder);
  expect(readdirSync(folder)).toEqual(['a.md']);
});

it('judges the drafts of earlier versions and other machines by their age, and leaves other files', async () => {
  const folder = temporaryFolder();
  const fresh = ['.vmolab-0123456789ab.tmp', '.vmolab-00000000-4000000-0123456789ab.tmp'];
  for (const name of fresh) plant(folder, name, 1);
  for (const name of fresh) plant(folder, name.replace('ab.', 'cd.'), 11);
  plant(folder, '.vmolab-notes.tmp', 600);
  await write(folder);
  expect(readdirSync(folder).sort()).toEqual([...fresh, '.vmolab-notes.tmp', 'a.md'].sort());
});

it('names a draft after its writer, and spares it from a second write in the same process', async () => {
  const folder = temporaryFolder();
  async function* interleaved() {
    expect(readdirSync(folder)).toEqual([expect.stringContaining(`.vmolab-${OWNER_TAG}-`)]);
    await write(folder);
    yield Buffer.from('slow');
  }
  await writeFilesAtomically(folder, [{ name: 'b.md', content: interleaved() }]);
  expect(readdirSync(folder).sort()).toEqual(['a.md', 'b.md']);
});

it('removes the scratch folder of a killed lab, and no other', async () => {
  const [folder, { tag, kill }] = [temporaryFolder(), otherProcess()];
  const kept = [`vmolab-${OWNER_TAG}-abc123`, 'vmolab-abc123'];
  for (const name of [...kept, `vmolab-${tag}-abc123`])
    mkdirSync(join(folder, name, 'export'), { recursive: true });
  await kill();
  await removeAbandonedScratch(folder);
  expect(readdirSync(folder).sort()).toEqual(kept.sort());
});
