import { located } from '../../src-shared/model/errors.ts';
import { newProject } from '../../src-shared/model/project.ts';
import { scopeChange } from '../../src-shared/model/scope-changes.ts';
import { baselineIndexOn, type Tracking } from '../../src-shared/model/tracking.ts';
import { applyDifference, type Version1Tracking } from '../../src-shared/tracking/version-1.ts';
import { daysLate, UNMEASURED, withPoints } from './points.ts';
import { validateTracking } from './validate.ts';

/** The history of a version 1 project. That stored no points, so they are worked out here, once. */
export function upgradeTracking(old: Version1Tracking): Tracking {
  let previous = old.baselines[0].scope;
  const statuses = old.statuses.map(({ date, reports, scope: difference }) => {
    try {
      const scope = applyDifference(old.baselines[baselineIndexOn(old, date)].scope, difference);
      const change = scopeChange(previous, scope);
      previous = scope;
      return { date, reports, change, point: UNMEASURED };
    } catch (error) {
      throw located(error, { at: `in the status of ${date}` });
    }
  });
  const upgraded = { ...newProject('', previous.startDate, previous), tracking: { ...old, statuses } };
  validateTracking(upgraded);
  // Version 1 did not count days off that were added inside the buffer, and its points keep their values.
  return withPoints(upgraded, () => true, daysLate).tracking;
}
