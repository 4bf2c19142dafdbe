import { expect, it } from 'vitest';
import { explainFailure } from './storage-error';

const explained = (code) => (explainFailure({ code }, 'lab.db') as Error).message;

it.each([
  'IOERR_SHMMAP',
  'IOERR_SHMOPEN',
  'IOERR_SHMLOCK',
  'IOERR_LOCK',
  'IOERR_RDLOCK',
  'PROTOCOL',
  'BUSY',
  'IOERR_READ',
])('SQLITE_%s points to a network folder, and not to a full disk', (code) => {
  expect(explained(`SQLITE_${code}`)).toMatch(/network folder.*--db/);
  expect(explained(`SQLITE_${code}`)).not.toContain('full');
});

it.each(['SQLITE_FULL', 'SQLITE_IOERR_WRITE', 'SQLITE_IOERR_SHMSIZE', 'EDQUOT'])(
  '%s points to a full disk',
  (code) => expect(explained(code)).toContain('the disk is full'),
);
