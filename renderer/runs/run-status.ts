import { mdiAlertCircleOutline, mdiCheck, mdiFlashOff, mdiPlay, mdiStop, mdiTimerSand } from '@mdi/js';
import type { RunStatus } from '@main/lab/contract';

export const STATUS_LOOKS: Record<RunStatus | 'waiting', { label: string; color: string; icon: string }> = {
  waiting: { label: 'Waiting', color: 'secondary', icon: mdiTimerSand },
  running: { label: 'Running', color: 'primary', icon: mdiPlay },
  completed: { label: 'Completed', color: 'success', icon: mdiCheck },
  cancelled: { label: 'Cancelled', color: 'secondary', icon: mdiStop },
  interrupted: { label: 'Interrupted', color: 'warning', icon: mdiFlashOff },
  failed: { label: 'Failed', color: 'error', icon: mdiAlertCircleOutline },
};
