/** The options that a refusal proposes as flags, such as `--time-unit s`. A value in capitals only stands for one. */
export function suggestedOptions(message: string, known: string[]): Record<string, string> {
  const flags = [...message.matchAll(/--([a-z-]+) (\S*[^\s.,])/g)].map(([, flag, value]) => [
    flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  return Object.fromEntries(flags.filter(([name, value]) => known.includes(name) && !/[A-Z]{4}/.test(value)));
}
