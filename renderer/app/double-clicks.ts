/** Controls that are meant to be clicked several times in quick succession. */
const REPEATABLE = 'input, label, .v-pagination, [data-repeatable]';

/**
 * Makes a double click act once. Its second click would otherwise start the same thing again, or land on whatever the
 * first put under the pointer: the next row's button, Resume in place of Cancel, or the backdrop of a new dialog.
 */
export function ignoreRepeatedClick(event: MouseEvent): void {
  if (event.detail < 2 || (event.target as Element).closest(REPEATABLE)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}
