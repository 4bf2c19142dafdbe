/// <reference types="vite/client" />
/** The window's typeface, bundled as data URLs so that a machine with no fonts can draw a chart. */
import cyrillic from '@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2?inline';
import greek from '@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?inline';
import latinExtended from '@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2?inline';
import latin from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';

export const LATIN_FONT_URL = latin;

/** By family name: a canvas takes one file for each family, and falls back along the list. */
export const FONT_URLS = {
  'Inter Latin': latin,
  'Inter Latin Extended': latinExtended,
  'Inter Greek': greek,
  'Inter Cyrillic': cyrillic,
};
