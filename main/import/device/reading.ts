import type { Account } from '../account';
import { READ_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { OnProgress } from '../source';
import type { TextReading } from '../text/read-text';
import type { DecimalMark } from '../traces/csv/numbers';

/** How one of a device's files is read, and where its notes go. */
export interface DeviceReading extends TextReading {
  account: Account;
  decimal?: DecimalMark;
  /** Notes a part that was not used, under the file's name. */
  skip: (sentence: string) => void;
  /** The same, for a part that could have changed the result. */
  warn: (sentence: string) => void;
}

export function deviceReading(
  name: string,
  account: Account,
  options: ImportOptions = {},
  onProgress?: OnProgress,
): DeviceReading {
  const skip = (sentence: string): void => void account.skipped.push(`${name}: ${sentence}`);
  return {
    account,
    skip,
    warn: (message) => void account.warnings.push({ file: name, message }),
    limitBytes: READ_LIMITS.traceFileBytes,
    encoding: options.encoding,
    decimal: options.decimal as DecimalMark | undefined,
    warnings: account.warnings,
    onProgress,
    onCut: () => skip('Its gzip data is cut short, and was read up to that point.'),
  };
}
