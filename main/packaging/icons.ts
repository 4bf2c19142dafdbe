/** Windows and macOS each want the icon in a file of their own kind, and both take a PNG behind a short header. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ICON_PNG } from './project.ts';

/** One image, whose width and height of 0 mean 256. */
function asIco(png: Buffer): Buffer {
  const header = Buffer.from([0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 32, 0, ...Array(8).fill(0)]);
  header.writeUInt32LE(png.length, 14);
  header.writeUInt32LE(header.length, 18);
  return Buffer.concat([header, png]);
}

/** `ic08` is the image of 256 pixels. Each tag is followed by a length that counts from the tag. */
function asIcns(png: Buffer): Buffer {
  const header = Buffer.from('icns____ic08____');
  header.writeUInt32BE(png.length + 16, 4);
  header.writeUInt32BE(png.length + 8, 12);
  return Buffer.concat([header, png]);
}

/** Writes both, and answers with their path less the extension, which the packager adds. */
export function writeIcons(folder: string): string {
  const [png, stem] = [readFileSync(ICON_PNG), join(folder, 'icon')];
  writeFileSync(`${stem}.ico`, asIco(png));
  writeFileSync(`${stem}.icns`, asIcns(png));
  return stem;
}
