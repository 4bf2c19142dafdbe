import { InputError } from '@engine/input/input-error';
import { grouped } from '@engine/input/text';
import { READ_LIMITS } from '../limits';
import { readChunks, type OnProgress, type SourceFile } from '../source';
import { ChunkDecoder, countLineEnds, type Decoding } from './decode';

export interface TextReading extends Decoding {
  limitBytes: number;
  onProgress?: OnProgress;
  /** Accepts gzip that is cut short. */
  onCut?: () => void;
}

export async function* textChunks(file: SourceFile, reading: TextReading): AsyncGenerator<string> {
  let decoder: ChunkDecoder | undefined;
  for await (const chunk of readChunks(file, reading.limitBytes, reading.onProgress, reading.onCut)) {
    decoder ??= new ChunkDecoder(chunk, file.name, reading);
    yield decoder.decode(chunk);
  }
  if (decoder) yield decoder.decode();
}

export async function readText(file: SourceFile, reading: TextReading): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(file, reading)) text += chunk;
  return text;
}

/** Whole lines, without the last one's line end. */
export interface LineBlock {
  text: string;
  firstLine: number;
  /** The file's last line, where no line end follows it. */
  isUnfinished?: boolean;
}

export async function* readLineBlocks(file: SourceFile, reading: TextReading): AsyncGenerator<LineBlock> {
  let unfinished = '';
  let firstLine = 1;
  for await (const chunk of textChunks(file, reading)) {
    const end = chunk.lastIndexOf('\n');
    if (end >= 0) {
      const text = unfinished + chunk.slice(0, end);
      yield { text, firstLine };
      firstLine += countLineEnds(text) + 1;
      unfinished = '';
    }
    unfinished += chunk.slice(end + 1);
    if (unfinished.length > READ_LIMITS.lineCharacters) {
      const message = `The line is longer than the limit of ${grouped(READ_LIMITS.lineCharacters)} characters`;
      throw new InputError({ file: file.name, line: firstLine, message });
    }
  }
  if (unfinished !== '') yield { text: unfinished, firstLine, isUnfinished: true };
}
