/** What Node is given to run one probe. */
export const probeArguments = (name: string, args: unknown[]): string[] => [
  process.argv[1],
  '--probe',
  name,
  JSON.stringify(args),
];
