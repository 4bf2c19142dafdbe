/** The account of why one trial ran out of memory. */
import type { OomAccount } from '@engine/analysis/account-types';
import { answer, type Block, detail, note, table } from '../document';
import { holdersTable, memoryTable, timelineTable } from './tables';

export const accountBlocks = (account: OomAccount): Block[] => [
  ...answer(account.headline),
  ...note('causes', 'plain', account.sentences),
  ...account.others.flatMap(({ variant, sentences }, index) =>
    note(`meanwhile-${index + 1}`, 'plain', sentences, `${variant}, with the same seed`),
  ),
  ...accountTables(account),
];

export const accountTables = (account: OomAccount): Block[] =>
  detail('account', 'Events and memory', [
    ...[account, ...account.others].flatMap((own, index) =>
      table(`events-${index + 1}`, timelineTable(own), `What happened in ${own.variant}`),
    ),
    ...table('memory', memoryTable(account), 'Where every page was'),
    ...table('holders', holdersTable(account), `Who held most in ${account.variant}`),
  ]);
