/** The Fuchsia commits that the reclamation rules were read at. docs/model.md lists the other files. */
export const ZIRCON_REVISIONS = [
  { part: 'watchdog', commit: '16ca7bad94cc', confirmed: true },
  { part: 'evictor', commit: '0de5bd66f16e', confirmed: true },
  { part: 'scanner', commit: '0e4279243a0e', confirmed: true },
  { part: 'boot options', commit: '28edffb63422', confirmed: true },
  { part: 'page queues', commit: '705a65d8d56a', confirmed: false },
  { part: 'VMO pages', commit: '5e8ce9ccbbb6', confirmed: false },
];

const listed = (confirmed: boolean): string =>
  ZIRCON_REVISIONS.filter((revision) => revision.confirmed === confirmed)
    .map(({ part, commit }) => `${part} ${commit}`)
    .join(', ');

export const ZIRCON_REVISION_TEXT = `No single commit: ${listed(true)}. Known only to be later than: ${listed(false)}.`;
