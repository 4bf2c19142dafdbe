/** `stem`, or the first of `stem2`, `stem3`, ... that is not taken. */
export function freeName(stem: string, taken: string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}
