/// <reference types="vite/client" />
/** The window's typeface, bundled as data URLs so that a machine with no fonts can draw a chart. */
import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?inline';
import semibold from '@fontsource/inter/files/inter-latin-600-normal.woff2?inline';
import cyrillic from '@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2?inline';
import greek from '@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?inline';
import latinExtended from '@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2?inline';
import latin from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';

/** By weight, for a page. A PDF cannot embed the variable font, and would draw its letters as shapes. */
export const PAGE_FONT_URLS = { 400: regular, 600: semibold };

/** By family name: a canvas takes one file for each family, and falls back along the list. */
export const FONT_URLS = {
  'Inter Latin': latin,
  'Inter Latin Extended': latinExtended,
  'Inter Greek': greek,
  'Inter Cyrillic': cyrillic,
};
