import type { ExperimentOrigin, ExperimentSource } from '@main/lab/contract';

/** The experiment in the editor. */
export interface Draft extends ExperimentSource {
  fileName: string;
  /** Absent until it is first saved. */
  origin?: ExperimentOrigin;
  /** The text as it was opened or last saved. */
  savedText: string;
}

/** The code editor has one kind of line break, and another would count as an edit. */
export const withPlainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');
