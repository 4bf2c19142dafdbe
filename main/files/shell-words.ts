/** Words of a command that a user is to paste into a POSIX shell. */

export const shellWord = (word: string): string =>
  /^[\w./+-][\w.,:/=+@%-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** So that a file's name is not taken for a flag. */
export const pathWord = (path: string): string => shellWord(path.startsWith('-') ? `./${path}` : path);
