import { walkThrough, type Walkthrough } from '@engine/script/walkthrough';

export const runScript = ({ text, file }: { text: string; file: string }): Walkthrough =>
  walkThrough(text, file);
