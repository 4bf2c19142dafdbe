import { LIMITS } from '@engine/input/limits';
import type { Capture } from '@engine/workload/inputs';
import { emptyAccount, type Account } from '../account';
import type { ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { readText } from '../text/read-text';
import { findCaptureJson } from './find-json';
import type { Inventory } from './inventory';
import { readMemoryMonitor } from './memory-monitor';
import { readMemoryMonitor2 } from './memory-monitor2';
import { rebuildCapture } from './rebuild';

export interface CaptureReading extends Pick<
  Inventory,
  'writer' | 'pagerBytes' | 'activeShare' | 'isCompressing'
> {
  fileName: string;
  capture: Capture;
  account: Account;
  /** The file, decoded. */
  text: string;
  /** Reading it took a guess, or passed over damage. */
  wasMended: boolean;
}

export async function readCapture(
  file: SourceFile,
  { encoding }: ImportOptions,
  onProgress?: OnProgress,
): Promise<CaptureReading> {
  const account = emptyAccount();
  const text = await readText(file, {
    limitBytes: LIMITS.captureFileBytes,
    encoding,
    warnings: account.warnings,
    onProgress,
  });
  const root = findCaptureJson(text, file.name, account);
  const wasMended = account.warnings.length > 0;
  const isSnapshot = root.key('resources').optional ?? root.key('kernel_statistics').optional;
  const inventory = isSnapshot ? readMemoryMonitor2(root, account) : readMemoryMonitor(root, account);
  const { writer, pagerBytes, activeShare, isCompressing } = inventory;
  return {
    capture: rebuildCapture(inventory, file.name, account),
    account,
    text,
    wasMended,
    writer,
    pagerBytes,
    activeShare,
    isCompressing,
    fileName: file.name,
  };
}
