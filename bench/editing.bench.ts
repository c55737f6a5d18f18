import type { Page } from '@playwright/test';
import { largeProject } from '../src-main/planning/testing/projects.ts';
import { timeToPaint, withApp } from './support/app.ts';
import { underWay } from './support/history.ts';
import { percentile, printTargets, type Suite } from './support/suite.ts';

const EDITS = 21;
const STATUSES = 12;

/** Types a new estimate into one task after another, from the cursor down. Each is timed from Enter to the painted, stored plan. */
async function editTimes(page: Page, hours: boolean): Promise<number[]> {
  const times: number[] = [];
  while (times.length < EDITS) {
    if (await page.locator('.summary #grid-cursor').count()) await page.keyboard.press('ArrowDown');
    const revision = Number(await page.locator('header').getAttribute('data-revision'));
    await page.keyboard.type(hours ? `${75 + times.length}h` : `${9 + (times.length % 3)}d`);
    times.push(
      await timeToPaint(page, 'keydown', `header[data-revision="${revision + 1}"]`, () => page.keyboard.press('Enter')),
    );
  }
  return times;
}

/** Scrolls by a third of a screen in every frame. */
function frameTimes(page: Page): Promise<number[]> {
  return page.locator('.scroller').evaluate(async (scroller) => {
    const times: number[] = [];
    for (let last = await new Promise(requestAnimationFrame); times.length < 200;) {
      scroller.scrollTop += 300;
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  });
}

const measure = (tasks: number, hours: boolean) =>
  withApp(largeProject(tasks, { hours }), async ({ page, open, peakMemory }) => {
    const opening = await open('[data-bar]');
    await page.locator('[data-task="2"] .estimate').click();
    const edit = percentile(await editTimes(page, hours), 0.5);
    // The background simulation and search run meanwhile, so the frames and the memory include them.
    const frame = percentile(await frameTimes(page), 0.95);
    await page
      .getByRole('button', { name: /shorter: apply/ })
      .waitFor({ timeout: 5000 })
      .catch(() => {});
    return { opening, edit, frame, memory: peakMemory() };
  });

const committedEdit = (tasks: number) =>
  withApp(underWay(largeProject(tasks), STATUSES), async ({ page, open }) => {
    await open('[data-bar]');
    // A new estimate for finished work would leave the forecast as it is.
    await page.getByLabel('Filter by state').selectOption('waiting');
    await page.locator('[role=row][data-task]:not(.summary) .estimate').first().click();
    return percentile(await editTimes(page, false), 0.5);
  });

export default (async () => {
  const small = await measure(1_000, false);
  const large = await measure(10_000, false);
  const inHours = await measure(10_000, true);
  const [smallCommitted, largeCommitted] = [await committedEdit(1_000), await committedEdit(10_000)];
  printTargets([
    { what: '1,000 tasks: edit to repainted plan, median', value: small.edit, unit: 'ms', atMost: 100 },
    { what: '10,000 tasks: open', value: large.opening, unit: 'ms', atMost: 3000 },
    { what: '10,000 tasks: edit to repainted plan, median', value: large.edit, unit: 'ms', atMost: 500 },
    { what: '1,000 tasks, committed: edit, median', value: smallCommitted, unit: 'ms', atMost: 100 },
    { what: '10,000 tasks, committed: edit, median', value: largeCommitted, unit: 'ms', atMost: 300 },
    { what: '10,000 tasks: scrolling, 95th percentile frame', value: large.frame, unit: 'ms', atMost: 50 },
    ...(large.memory
      ? [{ what: '10,000 tasks: main process, peak', value: large.memory, unit: 'MB', atMost: 500 }]
      : []),
    { what: 'Edit at 10,000 tasks over edit at 1,000', value: large.edit / small.edit, unit: '×', atMost: 12 },
    { what: 'Opening 10,000 tasks over opening 1,000', value: large.opening / small.opening, unit: '×', atMost: 12 },
    { what: 'Edit with estimates in hours over whole days', value: inHours.edit / large.edit, unit: '×', atMost: 2.5 },
  ]);
}) satisfies Suite;
