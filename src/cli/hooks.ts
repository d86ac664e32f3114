import { formatDataCheck } from '../run/check-text';
import { STAGE_LABELS, type JobHooks } from '../run/types';
import { drawBar, note } from './terminal';

/** A job's progress, notes and data check, on standard error. */
export const terminalHooks = {
  progress: ({ stage, position, total }) =>
    drawBar(STAGE_LABELS[stage], position !== undefined && total ? position / total : undefined),
  dataCheck: (check) => note(formatDataCheck(check).join('\n')),
  note,
} satisfies JobHooks;
