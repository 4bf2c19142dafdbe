import { KIB } from '@engine/sim/units';
import { isKernelLog } from '../device/kernel-log';
import type { ImportOptions } from '../options';
import { recognise, type Recognised } from '../recognise';
import { readHead, type SourceFile } from '../source';
import { ChunkDecoder, isBinary } from '../text/decode';

export type DeviceKind = 'incident' | 'product-config';

export const isDeviceKind = (kind?: string): kind is DeviceKind =>
  kind === 'incident' || kind === 'product-config';

/** As `recognise`, but a device's file is named instead of refused. */
export async function recogniseAny(
  file: SourceFile,
  options: ImportOptions,
): Promise<Recognised | DeviceKind> {
  try {
    return await recognise(file, options);
  } catch (refusal) {
    const head = await readHead(file, 256 * KIB);
    // A zip's first member is named at byte 30. A spreadsheet's is XML or in a folder.
    if (/^PK[^]{28}(annotations|build|inspect|log|metadata)\./.test(head.toString('latin1', 0, 64)))
      return 'incident';
    if (isBinary(head)) throw refusal;
    const text = new ChunkDecoder(head, file.name, { encoding: 'latin1' }).decode(head);
    if (isKernelLog(text.split('\n')) || /kmem_stats_a|vmo_reclaim_total_bytes/i.test(text))
      return 'incident';
    if (/\bplatform["']?\s*:\s*\{/.test(text)) return 'product-config';
    throw refusal;
  }
}
