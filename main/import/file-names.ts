const LONGEST_NAME = 60;

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** `traces/boot.lackey.txt.gz` gives `boot.lackey`. */
export const stemOf = (path: string): string =>
  baseName(path)
    .replace(/\.gz$/i, '')
    .replace(/(?<=.)\.[a-z\d]{1,8}$/i, '')
    .trim() || 'imported';

/** The file's own name where that is one that every file system and an experiment's text take as it is. */
export const safeName = (path: string): string =>
  [...baseName(path).replace(/[^\p{L}\p{M}\p{N} ._()+-]/gu, '_')]
    .slice(-LONGEST_NAME)
    .join('')
    .replace(/^[. -]+|[. ]+$/g, '') || 'imported';
