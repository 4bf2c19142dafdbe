import { formatBytes, formatCount, KIB, type Problem } from '@main/lab/contract';

const DATE_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatDateTime = (iso: string): string => DATE_TIME.format(new Date(iso));

export const formatFileSize = (bytes: number): string =>
  bytes < KIB ? formatCount(bytes, 'byte') : formatBytes(bytes);

/** Coarse on purpose: an estimate that changes every moment is hard to read. */
export function formatRemaining(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 58) return `${seconds < 15 ? seconds : Math.round(seconds / 5) * 5} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

/** A problem's cause and its remedy, without its place. */
export function problemSentence({ message, suggestion }: Problem): string {
  // A name such as kernel.oom.enable keeps its letter case.
  const sentence = message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return [/[.?!]$/.test(sentence) ? sentence : `${sentence}.`, suggestion].filter(Boolean).join(' ');
}

export const problemPlace = ({ file, line, key }: Problem): string =>
  [file, line === undefined ? undefined : `line ${line}`, key].filter(Boolean).join(', ');
