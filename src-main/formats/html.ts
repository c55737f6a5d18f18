import { today } from '../../src-shared/model/dates.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { paperFor, printRules, sizeOf, type Paper } from '../../src-shared/report/paper.ts';
import { scheduleReport } from '../../src-shared/report/schedule.ts';
import { causeDates, statusReport } from '../../src-shared/report/status.ts';
import { escapeMarkup, toSvg } from '../../src-shared/report/svg.ts';
import { bufferCauses } from '../tracking/causes.ts';
import { isTracked } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';

const SCREEN_RULES = `@media screen {
  body { margin: 0; padding: 8px 24px; background: #e5e7ec }
  .sheet { max-width: 1400px; margin: 16px auto; box-shadow: 0 1px 6px #0003 }
  .sheet > svg { display: block; width: 100%; height: auto }
}`;

/** One file that needs no other: the status report, if the project is tracked, and then the schedule. */
export function htmlReport(project: Project, plan: Plan, options: { paper?: Paper } = {}): string {
  const paper = options.paper ?? paperFor(new Intl.DateTimeFormat().resolvedOptions().locale);
  const setup = { size: sizeOf(paper, 'landscape'), printedOn: today() };
  const subject = { project, plan, tracking: trackingViewOf(project, setup.printedOn) };
  const reports = [scheduleReport(subject, setup)];
  if (subject.tracking && isTracked(project)) {
    const causes = causeDates(subject.tracking).map((date) => ({
      date,
      causes: bufferCauses(
        project,
        date ? project.tracking.statuses.findIndex((status) => status.date === date) : 'now',
      ),
    }));
    reports.unshift(statusReport(subject, setup, causes));
  }
  const sheets = reports.flatMap(({ pages }) => pages.map((page) => `<div class="sheet">${toSvg(page())}</div>`));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(project.name)}</title>
<style>
${printRules(setup.size)}
${SCREEN_RULES}
</style>
</head>
<body>
${sheets.join('\n')}
</body>
</html>
`;
}
