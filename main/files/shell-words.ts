/** Words of a command that a user is to paste into a POSIX shell. */

export const shellWord = (word: string): string =>
  /^[\w./+-][\w.,:/=+@%-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** So that a file's name is not taken for a flag. */
export const pathWord = (path: string): string => shellWord(path.startsWith('-') ? `./${path}` : path);

/** `words` are quoted already. With a database that was chosen by `--db`, the command works only if it names it too. */
export const vmolabCommand = (words: string, databasePath?: string): string =>
  `vmolab ${words}${databasePath ? ` --db ${pathWord(databasePath)}` : ''}`;
