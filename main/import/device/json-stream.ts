import { JSONParser } from '@streamparser/json';
import type { SourceFile } from '../source';
import { textChunks } from '../text/read-text';
import type { DeviceReading } from './reading';

/** Not the bracket of a prompt such as `[me@host]$`. */
const JSON_START = /^[^\S\n]*(\{|\[\s*([{"\]]|$))/m;

/** Hands over each whole value at a path, holding no more of the file than that. Returns why it stopped early, if it did. */
export async function streamJson(
  file: SourceFile,
  reading: DeviceReading,
  pathOf: (isList: boolean) => string,
  onValue: (value: unknown, key?: string | number) => void,
): Promise<string | undefined> {
  let parser: JSONParser | undefined;
  let damage: string | undefined;
  let [hasEnded, hasMore] = [false, false];
  // The names that matter are ASCII, and a program's own may be in no encoding.
  for await (let text of textChunks(file, { ...reading, encoding: 'latin1' })) {
    if (!parser) {
      // A prompt, a title or a code fence may stand above it, and below it.
      const start = text.search(JSON_START);
      if (start < 0) continue;
      text = text.slice(start).trimStart();
      parser = new JSONParser({ paths: [pathOf(text.startsWith('['))], keepStack: false });
      parser.onValue = ({ value, key }) => onValue(value, key);
      parser.onEnd = () => (hasEnded ||= !damage);
      parser.onError = ({ message }) => (damage ??= message);
    }
    // In pieces, since the parser does not say where in its input the JSON ended.
    for (const piece of text.split(/(?<=[\]}])(?=\s*[^\s,\]}])/)) {
      if (hasEnded) hasMore ||= /"\s*:/.test(piece);
      else if (!damage) parser.write(piece);
    }
    if (hasEnded ? hasMore : damage) break;
  }
  if (hasMore) reading.warn('More JSON follows the first, and was not read. Save each in a file of its own.');
  if (hasEnded) return undefined;
  const fault = damage ? `The JSON is damaged (${damage})` : 'The file is cut short';
  reading.skip(`${fault}, so only what comes before that point was read.`);
  return fault;
}
