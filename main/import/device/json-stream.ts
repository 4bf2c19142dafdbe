import { JSONParser } from '@streamparser/json';
import type { SourceFile } from '../source';
import { textChunks } from '../text/read-text';
import type { DeviceReading } from './reading';

/** Hands over each whole value at a path, holding no more of the file than that. Returns why it stopped early, if it did. */
export async function streamJson(
  file: SourceFile,
  reading: DeviceReading,
  pathOf: (isList: boolean) => string,
  onValue: (value: unknown, key?: string | number) => void,
): Promise<string | undefined> {
  let parser: JSONParser | undefined;
  let damage: string | undefined;
  // The names that matter are ASCII, and a program's own may be in no encoding.
  for await (let text of textChunks(file, { ...reading, encoding: 'latin1' })) {
    if (!parser) {
      // A prompt, a title or a code fence may stand above it.
      const start = text.search(/^[^\S\n]*[[{]/m);
      if (start < 0) continue;
      text = text.slice(start).trimStart();
      parser = new JSONParser({ paths: [pathOf(text.startsWith('['))], keepStack: false });
      parser.onValue = ({ value, key }) => onValue(value, key);
      parser.onError = ({ message }) => (damage ??= message);
    }
    parser.write(text);
    if (parser.isEnded && !damage) return undefined;
    if (damage) break;
  }
  const fault = damage ? `The JSON is damaged (${damage})` : 'The file is cut short';
  reading.skip(`${fault}, so only what comes before that point was read.`);
  return fault;
}
