/** Whether and when the last boot ran out, from a snapshot's annotations. */
import type { Observation } from '@engine/analysis/incident/observation';
import type { SourceFile } from '../source';
import { streamJson } from './json-stream';
import type { DeviceReading } from './reading';

export async function readAnnotations(
  file: SourceFile,
  reading: DeviceReading,
): Promise<Pick<Observation, 'ranOut' | 'rebootTimeMs'>> {
  const notes = new Map<unknown, string>();
  await streamJson(
    file,
    reading,
    () => '$.*',
    (value, key) => typeof value === 'string' && notes.set(key, value),
  );
  if (notes.get('system.last-reboot.reason') !== 'system out of memory') return { ranOut: false };
  if (
    new Set([notes.get('build.version.previous-boot'), notes.get('build.version')].filter(Boolean)).size > 1
  )
    reading.account.assumed.push(
      'The build changed at the reboot. Its boot options are taken to be the same.',
    );
  const uptime = /^(\d+)d(\d+)h(\d+)m(\d+)s$/.exec(notes.get('system.last-reboot.uptime') ?? '');
  if (!uptime) return { ranOut: true };
  const [days, hours, minutes, seconds] = uptime.slice(1).map(Number);
  return { ranOut: true, rebootTimeMs: (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000 };
}
