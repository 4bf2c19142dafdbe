/** Where the key alone would say too little. */
const LABELS: Record<string, string> = {
  'system.memory': 'RAM',
  'system.wired': 'Wired memory',
  'system.pager.readAhead': 'Read-ahead',
  'system.pager.concurrency': 'Concurrent reads',
};

/** "Hint keeps age" for `system.policies.hint_keeps_age`. */
export function labelOf(name: string): string {
  const words = name
    .slice(name.lastIndexOf('.') + 1)
    .replace(/_|(?=[A-Z])/g, ' ')
    .toLowerCase();
  return LABELS[name] ?? words[0].toUpperCase() + words.slice(1);
}
